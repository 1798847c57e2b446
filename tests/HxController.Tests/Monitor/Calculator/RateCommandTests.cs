using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using HxController.Design;

namespace HxController.Tests.Monitor.Calculator;

/// <summary><c>hxctl rate</c>.</summary>
public sealed class RateCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_flow_that_has_lost_its_unit_gets_a_warning() =>
        Assert.Contains("a bare number is kg/s", await Hxctl.ErrorAsync($"rate double-pipe --set inside.flow=2"));

    [Theory]
    [InlineData("\"length\"", "\"lenght\"", "no field \"lenght\". Did you mean \"length\"?")]
    [InlineData("\"shellDiameter\"", "\"innerDiameter\"", "Did you mean \"tube.innerDiameter\"?")]
    [InlineData("1.32 m", "1.32 kg", "length cannot be in \"kg\"; its units are m, mm")]
    [InlineData("1.32 m", "1,320 mm", "could mark thousands or decimals")]
    [InlineData("\"1.32 m\"", "1.32 m", "not JSON at line 7")]
    [InlineData("1.32 m", "-1 m", "length must be above 0")]
    [InlineData("14 mm", "9 mm", "shellDiameter must be larger than tube.outerDiameter")]
    [InlineData("14 mm", "14", "shellDiameter would be 14 metres")]
    [InlineData("\"copper\"", "“copper", "is not JSON at line")]
    [InlineData("copper", "wood", "tube.material must be one of copper, aluminium")]
    [InlineData("\"inlet\": \"20 °C\", ", "", "outside.inlet is missing")]
    [InlineData("\"0.017 kg/s\"", "0.017, \"velocity\": 1", "outside.flow or outside.velocity, not both")]
    [InlineData("\"0.017 kg/s\"", "0.017, \"correlation\": \"hilpert\"", "outside.correlation must be one of laminar")]
    [InlineData("\"v\": 1", "\"v\": 2", "reads only version 1")]
    [InlineData("\"v\": 1", "\"diameter\": 1", "diameter does not belong to a double-pipe")]
    public async Task A_mistake_names_the_field_and_what_would_be_right(string right, string wrong, string message)
    {
        string text = ExampleFiles.Text("double-pipe").Replace(right, wrong, StringComparison.Ordinal);
        CommandResult ran = await Hxctl.RunAsync($"rate {folder.Write("bad.json", text)}");
        Assert.Equal(2, ran.Exit);
        Assert.Contains(message, ran.Error);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public async Task A_printed_example_rates_in_any_common_encoding(string encoding)
    {
        string text = await Hxctl.OutputAsync($"example finned-double-pipe");
        await File.WriteAllTextAsync(folder.File("mine.json"), text, Encoding.GetEncoding(encoding));
        JsonNode rating = await Hxctl.JsonAsync($"rate {folder.File("mine.json")}");
        Check.Within(42.44, (double)rating["hotOut"]!, 0.001);
    }

    [Fact]
    public async Task It_prints_each_calculation_step()
    {
        const string Steps =
            @"(?s)Re +33235 .*gnielinski +turbulent.*Nu +180\.7.*outside film .* 70\.7% of the whole"
            + @".*NTU.*Hot out +42\.44 °C";
        Assert.Matches(Steps, await Hxctl.OutputAsync($"rate finned-double-pipe"));
    }
}
