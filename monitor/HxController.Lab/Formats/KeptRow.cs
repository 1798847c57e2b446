using HxController.Lab.Vocabulary;

namespace HxController.Lab.Formats;

/// <summary>A row that has been kept, and its line in the file.</summary>
internal sealed class KeptRow(int line, string[] cells)
{
    /// <summary>So many numbers make a row one of data, whatever else it holds.</summary>
    public const int ManyNumbers = 4;

    private bool? isOfUnits;

    public int Line => line;

    public string[] Cells => cells;

    public int Numbers { get; } = cells.Count(CellNumber.IsIn);

    public int Filled { get; } = cells.Count(cell => cell != "");

    public bool IsData => Numbers >= ManyNumbers || (Numbers >= 2 && 2 * Numbers > Filled) || IsTimedReading;

    public bool IsOfUnits => isOfUnits ??= Numbers == 0 && cells.Count(WrittenUnits.IsOfSignal) >= 2;

    /// <summary>Its cells as one line of text.</summary>
    public string Text => string.Join('\t', cells.Where(cell => cell != ""));

    // A logger's date and time, and as little as one number.
    private bool IsTimedReading =>
        Numbers > 0 && cells[0] is [>= '0' and <= '9', ..] && 2 * (Numbers + 1) > Filled && cells.Any(CellTime.IsClock);

    public string this[int? column] => column < cells.Length ? cells[column.Value] : "";

    public Row AsRow() => Row.Of(line, cells);
}
