namespace HxController.Tables.Formats;

/// <summary>Detects a file's format from its content, and returns its sheets.</summary>
internal static class TableFileReader
{
    public const long MaxTextBytes = 600L << 20;

    private const long MaxWorkbookBytes = 10L << 20;

    public static List<TableSheet> Open(Stream stream, List<string> assumptions)
    {
        byte[] start = new byte[4];
        stream.Position = 0;
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        bool isZip = start is [(byte)'P', (byte)'K', 3, _];
        // A compound document, or the bare records of Excel 2 to 4 that some loggers still write.
        bool isXls = start is [0xD0, 0xCF, 0x11, 0xE0] or [9, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0];
        if (stream.Length > (isZip || isXls ? MaxWorkbookBytes : MaxTextBytes))
            throw new BadInputException(
                $"The file is too large: text may have {MaxTextBytes >> 20} MB, "
                    + $"and a workbook {MaxWorkbookBytes >> 20} MB. Save a long log as CSV, or split it."
            );
        if (isZip)
            return XlsxReader.Open(stream);
        return isXls ? XlsReader.Open(stream) : [new TableSheet("", DelimitedTextReader.Open(stream, assumptions))];
    }
}
