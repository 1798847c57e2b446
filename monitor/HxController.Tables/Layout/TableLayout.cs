using HxController.Design;
using HxController.Tables.Formats;
using HxController.Tables.Vocabulary;
using MathNet.Numerics.Statistics;

namespace HxController.Tables.Layout;

/// <summary>All that is needed to read a table's rows: where each role's value is found, and how it is written.</summary>
internal sealed record TableLayout(TableStructure Structure, Dictionary<ColumnRole, int> Columns)
{
    /// <summary>Values that hold for many rows, written as cells.</summary>
    public Dictionary<ColumnRole, string> Stated { get; init; } = [];

    /// <summary>The roles that an option has set, so that no note changes them.</summary>
    public HashSet<ColumnRole> Fixed { get; init; } = [];

    /// <summary>The units of cells that have no unit of their own.</summary>
    public Dictionary<ColumnRole, Unit> Units { get; init; } = [];

    public char DecimalMark { get; init; } = '.';

    /// <summary>A reading that is missing or unreadable becomes NaN, and the rest of its row still counts.</summary>
    public bool AllowsGaps { get; init; }
    public ImportOptionNames Names { get; init; } = ImportOptionNames.Flags;

    public IEnumerable<ColumnRole> Roles => ColumnRoles.All.Where(Has);

    public bool Has(ColumnRole role) => Columns.ContainsKey(role) || Stated.ContainsKey(role);

    public bool HasFlow(StreamColumnRoles stream) => Has(stream.Flow) || (Has(stream.Volume) && Has(stream.Time));

    public int? ColumnOf(ColumnRole role) => Columns.TryGetValue(role, out int column) ? column : null;

    public ColumnHeading? HeadingOf(ColumnRole role) =>
        ColumnOf(role) is { } column && column < Structure.Header.Headings.Length ? Structure.HeadingOf(column) : null;

    /// <summary>A role's cells in the first rows.</summary>
    public IEnumerable<string> CellsOf(ColumnRole role) =>
        Columns.ContainsKey(role) ? Structure.Body.Select(row => row.AsRow()).Select(ReaderOf(role))
        : Stated.TryGetValue(role, out string? cell) ? [cell]
        : [];

    /// <summary>
    /// Returns a reader of a mapped role's cell, which adds any unit from the heading or from a column of units.
    /// </summary>
    public Func<TableRow, string> ReaderOf(ColumnRole role)
    {
        int column = Columns[role];
        if (HeadingOf(role) is { Kind: HeadingQuantity.Fluid, Unit: "%" } glycol)
            return row => $"{glycol.Name} {row[column]} %";
        if (HeadingOf(role)?.Unit == null && role.IsSignal() && UnitColumnFor(column, role.QuantityOf()!) is { } units)
            return row => row[column] == "" ? "" : $"{row[column]} {row[units]}".Trim();
        return row => row[column];
    }

    /// <summary>The median of the first rows' numbers, as they are written; NaN where there are none.</summary>
    public double MedianOf(ColumnRole role) =>
        CellsOf(role).Select(cell => CellNumber.Read(cell, DecimalMark)?.Value).OfType<double>().Median();

    /// <summary>A role's source, for a message.</summary>
    public string Describe(ColumnRole role) =>
        ColumnOf(role) is { } column ? "column " + Structure.Describe(column) : $"the stated {Names.Of(role)}";

    public TableLayout With(Unit unit, IEnumerable<ColumnRole> roles) =>
        this with
        {
            Units = Units
                .Where(entry => !roles.Contains(entry.Key))
                .Concat(roles.Select(role => KeyValuePair.Create(role, unit)))
                .ToDictionary(),
        };

    public TableLayout WithStated(ColumnRole role, string cell) => this with { Stated = new(Stated) { [role] = cell } };

    // The nearest column of units to the right, or else any.
    private int? UnitColumnFor(int column, Quantity quantity) =>
        Structure
            .Columns.Where(other =>
                other != ColumnOf(ColumnRole.Name)
                && UnitParser.Parse(quantity, Structure.Body[0][other]) != null
                && Structure.Body[0][other].Length > 1
            )
            .OrderBy(other => other < column)
            .Cast<int?>()
            .FirstOrDefault();
}
