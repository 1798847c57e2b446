using HxController.Tables.Vocabulary;

namespace HxController.Tables.Formats;

/// <summary>A row held in memory, with its line number in the file.</summary>
internal sealed class BufferedRow(int line, string[] cells)
{
    /// <summary>A row with this many numbers is a data row, whatever else it holds.</summary>
    public const int MinDataNumbers = 4;

    private bool? isUnitRow;

    public int Line => line;

    public string[] Cells => cells;

    public int NumberCount { get; } = cells.Count(CellNumber.IsNumber);

    public int FilledCount { get; } = cells.Count(cell => cell != "");

    public bool IsData =>
        NumberCount >= MinDataNumbers || (NumberCount >= 2 && 2 * NumberCount > FilledCount) || IsTimedReading;

    public bool IsUnitRow => isUnitRow ??= NumberCount == 0 && cells.Count(UnitParser.IsSignalUnit) >= 2;

    /// <summary>Its cells as one line of text.</summary>
    public string Text => string.Join('\t', cells.Where(cell => cell != ""));

    // A logger's row may have a timestamp and only one number.
    private bool IsTimedReading =>
        NumberCount > 0
        && cells[0] is [>= '0' and <= '9', ..]
        && 2 * (NumberCount + 1) > FilledCount
        && cells.Any(CellTimeParser.IsClock);

    public string this[int? column] => column < cells.Length ? cells[column.Value] : "";

    public TableRow AsRow() => TableRow.Of(line, cells);
}
