using System.Globalization;
using ClosedXML.Excel;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Formats;

/// <summary>Reads an xlsx workbook.</summary>
internal static class XlsxReader
{
    public static List<TableSheet> Open(Stream stream)
    {
        try
        {
            using var book = new XLWorkbook(stream);
            return [.. book.Worksheets.Select(Read)];
        }
        catch (Exception problem) when (problem is not OutOfMemoryException)
        {
            throw new BadInputException("This xlsx workbook cannot be read. Save it again as xlsx or CSV.");
        }
    }

    private static TableSheet Read(IXLWorksheet sheet)
    {
        int width = Math.Min(sheet.LastColumnUsed()?.ColumnNumber() ?? 0, TableRowSource.MaxColumns);
        SortedDictionary<int, string[]> rows = new(
            sheet.RowsUsed().ToDictionary(row => row.RowNumber() - 1, row => CellsOf(row, width))
        );
        return TableSheet.Of(sheet.Name, rows, sheet.MergedRanges.Select(range => MergeOf(range.RangeAddress))) with
        {
            IsHidden = sheet.Visibility != XLWorksheetVisibility.Visible,
        };
    }

    private static string[] CellsOf(IXLRow row, int width)
    {
        string[] cells = [.. Enumerable.Range(1, width).Select(column => TextOf(row.Cell(column)))];
        int lastNumber = Array.FindLastIndex(cells, cell => cell is [>= '0' and <= '9', ..]);
        // A row that is struck through counts as commented out.
        if (lastNumber > 0 && row.Cell(lastNumber + 1).Style.Font.Strikethrough)
            cells[0] = "#" + cells[0];
        for (int column = 0; column <= lastNumber && row.RowNumber() <= TableRowSource.PreviewRows; column++)
            if (cells[column] is [>= '0' and <= '9', ..] && UnitShownIn(row.Cell(column + 1)) is { } unit)
                cells[column] += " " + unit;
        return cells;
    }

    // The unit in a number format such as 0.00" gpm".
    private static string? UnitShownIn(IXLCell cell) =>
        cell.Style.NumberFormat.Format.Split('"') is [_, var shown, ..] && UnitParser.IsSignalUnit(shown.Trim())
            ? shown.Trim()
            : null;

    private static MergedCellRange MergeOf(IXLRangeAddress range) =>
        new(
            range.FirstAddress.RowNumber - 1,
            range.FirstAddress.ColumnNumber - 1,
            range.LastAddress.RowNumber - 1,
            range.LastAddress.ColumnNumber - 1
        );

    private static string TextOf(IXLCell cell) =>
        (cell.HasFormula && !cell.CachedValue.IsBlank ? cell.CachedValue : cell.Value) switch
        {
            { IsNumber: true } value => value.GetNumber().ToString("G15", CultureInfo.InvariantCulture),
            { IsDateTime: true } value => value.GetDateTime().ToString("o", CultureInfo.InvariantCulture),
            { IsTimeSpan: true } value => value.GetTimeSpan().ToString("c", CultureInfo.InvariantCulture),
            var value => value.ToString(CultureInfo.InvariantCulture),
        };
}
