using HxController.Design;
using HxController.Lab.Vocabulary;
using MathNet.Numerics.Statistics;

namespace HxController.Lab.Tables;

/// <summary>All that is needed to read a table's rows: where each role's value is found, and how it is written.</summary>
internal sealed record TableLayout(Outline Outline, Dictionary<ColumnRole, int> Columns)
{
    /// <summary>Values that hold for many rows, written as cells.</summary>
    public Dictionary<ColumnRole, string> Stated { get; init; } = [];

    /// <summary>The roles that an option has settled, so that no note changes them.</summary>
    public HashSet<ColumnRole> Fixed { get; init; } = [];

    /// <summary>For cells that have none of their own.</summary>
    public Dictionary<ColumnRole, Unit> Units { get; init; } = [];

    public char DecimalMark { get; init; } = '.';

    public IEnumerable<ColumnRole> Roles => ColumnRoles.All.Where(Has);

    public bool Has(ColumnRole role) => Columns.ContainsKey(role) || Stated.ContainsKey(role);

    public bool HasFlow(StreamRoles stream) => Has(stream.Flow) || (Has(stream.Volume) && Has(stream.Time));

    public int? ColumnOf(ColumnRole role) => Columns.TryGetValue(role, out int column) ? column : null;

    public Heading? HeadingOf(ColumnRole role) =>
        ColumnOf(role) is { } column && column < Outline.Header.Headings.Length ? Outline.HeadingOf(column) : null;

    /// <summary>From the first rows.</summary>
    public IEnumerable<string> CellsOf(ColumnRole role) =>
        Columns.TryGetValue(role, out int column) ? Outline.CellsIn(column)
        : Stated.TryGetValue(role, out string? cell) ? [cell]
        : [];

    /// <summary>The median of the first rows' numbers, as they are written; NaN where there are none.</summary>
    public double Typical(ColumnRole role) =>
        CellsOf(role).Select(cell => CellNumber.Read(cell, DecimalMark)?.Value).OfType<double>().Median();

    /// <summary>As a message names it.</summary>
    public string Describe(ColumnRole role) =>
        ColumnOf(role) is { } column ? "column " + Outline.Describe(column) : $"the stated {role.Name()}";

    public TableLayout With(Unit unit, IEnumerable<ColumnRole> roles) =>
        this with
        {
            Units = Units
                .Where(entry => !roles.Contains(entry.Key))
                .Concat(roles.Select(role => KeyValuePair.Create(role, unit)))
                .ToDictionary(),
        };

    public TableLayout Stating(ColumnRole role, string cell) => this with { Stated = new(Stated) { [role] = cell } };
}
