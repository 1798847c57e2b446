using System.Text.Json.Nodes;
using ClosedXML.Excel;
using HxController.Firmware;
using HxController.Simulation.RealTime;

namespace HxController.Tests.Monitor.Experiments;

/// <summary><c>hxctl experiment</c>, against a running monitor.</summary>
public sealed class ExperimentCommandTests(ExperimentCommandTests.FinishedComparison comparison)
    : IClassFixture<ExperimentCommandTests.FinishedComparison>
{
    [Fact]
    public void The_comparison_finds_counterflow_better_and_leaves_the_rig_safe()
    {
        JsonNode result = comparison.Result;
        bool Crosses(int point) =>
            (double)result["runs"]![point]!["coldOut"]! > (double)result["runs"]![point]!["hotOut"]!;
        Assert.Equal("counter", (string?)result["comparison"]!["winner"]);
        Assert.Equal((false, true), (Crosses(0), Crosses(1)));
        Assert.True(comparison.LeftRigSafe);
    }

    [Fact]
    public async Task Its_reports_keep_a_name_and_notes_as_text()
    {
        string html = await File.ReadAllTextAsync(comparison.Report("html"));
        Assert.Contains("Simulated data", html);
        Assert.DoesNotMatch("<b>x|<script|<link|src=", html);
        using var book = new XLWorkbook(comparison.Report("xlsx"));
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.Equal(XLDataType.Number, book.Worksheet("Runs").Cell("D2").DataType);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public async Task Its_spreadsheet_reads_back_to_the_same_results(string format)
    {
        JsonNode again = await Hxctl.JsonAsync($"analyze {comparison.Report(format)}");
        double Effectiveness(JsonNode result, int point) => (double)result["runs"]![point]!["effectiveness"]!;
        Assert.True((bool)again["simulated"]!);
        Assert.All([0, 1], point =>
            Check.Within(Effectiveness(comparison.Result, point), Effectiveness(again, point), 1e-12)
        );
    }

    [Fact]
    public async Task A_flow_beyond_the_pumps_curve_is_refused()
    {
        string error = await Hxctl.ErrorAsync($"experiment compare --url {comparison.Url} --hot-flow 5");
        Assert.Contains("from 0.39 to 3.00 L/min", error);
    }

    [Fact]
    public async Task A_flow_that_the_pump_turns_out_not_to_give_is_reported()
    {
        comparison.Rig.Request(simulation => simulation.Bench.Plant.PumpFactor = 0.85);
        string error = await Hxctl.ErrorAsync($"experiment compare --url {comparison.Url} --hot-flow 3 --cold-flow 1");
        Assert.Contains("The hot pump could not give 3.00 L/min", error);
    }

    /// <summary>A monitor on which one comparison has been run, with a report in each format.</summary>
    public sealed class FinishedComparison : IAsyncLifetime, IDisposable
    {
        private readonly TempFolder folder = new();
        private TestMonitor monitor = null!;

        public JsonNode Result { get; private set; } = null!;

        public bool LeftRigSafe { get; private set; }

        public string Url => monitor.Host.LocalUrl;

        internal RealTimeVirtualRig Rig => monitor.Part<VirtualRigRegistry>().Rigs[0];

        public string Report(string format) => folder.File("report." + format);

        public async Task InitializeAsync()
        {
            monitor = await TestMonitor.WithRigAsync(speed: 200);
            string[] reports = ["--report", Report("html"), "--report", Report("csv"), "--report", Report("xlsx")];
            string[] labels = ["--name", "=<b>x</b>", "--notes", "=1+1"];
            Result = (
                await Hxctl.RunAsync(["experiment", "compare", "--url", Url, "--json", .. labels, .. reports])
            ).Json;
            LeftRigSafe = Rig.Simulation.IsSafe();
        }

        public async Task DisposeAsync() => await monitor.DisposeAsync();

        public void Dispose() => folder.Dispose();
    }
}
