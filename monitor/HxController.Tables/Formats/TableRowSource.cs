namespace HxController.Tables.Formats;

/// <summary>
/// One row of a table. It is valid only until the next row is read, since a long log is never held as text.
/// </summary>
internal readonly record struct TableRow(int Line, int Count, Func<int, string> Cell, bool SpansLines = false)
{
    /// <summary>Empty where the row, or the table, has no such column.</summary>
    public string this[int? column] => column is { } index && index < Count ? Cell(index).Trim() : "";

    public static TableRow Of(int line, string[] cells) => new(line, cells.Length, index => cells[index]);

    public string[] Cells() => [.. Enumerable.Range(0, Count).Select(Cell).Select(cell => cell.Trim())];
}

/// <summary>
/// The rows of a text file or of one sheet, which can be read more than once. Every format's reader returns this.
/// </summary>
/// <param name="Read">Gives the rows from the top.</param>
/// <param name="IsSpaceSeparated">Whether a missing cell would shift the others, as it does between spaces.</param>
internal sealed record TableRowSource(Func<IEnumerable<TableRow>> Read, bool IsSpaceSeparated = false)
{
    /// <summary>How many rows are read to detect a table's layout.</summary>
    public const int PreviewRows = 300;

    public const int MaxColumns = 500;

    public static TableRowSource Of(IEnumerable<BufferedRow> kept) => new(() => kept.Select(row => row.AsRow()));

    public List<BufferedRow> Preview() =>
        [
            .. Read()
                .Take(PreviewRows)
                .Select(row => new BufferedRow(
                    row.Line,
                    (row with { Count = Math.Min(row.Count, MaxColumns) }).Cells()
                )),
        ];
}
