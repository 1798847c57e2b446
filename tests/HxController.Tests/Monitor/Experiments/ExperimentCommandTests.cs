using System.Text.Json.Nodes;
using ClosedXML.Excel;
using HxController.Firmware;
using HxController.Simulation.RealTime;

namespace HxController.Tests.Monitor.Experiments;

/// <summary><c>hxctl experiment</c>, against a running monitor.</summary>
public sealed class ExperimentCommandTests : IAsyncLifetime
{
    private TestMonitor monitor = null!;

    private RealTimeVirtualRig Rig => monitor.Part<VirtualRigRegistry>().Rigs[0];

    public async Task InitializeAsync() => monitor = await TestMonitor.WithRigAsync(speed: 200);

    public async Task DisposeAsync() => await monitor.DisposeAsync();

    [Fact]
    public async Task The_comparison_finds_counterflow_ahead_and_leaves_the_rig_safe()
    {
        JsonNode result = await Hxctl.JsonAsync($"experiment compare --url {monitor.Host.LocalUrl}");
        bool Crosses(int point) =>
            (double)result["runs"]![point]!["coldOut"]! > (double)result["runs"]![point]!["hotOut"]!;
        Assert.Equal("counter", (string?)result["comparison"]!["winner"]);
        Assert.Equal((false, true), (Crosses(0), Crosses(1)));
        Assert.True(Rig.Simulation.IsSafe());
    }

    [Fact]
    public async Task Its_reports_keep_a_name_and_notes_as_text()
    {
        using var folder = new TempFolder();
        string page = folder.File("r.html");
        string workbook = folder.File("r.xlsx");
        string url = monitor.Host.LocalUrl;
        await Hxctl.RunAsync(
            $"experiment compare --url {url} --name =<b>x</b> --notes =1+1 --report {page} --report {workbook}"
        );

        string html = await File.ReadAllTextAsync(page);
        Assert.Contains("Simulated data", html);
        Assert.DoesNotMatch("<b>x|<script|<link|src=", html);
        using var book = new XLWorkbook(workbook);
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.Equal(XLDataType.Number, book.Worksheet("Runs").Cell("D2").DataType);
    }

    [Theory]
    [InlineData("r.csv")]
    [InlineData("r.xlsx")]
    public async Task Its_spreadsheet_reads_back_to_the_same_figures(string name)
    {
        using var folder = new TempFolder();
        JsonNode first = await Hxctl.JsonAsync(
            $"experiment compare --url {monitor.Host.LocalUrl} --report {folder.File(name)}"
        );
        JsonNode again = await Hxctl.JsonAsync($"analyze {folder.File(name)}");
        double Effectiveness(JsonNode result, int point) => (double)result["runs"]![point]!["effectiveness"]!;
        Assert.True((bool)again["simulated"]!);
        Assert.All([0, 1], point => Check.Within(Effectiveness(first, point), Effectiveness(again, point), 1e-12));
    }

    [Fact]
    public async Task A_flow_beyond_the_pumps_curve_is_refused()
    {
        string error = await Hxctl.ErrorAsync($"experiment compare --url {monitor.Host.LocalUrl} --hot-flow 5");
        Assert.Contains("from 0.39 to 3.00 L/min", error);
    }

    [Fact]
    public async Task A_flow_that_the_pump_turns_out_not_to_give_is_reported()
    {
        Rig.Request(simulation => simulation.Bench.Plant.PumpFactor = 0.85);
        string url = monitor.Host.LocalUrl;
        string error = await Hxctl.ErrorAsync($"experiment compare --url {url} --hot-flow 3 --cold-flow 1");
        Assert.Contains("The hot pump could not give 3.00 L/min", error);
    }
}
