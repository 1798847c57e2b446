using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using HxController.VirtualRig;

namespace HxController.Tests.Lab.Analysis;

/// <summary>Other people's measurements, against what was published of them.</summary>
public sealed class PublishedDataTests : IDisposable
{
    private const string Header = "hot in,hot out,cold in,cold out,hot flow,cold flow\n";
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_bench_runs_give_their_published_table_and_no_winner()
    {
        JsonNode result = await Hxctl.JsonAsync($"analyze bench-runs --basis hot");
        double[][] published =
        [
            [840, 1008, 29.361, 1517.8],
            [840, 1008, 29.497, 1510.8],
            [504, 588, 30.957, 647.8],
            [504, 294, 31.497, 636.7],
        ];
        Assert.Equal(4, result["runs"]!.AsArray().Count);
        foreach ((double[] row, JsonNode? run) in published.Zip(result["runs"]!.AsArray()))
            Assert.All(row.Zip(["hotHeatRate", "coldHeatRate", "lmtd", "u"]), figure =>
                Check.Within(figure.First, (double?)run![figure.Second], 0.01)
            );
        Assert.Equal("cannotTell", (string?)result["comparison"]!["verdict"]);
    }

    [Fact]
    public async Task The_published_CFD_outlets_raise_the_energy_balance_warning()
    {
        string file = folder.Write("t.csv", Header + "70,56.5,20,36.5,0.034,0.017");
        JsonNode run = (await Hxctl.JsonAsync($"analyze {file} --flow-unit kg/s"))["runs"]![0]!;
        Check.Within(1923, (double?)run["hotHeatRate"], 0.002);
        Check.Within(1174, (double?)run["coldHeatRate"], 0.002);
        Assert.Contains("energy balance is off", (string?)run["warnings"]![0]);
    }
}
