using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using HxController.Design;

namespace HxController.Tests.Design.Files;

/// <summary>Exchanger files, in any units and of any release.</summary>
public sealed class ExchangerFileTests
{
    [Fact]
    public void Other_units_describe_the_same_exchanger()
    {
        ExchangerFile metric = ExchangerFile
            .Parse(ExampleFiles.Text("double-pipe"))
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
    [InlineData("\"1.32 m\"", "\"1,32 m\"")]
    [InlineData("\"1.32 m\"", "“１.３２ ｍ”")]
    [InlineData("\"length\"", "Length")]
    [InlineData("\"copper\"", "'Copper.'")]
    [InlineData("\"counter\"", "\"Counter-flow\", \"remarks\": \"mine\"")]
    [InlineData("\n", "\r")]
    [InlineData("// Water to", "```json\n# Water to")]
    public void A_file_reads_the_same_as_people_type_it(string usual, string typed)
    {
        string text = ExampleFiles.Text("double-pipe");
        Assert.Contains(usual, text);
        Assert.Equal(
            ExchangerFile.Parse(text).Build().Rate().HeatRate,
            ExchangerFile.Parse(text.Replace(usual, typed)).Build().Rate().HeatRate
        );
    }
}
