using HxController.Design;
using HxController.Tables.Layout;

namespace HxController.Monitor.Analysis;

/// <summary>One option for reading a table, on the command line and on the page.</summary>
/// <param name="Name">The option, without its dashes.</param>
/// <param name="Label">On the page.</param>
/// <param name="Value">What the help calls its value.</param>
/// <param name="Help">For --help.</param>
/// <param name="Choices">For a drop-down.</param>
internal sealed record AnalyzeOption(string Name, string Label, string Value, string Help, string[]? Choices = null)
{
    /// <summary>It affects the results, but not how the rows are read.</summary>
    public bool IsForResults =>
        Name is "area" or "diameter" or "length" or "basis" or "probe-accuracy" or "flow-accuracy";
}

/// <summary>The list of options that the command and the page share.</summary>
internal static class AnalyzeOptions
{
    public const string Map = "map";
    public const string Unit = "unit";
    public const string Sheet = "sheet";
    public const string Transpose = "transpose";

    public static readonly AnalyzeOption[] All =
    [
        new(Map, "Columns", "ROLE=COLUMN,…", "Assign columns by name or number, as in hotIn=T1,hotOut=T2,coldFlow=7."),
        new(Unit, "Units", "ROLE=UNIT,…", "Override the units in the headings, as in hotFlow=L/h."),
        new(Sheet, "Sheet", "NAME", "The sheet to read from a workbook."),
        new(
            "arrangement",
            "Arrangement",
            "A",
            "The arrangement of rows that name none: " + ArrangementNames.Listed + ".",
            ArrangementNames.Usual
        ),
        new("flow-unit", "Flow unit", "U", "The unit of flows that have none: L/min, L/h, L/s, gpm, kg/s and so on."),
        new("meter-factor", "Pulses per litre", "N", "The meter's pulses per litre, for flows in pulses per second."),
        new(
            "temperature-unit",
            "Temperature unit",
            "U",
            "The unit of temperatures that have none: C, F or K.",
            ["C", "F", "K"]
        ),
        new("hot-flow", "Hot flow", "FLOW", "The hot flow of every run, such as \"2 L/min\"."),
        new("cold-flow", "Cold flow", "FLOW", "The cold flow of every run, such as \"1 L/min\"."),
        new(
            "hot-fluid",
            "Hot fluid",
            "F",
            "The hot fluid: water, air, engine-oil, \"30% ethylene glycol\", or \"cp=2050, density=870\"."
        ),
        new("cold-fluid", "Cold fluid", "F", "The cold fluid, with the same choices as the hot fluid."),
        new("area", "Area", "M2", "The heat transfer area for U, such as 0.09 or \"900 cm2\"."),
        new(
            "diameter",
            "Tube diameter",
            "M",
            "The tube's diameter, such as 15mm. With the length, it replaces the area."
        ),
        new("length", "Tube length", "M", "The tube's length, such as 0.4m."),
        new(
            "basis",
            "Heat rate from",
            "mean|hot|cold",
            "The heat rate that is used for ε and UA. The default is mean.",
            ["mean", "hot", "cold"]
        ),
        new(
            "as",
            "Rows are",
            "runs|log",
            "Whether the rows are separate runs, or the samples of a log.",
            ["runs", "log"]
        ),
        new(
            "decimal-mark",
            "Decimal mark",
            "point|comma",
            "The decimal mark, for ambiguous numbers such as 1,200.",
            ["point", "comma"]
        ),
        new("probe-accuracy", "Probe accuracy, ± K", "X", "The probes' accuracy, in ± K. The default is 0.5."),
        new("flow-accuracy", "Meter accuracy, ± %", "X", "The flow meters' accuracy, in ± per cent. The default is 3."),
    ];

    /// <param name="given">What was typed for an option, or null.</param>
    /// <param name="names">How messages name the options.</param>
    public static ImportOptions Read(Func<string, string?> given, ImportOptionNames names) =>
        new()
        {
            Names = names,
            Map = given(Map),
            Units = given(Unit),
            Sheet = given(Sheet),
            Arrangement = given("arrangement"),
            FlowUnit = given("flow-unit"),
            MeterFactor = given("meter-factor") is { } factor
                ? DesignException.Positive(
                    Quantity.Plain.Parse(factor, names.Of("meter-factor")).Value,
                    names.Of("meter-factor")
                )
                : null,
            TemperatureUnit = given("temperature-unit"),
            HotFlow = given("hot-flow"),
            ColdFlow = given("cold-flow"),
            HotFluid = given("hot-fluid"),
            ColdFluid = given("cold-fluid"),
            Kind = given("as"),
            DecimalMark = given("decimal-mark"),
            Area = ImportOptions.AreaOf(given("area"), given("diameter"), given("length"), names),
            Accuracy = ImportOptions.AccuracyOf(
                Bound(given, names, "probe-accuracy", Quantity.Difference, 20),
                Bound(given, names, "flow-accuracy", Quantity.Percentage, 50)
            ),
            Basis = ImportOptions.BasisOf(given("basis"), names),
        };

    private static double? Bound(
        Func<string, string?> given,
        ImportOptionNames names,
        string name,
        Quantity quantity,
        double most
    )
    {
        if (given(name) is not { } text)
            return null;
        double value = quantity.Parse(text, names.Of(name)).Value;
        return value >= 0 && value <= most
            ? value
            : throw new BadInputException($"{names.Of(name)} must be a number from 0 to {most}, not '{text}'.");
    }
}
