using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using HxController.Design;

namespace HxController.Tests.Monitor.Calculator;

/// <summary><c>hxctl sweep</c>.</summary>
public sealed class RatingSweepCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task It_gives_every_case_and_explains_those_that_cannot_be_built()
    {
        string csv = await Hxctl.OutputAsync(
            $"sweep oil-cooler --vary duct.height=14..20mm:4 --vary arrangement --csv"
        );
        string[][] rows = [.. csv.TrimEnd().Split('\n').Select(line => line.Split(','))];
        Assert.Equal(["duct.height (mm)", "14", "14", "16", "16", "18", "18", "20", "20"], rows.Select(row => row[0]));
        Assert.Contains("must be at least tube.outerDiameter", rows[1][^1]);
        Assert.True(rows[6][2].Number() > rows[5][2].Number());
    }

    [Fact]
    public async Task Its_chart_names_each_series()
    {
        string chart = folder.File("chart.svg");
        await Hxctl.RunAsync($"sweep oil-cooler --vary duct.height=14..20mm:4 --vary arrangement --svg {chart}");
        Assert.Contains("counter", XDocument.Load(chart).Root!.Value);
    }

    [Fact]
    public async Task A_wall_that_conducts_better_passes_more_heat()
    {
        JsonNode sweep = await Hxctl.JsonAsync($"sweep oil-cooler --vary tube.material=copper,steel,stainless");
        double[] heatRates = [.. sweep["rows"]!.AsArray().Select(row => (double)row!["heatRate"]!)];
        Assert.True(heatRates[0] > heatRates[1] && heatRates[1] > heatRates[2]);
    }
}
