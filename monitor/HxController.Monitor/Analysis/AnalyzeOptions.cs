using HxController.Design;
using HxController.Tables.Layout;

namespace HxController.Monitor.Analysis;

/// <summary>One thing that a user can say of a table, on the command line or on the page.</summary>
/// <param name="Name">The option, without its dashes.</param>
/// <param name="Label">On the page.</param>
/// <param name="Value">What the help calls its value.</param>
/// <param name="Help">For --help.</param>
/// <param name="Choices">For a drop-down.</param>
internal sealed record AnalyzeOption(string Name, string Label, string Value, string Help, string[]? Choices = null)
{
    /// <summary>It bears on the results, and not on how the rows are read.</summary>
    public bool IsForResults =>
        Name is "area" or "diameter" or "length" or "basis" or "probe-accuracy" or "flow-accuracy";
}

/// <summary>The one list of them, which both the command and the page follow.</summary>
internal static class AnalyzeOptions
{
    public const string Map = "map";
    public const string Unit = "unit";
    public const string Sheet = "sheet";
    public const string Transpose = "transpose";

    public static readonly AnalyzeOption[] All =
    [
        new(Map, "Columns", "ROLE=COLUMN,…", "Columns by name or number, as in hotIn=T1,hotOut=T2,coldFlow=7."),
        new(Unit, "Units", "ROLE=UNIT,…", "Units in place of the headings', as in hotFlow=L/h."),
        new(Sheet, "Sheet", "NAME", "The workbook's sheet."),
        new(
            "arrangement",
            "Arrangement",
            "A",
            "For rows that do not say: " + ArrangementNames.Listed + ".",
            ArrangementNames.Usual
        ),
        new("flow-unit", "Flow unit", "U", "L/min, L/h, L/s, gpm, kg/s and so on, for columns that do not say."),
        new("meter-factor", "Pulses a litre", "N", "Pulses a litre, where the flows are in pulses a second."),
        new("temperature-unit", "Temperature unit", "U", "C, F or K, for columns that do not say.", ["C", "F", "K"]),
        new("hot-flow", "Hot flow", "FLOW", "One flow for every run, such as \"2 L/min\"."),
        new("cold-flow", "Cold flow", "FLOW", "Likewise."),
        new(
            "hot-fluid",
            "Hot fluid",
            "F",
            "water, air, engine-oil, \"30% ethylene glycol\", or \"cp=2050, density=870\"."
        ),
        new("cold-fluid", "Cold fluid", "F", "Likewise."),
        new("area", "Area", "M2", "The area that U rests on, such as 0.09 or \"900 cm2\"."),
        new("diameter", "or diameter", "M", "Or the tube's diameter, such as 15mm…"),
        new("length", "and length", "M", "…and its length."),
        new(
            "basis",
            "Heat rate from",
            "mean|hot|cold",
            "The heat rate that ε and UA rest on. By default mean.",
            ["mean", "hot", "cold"]
        ),
        new("as", "Rows are", "runs|log", "Whether rows are runs or a log's samples.", ["runs", "log"]),
        new("decimal-mark", "Decimal mark", "point|comma", "Where 1,200 could be either.", ["point", "comma"]),
        new("probe-accuracy", "Probes, ± K", "X", "± K. By default 0.5."),
        new("flow-accuracy", "Meters, ± %", "X", "± per cent. By default 3."),
    ];

    /// <param name="given">What was typed for an option, or null.</param>
    public static ImportOptions Read(Func<string, string?> given) =>
        new()
        {
            Map = given(Map),
            Units = given(Unit),
            Sheet = given(Sheet),
            Arrangement = given("arrangement"),
            FlowUnit = given("flow-unit"),
            MeterFactor = given("meter-factor") is { } factor
                ? DesignException.Positive(Quantity.Plain.Parse(factor, "--meter-factor").Value, "--meter-factor")
                : null,
            TemperatureUnit = given("temperature-unit"),
            HotFlow = given("hot-flow"),
            ColdFlow = given("cold-flow"),
            HotFluid = given("hot-fluid"),
            ColdFluid = given("cold-fluid"),
            Kind = given("as"),
            DecimalMark = given("decimal-mark"),
            Area = ImportOptions.AreaOf(given("area"), given("diameter"), given("length")),
            Accuracy = ImportOptions.AccuracyOf(
                Bound(given, "probe-accuracy", Quantity.Difference, 20),
                Bound(given, "flow-accuracy", Quantity.Percentage, 50)
            ),
            Basis = ImportOptions.BasisOf(given("basis")),
        };

    private static double? Bound(Func<string, string?> given, string name, Quantity quantity, double most)
    {
        if (given(name) is not { } text)
            return null;
        double value = quantity.Parse(text, "--" + name).Value;
        return value >= 0 && value <= most
            ? value
            : throw new BadInputException($"--{name} must be a number from 0 to {most}, not '{text}'.");
    }
}
