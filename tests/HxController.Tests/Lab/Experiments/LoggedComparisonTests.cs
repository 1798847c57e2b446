using System.Text.Json.Nodes;
using HxController.Lab.Analysis;
using HxController.Lab.Experiments;
using HxController.Lab.Runs;
using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Storage;
using HxController.Simulation.Trials;
using HxController.Tables.Points;
using HxController.VirtualRig;

namespace HxController.Tests.Lab.Experiments;

/// <summary>A comparison's own samples, on a virtual clock, so that the log holds nothing else.</summary>
public sealed class LoggedComparisonTests
{
    [Fact]
    public async Task The_exported_log_of_a_comparison_analyses_to_the_same_effectiveness()
    {
        SimulatedRig rig = TestRig.New(probeError: 0.25);
        var link = new SampleCapturingConnection(new SimulatedLink(rig));
        using var experiment = new Experiment(RunKind.Compare);
        ProposedFlows flows = new ExperimentFlowPlanner(link.Settings, null).ForComparison();
        var procedures = new ExperimentProcedures(
            new ExperimentRigDriver(link, experiment),
            probesAreCalibrated: false
        );
        List<SteadyPoint> points = await procedures.CompareAsync(flows.Hot, flows.Cold);

        JsonNode again = await ExportAndAnalyzeAsync(link.Samples);
        Assert.True((bool)again["simulated"]!);
        Assert.All(points, point =>
        {
            JsonNode run = again["runs"]!
                .AsArray()
                .Last(run => (string?)run!["arrangement"] == point.Arrangement.Name())!;
            Check.Within(
                new PointAnalysis(point, HeatRateBasis.Mean).Effectiveness!.Value,
                (double?)run["effectiveness"],
                0.004
            );
        });
    }

    private static async Task<JsonNode> ExportAndAnalyzeAsync(List<SampleRecord> samples)
    {
        using var folder = new TempFolder();
        using (Database database = Database.OpenToWrite(folder.Path))
        using (var writer = new SampleWriter(database))
            writer.Write(
                samples.Select(sample => new IncomingSample("a", sample, true, new ArrivalTime(1_800_000_000_000, 0)))
            );
        await Hxctl.RunAsync($"export --data {folder.Path} --output {folder.File("log.csv")}");
        return await Hxctl.JsonAsync($"analyze {folder.File("log.csv")}");
    }

    /// <summary>Keeps each sample that the experiment reads.</summary>
    private sealed class SampleCapturingConnection(IRigConnection link) : IRigConnection
    {
        public List<SampleRecord> Samples { get; } = [];

        public int? Lease => null;

        public string Name => link.Name;

        public RigSettings Settings => link.Settings;

        public SampleRecord Latest => link.Latest;

        public Task<CommandOutcome> SendAsync(object command) => link.SendAsync(command);

        public void SkipToNow() => link.SkipToNow();

        public async Task<SampleRecord> NextAsync(CancellationToken stop)
        {
            Samples.Add(await link.NextAsync(stop));
            return Samples[^1];
        }
    }
}
