using HxController.Design;

namespace HxController.Lab.Tables;

/// <summary>
/// All that is needed to read a table's rows: which column holds what, in which unit, and with which decimal mark.
/// </summary>
internal sealed record TableLayout(
    Outline Outline,
    Dictionary<ColumnRole, int> Columns,
    Dictionary<ColumnRole, Unit> Units,
    char DecimalMark
)
{
    /// <summary>°C. Liquid water, with a little room for a probe's error.</summary>
    public const double Coldest = -5;
    public const double Hottest = 105;

    public static TableLayout Of(Rows rows, ReadingOptions options, List<string> assumptions)
    {
        Outline outline = HeaderFinder.Find(rows);
        Dictionary<ColumnRole, int> columns = ColumnPlacer.Place(outline, options.Map);
        char decimalMark = DecimalMarkOf(outline, columns, assumptions);
        Dictionary<ColumnRole, Unit> units = new UnitChooser(outline, options, assumptions).Choose(columns);
        var layout = new TableLayout(outline, columns, units, decimalMark);
        layout.RefuseSteam();
        return layout;
    }

    public bool Has(ColumnRole role) => Columns.ContainsKey(role);

    public int? ColumnOf(ColumnRole role) => Columns.TryGetValue(role, out int column) ? column : null;

    private static char DecimalMarkOf(Outline outline, Dictionary<ColumnRole, int> columns, List<string> assumptions)
    {
        List<string> numbers =
        [
            .. columns.Where(entry => entry.Key.IsSignal()).SelectMany(entry => outline.CellsIn(entry.Value)),
        ];
        int With(char mark) => numbers.Count(cell => cell.Contains(mark, StringComparison.Ordinal));
        if (With(',') <= With('.'))
            return '.';
        assumptions.Add("Commas in numbers were read as decimal marks.");
        return ',';
    }

    // Most often it is °F or K, with no unit written.
    private void RefuseSteam()
    {
        IEnumerable<string> cells = Outline.CellsIn(Columns[ColumnRole.HotIn]);
        double[] inlets = [.. cells.Select(cell => Cells.ToNumber(cell, DecimalMark) ?? 0).Order()];
        double median = inlets[inlets.Length / 2];
        Unit unit = Units[ColumnRole.HotIn];
        if (unit.ToBase(median) > Hottest)
            throw new BadInputException(
                $"A hot inlet of {median} {unit.Name} is too hot for liquid water. "
                    + "If the unit is not written, give it with --temperature-unit F or K."
            );
    }
}
