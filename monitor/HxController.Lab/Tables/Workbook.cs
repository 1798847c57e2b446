using System.Globalization;
using ClosedXML.Excel;

namespace HxController.Lab.Tables;

/// <summary>One sheet of a workbook.</summary>
internal sealed record Sheet(string Name, Rows Rows);

/// <summary>Rows from an xlsx file.</summary>
internal static class Workbook
{
    private const int MostColumns = 500;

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
        int width = Math.Min(sheet.LastColumnUsed()?.ColumnNumber() ?? 0, MostColumns);
        string[] CellsOf(IXLRow row) => [.. Enumerable.Range(1, width).Select(column => TextOf(row.Cell(column)))];
        List<Row> rows = [.. sheet.RowsUsed().Select(row => Row.Of(row.RowNumber(), CellsOf(row)))];
        return new Sheet(sheet.Name, new Rows(() => rows));
    }

    private static string TextOf(IXLCell cell) =>
        (cell.HasFormula && !cell.CachedValue.IsBlank ? cell.CachedValue : cell.Value) switch
        {
            { IsNumber: true } value => value.GetNumber().ToString("G15", CultureInfo.InvariantCulture),
            { IsDateTime: true } value => value.GetDateTime().ToString("o", CultureInfo.InvariantCulture),
            { IsTimeSpan: true } value => value.GetTimeSpan().ToString("c", CultureInfo.InvariantCulture),
            var value => value.ToString(CultureInfo.InvariantCulture),
        };
}
