using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using HxController.Design;

namespace HxController.Tests.Calculation;

public sealed class CalculatorCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Calc_prints_full_precision_and_names_a_limit()
    {
        Check.Within(
            (1 - Math.Exp(-2)) / 2,
            (double)
                (
                    await Tools.Hxctl(
                        "calc",
                        "effectiveness",
                        "--arrangement",
                        "parallel",
                        "--ntu",
                        "1",
                        "--cr",
                        "1",
                        "--json"
                    )
                ).Json["effectiveness"]!,
            1e-15
        );
        Check.Within(
            3,
            (double)
                (
                    await Tools.Hxctl(
                        "calc",
                        "ntu",
                        "--arrangement",
                        "counter",
                        "--effectiveness",
                        "0.75",
                        "--cr",
                        "1",
                        "--json"
                    )
                ).Json["ntu"]!,
            1e-15
        );
        Ran beyond = await Tools.Hxctl(
            "calc",
            "ntu",
            "--arrangement",
            "shell-1",
            "--effectiveness",
            "0.6",
            "--cr",
            "1"
        );
        Assert.Equal(2, beyond.Exit);
        Assert.EndsWith("stays below 0.585786.", beyond.Error.Trim());
    }

    [Fact]
    public async Task A_printed_example_rates_in_any_common_encoding_and_shows_its_working()
    {
        string text = (await Tools.Hxctl("example", "finned-double-pipe")).Output;
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.Latin1 })
        {
            await File.WriteAllTextAsync(folder.File("mine.json"), text, encoding);
            Check.Within(
                42.44,
                (double)(await Tools.Hxctl("rate", folder.File("mine.json"), "--json")).Json["hotOut"]!,
                0.001
            );
        }

        Assert.Matches(
            @"(?s)Re +33235 .*gnielinski +turbulent.*Nu +180\.7.*outside film .* 70\.7% of the whole.*NTU.*Hot out +42\.44 °C",
            (await Tools.Hxctl("rate", "finned-double-pipe")).Output
        );
    }

    [Fact]
    public void Other_units_describe_the_same_exchanger()
    {
        ExchangerFile metric = ExchangerFile
            .Parse(Examples.Text("double-pipe"))
            .With("length", "1.524")
            .With("outside.flow", "3.785411784 L/min");
        ExchangerFile imperial = metric
            .With("length", "5 ft")
            .With("inside.inlet", "158 °F")
            .With("outside.inlet", "293.15 K")
            .With("outside.flow", "1 gpm")
            .With("inside.flow", "122.4 kg/h");
        Check.Within(
            metric.Build().Rate().HeatRate,
            ExchangerFile.Parse(imperial.ToString()).Build().Rate().HeatRate,
            1e-6
        );
    }

    [Fact]
    public async Task A_flow_that_has_lost_its_unit_gets_a_warning() =>
        Assert.Contains(
            "a bare number is kg/s",
            (await Tools.Hxctl("rate", "double-pipe", "--set", "inside.flow=2")).Error
        );

    [Fact]
    public void A_file_of_release_0_1_opens() =>
        Check.Within(
            529.9,
            (
                (TwoStreamRating)
                    ExchangerFile.Parse(File.ReadAllText(Repo.Data("formats/exchanger-v1.json"))).Build().Rate()
            ).Ua,
            0.002
        );

    [Theory]
    [InlineData("\"length\"", "\"lenght\"", "no field \"lenght\". Did you mean \"length\"?")]
    [InlineData("\"shellDiameter\"", "\"innerDiameter\"", "Did you mean \"tube.innerDiameter\"?")]
    [InlineData("1.32 m", "1.32 kg", "length cannot be in \"kg\"; its units are m, mm")]
    [InlineData("1.32 m", "1,32 m", "length must be a number and a unit, with a point")]
    [InlineData("\"1.32 m\"", "1.32 m", "not JSON at line 7")]
    [InlineData("1.32 m", "-1 m", "length must be above 0")]
    [InlineData("14 mm", "9 mm", "shellDiameter must be larger than tube.outerDiameter")]
    [InlineData("14 mm", "14", "shellDiameter would be 14 metres")]
    [InlineData("\"copper\"", "“copper”", "must be straight")]
    [InlineData("copper", "wood", "tube.material must be one of copper, aluminium")]
    [InlineData("\"inlet\": \"20 °C\", ", "", "outside.inlet is missing")]
    [InlineData("\"0.017 kg/s\"", "0.017, \"velocity\": 1", "outside.flow or outside.velocity, not both")]
    [InlineData("\"0.017 kg/s\"", "0.017, \"correlation\": \"hilpert\"", "outside.correlation must be one of laminar")]
    [InlineData("\"v\": 1", "\"v\": 2", "reads only version 1")]
    [InlineData("\"v\": 1", "\"diameter\": 1", "diameter does not belong to a double-pipe")]
    public async Task A_mistake_names_the_field_and_what_would_be_right(string right, string wrong, string message)
    {
        Ran ran = await Tools.Hxctl(
            "rate",
            folder.Write("bad.json", Examples.Text("double-pipe").Replace(right, wrong, StringComparison.Ordinal))
        );
        Assert.Equal(2, ran.Exit);
        Assert.Contains(message, ran.Error);
    }

    [Fact]
    public async Task Size_answers_the_oil_coolers_question_or_names_the_limit()
    {
        JsonNode slow = (
            await Tools.Hxctl("size", "oil-cooler", "--for", "outside.velocity", "--cold-out", "57", "--json")
        ).Json;
        Check.Within(
            57,
            (double)
                (await Tools.Hxctl("rate", "oil-cooler", "--set", $"outside.velocity={slow["value"]}", "--json")).Json[
                    "coldOut"
                ]!,
            1e-6
        );

        // In parallel flow both streams end at their mixed temperature: (274.99 × 67 + 508.36 × 14) / 783.35.
        Ran beyond = await Tools.Hxctl("size", "oil-cooler", "--cold-out", "57");
        Assert.Contains("57 °C is out of reach", beyond.Error);
        Check.Within(32.605, beyond.Error.Split(' ')[^2].Number(), 0.002);
    }

    [Fact]
    public async Task A_sweep_gives_every_case_and_explains_those_that_cannot_be_built()
    {
        Ran ran = await Tools.Hxctl(
            "sweep",
            "oil-cooler",
            "--vary",
            "duct.height=14..20mm:4",
            "--vary",
            "arrangement",
            "--csv",
            "--svg",
            folder.File("chart.svg")
        );
        string[][] rows = [.. ran.Output.TrimEnd().Split('\n').Select(line => line.Split(','))];
        Assert.Equal(["duct.height (mm)", "14", "14", "16", "16", "18", "18", "20", "20"], rows.Select(row => row[0]));
        Assert.Contains("must be at least tube.outerDiameter", rows[1][^1]);
        Assert.True(rows[6][2].Number() > rows[5][2].Number());
        Assert.Contains("counter", XDocument.Load(folder.File("chart.svg")).Root!.Value);

        JsonArray materials = (
            await Tools.Hxctl("sweep", "oil-cooler", "--vary", "tube.material=copper,steel,stainless", "--json")
        ).Json["rows"]!.AsArray();
        double[] heatRates = [.. materials.Select(row => (double)row!["heatRate"]!)];
        Assert.True(heatRates[0] > heatRates[1] && heatRates[1] > heatRates[2]);
    }
}
