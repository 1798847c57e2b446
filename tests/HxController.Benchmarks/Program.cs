using HxController.Benchmarks;

Dictionary<string, Func<TempFolder, Task>> benchmarks = new()
{
    ["ratings"] = _ => Task.Run(RatingBenchmark.Run),
    ["tables"] = folder => Task.Run(() => RandomImports.Run(folder)),
    ["safety"] = _ => Task.Run(SafetyBenchmark.Run),
    ["tune"] = _ => Task.Run(Tuner.Run),
    ["ablation"] = _ => Task.Run(Ablation.Run),
    ["faults"] = _ => OutageBenchmark.RunAsync(),
    ["year"] = LongHistoryBenchmark.YearAsync,
    ["burst"] = _ => BurstBenchmark.RunAsync(),
    ["history"] = LongHistoryBenchmark.RunAsync,
    ["analyze"] = LongHistoryBenchmark.AnalyzeAsync,
    ["classroom"] = ClassroomBenchmark.RunAsync,
};

// It changes files in the repository, so it runs only when it is named.
string[] byDefault = [.. benchmarks.Keys];
benchmarks["screenshots"] = Screenshots.RunAsync;
if (args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"The benchmarks are {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}

foreach (string name in args.Length > 0 ? args : byDefault)
{
    Console.WriteLine($"# {name}");
    using var folder = new TempFolder();
    await benchmarks[name](folder);
}

return 0;
