using HxController.Monitor.Settings;

namespace HxController.Tests.Monitor.Settings;

/// <summary>Settings as people write them.</summary>
public sealed class UserSettingsParserTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_file_may_have_units_and_any_case()
    {
        const string Text = """
            { "Length": "1,5 m", "tubeMaterial": "Aluminum", "tubeInnerDiameter": "8 mm", "maxTemperature": "122 °F",
              "unpumpedFlow": "90 L/h", "minDuty": "25%", "flowMeters": "no", "displayAddress": "0x3F",
              "hotInOffset": "0.9 °F", "wifiPassword": " Ｐass **word** " }
            """;
        RigSettings read = SettingsFile.AsBoardReads(SettingsFile.Read(folder.Write("s.json", Text)));
        Assert.Equal(
            [1.5, 0.008, 50, 1.5, 0.25, 63, 0.5],
            [
                read.Length,
                read.TubeInnerDiameter,
                read.MaxTemperature,
                read.UnpumpedFlow,
                read.MinDuty,
                read.DisplayAddress,
                read.Offsets[0],
            ]
        );
        Assert.Equal(
            (WallMaterial.Aluminium, false, " Ｐass **word** "),
            (read.TubeMaterial, read.FlowMeters, read.WifiPassword)
        );
    }

    [Theory]
    [InlineData("""{"length": "1,500 mm"}""", "thousands or decimals")]
    [InlineData("""{"length": "2 kg"}""", "length cannot be in")]
    [InlineData("""{"length": 2, "Length": 3}""", "gives length twice")]
    public async Task What_is_unclear_is_refused(string text, string cause) =>
        Assert.Contains(
            cause,
            await Hxctl.ErrorAsync($"provision --port X --data {folder.Path} --settings {folder.Write("s.json", text)}")
        );

    [Theory]
    [InlineData("9.5")]
    [InlineData("0,95 cm")]
    public void The_form_reads_a_unit_too(string typed) =>
        Assert.Equal(
            0.0095,
            (double)SettingField.Of(new RigSettings()).Single(field => field.Name == "tubeOuterDiameter").Parse(typed),
            1e-12
        );
}
