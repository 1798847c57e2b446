using System.Text.Json.Nodes;
using HxController.Control;
using HxController.VirtualRig;

namespace HxController.Tests.Simulation.Benchmark;

/// <summary>The default controller against fixed PIDs, on the built-in scenarios.</summary>
public sealed class ControllerComparisonTests
{
    [Fact]
    public async Task The_benchmark_meets_its_marks()
    {
        using var folder = new TempFolder();

        // In a process of its own, which is not slowed by the instrumentation.
        using ChildProcess bench = ChildProcess.Hxctl($"bench control --json --traces {folder.Path}");
        await bench.Process.WaitForExitAsync();
        var report = JsonNode.Parse(
            bench.Output[bench.Output.IndexOf('{', StringComparison.Ordinal)..(bench.Output.LastIndexOf('}') + 1)]
        )!;
        var scenarios = report["scenarios"]!.AsArray();
        double[] Of(string controller, string figure) =>
            [.. scenarios.Select(scenario => (double)scenario![controller]![figure]!)];
        double Ratio(string baseline) =>
            Math.Exp(Of(baseline, "iae").Zip(Of("model", "iae"), (theirs, ours) => Math.Log(theirs / ours)).Average());

        Assert.Equal(8, scenarios.Count);
        Assert.True(Ratio("bestFixed") >= 1.5 && Ratio("relay") >= 2.5);
        Assert.All(Of("model", "iae").Zip(Of("bestFixed", "iae")), pair =>
            Assert.True(pair.First <= 1.1 * pair.Second)
        );
        Assert.True(Of("model", "overshoot").Max() <= 1 && Of("model", "settledError").Max() <= 0.15);
        Assert.True(Of("model", "pumpTravel").Sum() <= 1.5 * Of("bestFixed", "pumpTravel").Sum());
        Assert.Equal(2301, File.ReadAllLines(folder.File("changeover.csv")).Length);
        Assert.Equal("svg", System.Xml.Linq.XDocument.Load(folder.File("changeover.svg")).Root!.Name.LocalName);
    }
}
