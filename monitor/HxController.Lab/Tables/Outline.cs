namespace HxController.Lab.Tables;

/// <summary>A row that has been kept, and its line in the file.</summary>
internal sealed record KeptRow(int Line, string[] Cells);

/// <summary>A table's shape, from its first rows.</summary>
/// <param name="Header">Blank, and on line 0, where the table has none.</param>
/// <param name="UnitRow">A row of units under the header, if there is one.</param>
/// <param name="Body">The first rows of data.</param>
/// <param name="NumbersEnd">A row with fewer cells than this has lost one, and the rest may have shifted.</param>
internal sealed record Outline(KeptRow Header, KeptRow? UnitRow, List<string[]> Body, int NumbersEnd)
{
    /// <summary>The first line after the header and its units.</summary>
    public int FirstLine => (UnitRow ?? Header).Line + 1;

    /// <summary>By column. One that names no unit takes that of the row of units.</summary>
    public Heading[] Headings { get; } =
    [
        .. Header
            .Cells.Select(Heading.Read)
            .Select((heading, column) => heading with { Unit = heading.Unit ?? UnitUnder(UnitRow, column) }),
    ];

    public IEnumerable<int> Columns => Enumerable.Range(0, Header.Cells.Length);

    /// <summary>The body's cells in one column; empty ones where there is no such column.</summary>
    public IEnumerable<string> CellsIn(int? column) =>
        Body.Select(cells => column < cells.Length ? cells[column.Value] : "");

    /// <summary>As a message names it.</summary>
    public string Describe(int column) => $"{column + 1} '{Header.Cells[column]}'";

    public string DescribeAll() => string.Join(", ", Columns.Select(Describe));

    private static string? UnitUnder(KeptRow? units, int column) =>
        units?.Cells.ElementAtOrDefault(column) is { } unit and not ("" or "-" or "[-]" or "(-)") ? unit : null;
}
