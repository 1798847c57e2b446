using HxController.Tables.Vocabulary;

namespace HxController.Tables.Formats;

/// <summary>A row that has been kept, and its line in the file.</summary>
internal sealed class BufferedRow(int line, string[] cells)
{
    /// <summary>So many numbers make a row one of data, whatever else it holds.</summary>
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

    // A logger's date and time, and as little as one number.
    private bool IsTimedReading =>
        NumberCount > 0
        && cells[0] is [>= '0' and <= '9', ..]
        && 2 * (NumberCount + 1) > FilledCount
        && cells.Any(CellTimeParser.IsClock);

    public string this[int? column] => column < cells.Length ? cells[column.Value] : "";

    public TableRow AsRow() => TableRow.Of(line, cells);
}
