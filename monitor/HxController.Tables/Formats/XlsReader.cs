using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace HxController.Tables.Formats;

/// <summary>Reads an xls workbook, Excel's format until 2007.</summary>
internal static class XlsReader
{
    // Its text is in a Windows code page.
    static XlsReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static List<TableSheet> Open(Stream stream)
    {
        try
        {
            using IExcelDataReader book = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
            List<TableSheet> sheets = [Read(book)];
            while (book.NextResult())
                sheets.Add(Read(book));
            return sheets;
        }
        catch (Exception problem) when (problem is not OutOfMemoryException)
        {
            throw new BadInputException(
                "This xls workbook cannot be read. It may have a password. Save it again as xlsx or CSV."
            );
        }
    }

    private static TableSheet Read(IExcelDataReader book)
    {
        SortedDictionary<int, string[]> rows = [];
        int width = Math.Min(book.FieldCount, TableRowSource.MaxColumns);
        for (int row = 0; book.Read(); row++)
            rows[row] = [.. Enumerable.Range(0, width).Select(column => TextOf(book.GetValue(column)))];
        IEnumerable<MergedCellRange> merges = (book.MergeCells ?? []).Select(range => new MergedCellRange(
            range.FromRow,
            range.FromColumn,
            range.ToRow,
            range.ToColumn
        ));
        return TableSheet.Of(book.Name, rows, merges);
    }

    private static string TextOf(object? value) =>
        value switch
        {
            double number => number.ToString("G15", CultureInfo.InvariantCulture),
            DateTime time => time.ToString("o", CultureInfo.InvariantCulture),
            _ => $"{value}",
        };
}
