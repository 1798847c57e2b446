using System.Diagnostics;
using HxController.Design;

namespace HxController.Benchmarks;

/// <summary>Rates a double pipe from laminar to turbulent flow, from a cold start.</summary>
internal static class RatingBenchmark
{
    private const int Count = 10_000;

    public static void Run()
    {
        var pipe = (TwoStreamExchanger)ExchangerFile.Parse(ExampleFiles.Text("double-pipe")).Build();
        double HeatRateAt(int step) =>
            (pipe with { Outside = pipe.Outside with { MassFlow = 0.005 + step * 1e-5 } }).Rate().HeatRate;
        var clock = Stopwatch.StartNew();
        double mean = Enumerable.Range(0, Count).Average(HeatRateAt);
        Console.WriteLine($"{Count:N0} double-pipe ratings: {clock.Elapsed.TotalSeconds:0.00} s (mean {mean:0} W)");
    }
}
