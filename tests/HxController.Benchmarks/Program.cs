using System.Diagnostics;
using HxController.Benchmarks;
using HxController.Design;

Dictionary<string, Func<Workspace, Task>> benchmarks = new()
{
    ["ratings"] = Ratings,
    ["burst"] = Burst.RunAsync,
    ["history"] = LongHistory.RunAsync,
    ["analyze"] = LongHistory.AnalyzeAsync,
    ["classroom"] = Classroom.RunAsync,
};
if (args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"The benchmarks are {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}

foreach (string name in args.Length > 0 ? args : [.. benchmarks.Keys])
{
    Console.WriteLine($"# {name}");
    using var workspace = new Workspace();
    await benchmarks[name](workspace);
}

return 0;

static Task Ratings(Workspace workspace)
{
    var pipe = (TwoStreamExchanger)ExchangerFile.Parse(Examples.Text("double-pipe")).Build();
    var clock = Stopwatch.StartNew();
    double mean = Enumerable
        .Range(0, 10_000)
        .Average(step =>
            (pipe with { Outside = pipe.Outside with { MassFlow = 0.005 + step * 1e-5 } }).Rate().HeatRate
        );
    Console.WriteLine(
        $"10,000 double-pipe ratings, laminar to turbulent, from a cold start: {clock.Elapsed.TotalSeconds:0.00} s (mean {mean:0} W)"
    );
    return Task.CompletedTask;
}
