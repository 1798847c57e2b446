using System.Globalization;
using ClosedXML.Excel;

namespace HxController.Lab.Formats;

/// <summary>Rows from an xlsx file.</summary>
internal static class Workbook
{
    public static List<Sheet> Open(Stream stream)
    {
        try
        {
            using var book = new XLWorkbook(stream);
            return [.. book.Worksheets.Select(Read)];
        }
        catch (Exception problem) when (problem is not OutOfMemoryException)
        {
            throw new BadInputException(
                "This is not an xlsx workbook that can be read. Save it again as xlsx, or as CSV."
            );
        }
    }

    private static Sheet Read(IXLWorksheet sheet)
    {
        int width = Math.Min(sheet.LastColumnUsed()?.ColumnNumber() ?? 0, Rows.MostColumns);
        string[] CellsOf(IXLRow row) => [.. Enumerable.Range(1, width).Select(column => TextOf(row.Cell(column)))];
        SortedDictionary<int, string[]> rows = new(sheet.RowsUsed().ToDictionary(row => row.RowNumber() - 1, CellsOf));
        return Sheet.Of(sheet.Name, rows, sheet.MergedRanges.Select(range => MergeOf(range.RangeAddress)));
    }

    private static Merge MergeOf(IXLRangeAddress range) =>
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
