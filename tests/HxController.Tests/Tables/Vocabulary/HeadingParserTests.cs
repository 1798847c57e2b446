using HxController.Tables.Vocabulary;

namespace HxController.Tests.Tables.Vocabulary;

/// <summary>How headings and titles are parsed.</summary>
public sealed class HeadingParserTests
{
    [Theory]
    [InlineData("TC1 Hot in (°C ± 0.1)", "hotIn", "°C")]
    [InlineData("Kaltwasseraustrittstemperatur", "coldOut", null)]
    [InlineData("T warm aus in °C", "hotOut", "°C")]
    [InlineData("T_in_c", "coldIn", null)]
    [InlineData("hot_in_c", "hotIn", "c")]
    [InlineData("Cold flow / l·min⁻¹", "coldFlow", "l·min-1")]
    [InlineData("Hot flow cups/h", "hotFlow", "cups/h")]
    [InlineData("Hot cp (J/(kg K))", "hotCp", "J/(kg K)")]
    [InlineData("Hot fluid", "hotFluid", null)]
    public void A_heading_gives_its_role_and_unit(string text, string role, string? unit)
    {
        ColumnHeading heading = new HeadingParser(KeywordDictionary.BuiltIn).Read(text);
        Assert.Equal((role, unit), (heading.Role?.Name(), heading.Unit));
    }

    [Theory]
    [InlineData("Hot")]
    [InlineData("Hot inlet pressure")]
    [InlineData("Hot in (bar)")]
    [InlineData("Hot out predicted (°C)")]
    [InlineData("ΔT cold out (K)")]
    [InlineData("Heat flow hot")]
    [InlineData("Q_h")]
    [InlineData("Hot flow std")]
    [InlineData("cost")]
    public void A_heading_of_another_quantity_has_no_role(string text) =>
        Assert.All(
            KeywordDictionary.BuiltIn.Languages.Where(language => language.Read("q").SideNamed() == null),
            language => Assert.Null(new HeadingParser(language).Read(text).Role)
        );

    [Theory]
    [InlineData("Parallel plate exchanger, counter-current", "Counter 1")]
    [InlineData("Gleichstrombetrieb", "Parallel 1")]
    [InlineData("One shell pass, two tube passes", "ShellAndTube 1")]
    [InlineData("Two-pass shell", "ShellAndTube 1")]
    [InlineData("2-4 shell and tube", "ShellAndTube 2")]
    [InlineData("Shell passes: 2, tube passes: 4", "ShellAndTube 2")]
    [InlineData("Shell and tube, counterflow", "Counter 1")]
    [InlineData("Cross flow, both fluids mixed", "CrossMixed 1")]
    [InlineData("Parallel against counterflow", " ")]
    [InlineData("Cross section", " ")]
    public void A_title_gives_its_arrangement(string text, string expected)
    {
        ParsedArrangement? arrangement = KeywordDictionary.BuiltIn.ArrangementIn(text);
        Assert.Equal(expected, $"{arrangement?.Arrangement} {arrangement?.ShellPasses}");
    }
}
