namespace HxController.Lab.Tables;

/// <summary>The first stage: tells a file's format by its content, and gives its rows.</summary>
internal static class TableFile
{
    public const long LargestText = 600L << 20;

    private const long LargestWorkbook = 10L << 20;

    public static Rows Open(Stream stream, string? sheet, List<string> assumptions)
    {
        bool isZip = stream.ReadByte() == 'P' && stream.ReadByte() == 'K' && stream.ReadByte() == 3;
        stream.Position = 0;
        if (stream.Length > (isZip ? LargestWorkbook : LargestText))
            throw new BadInputException(
                $"The file is too large: text may have {LargestText >> 20} MB, "
                    + $"and a workbook {LargestWorkbook >> 20} MB. Save a long log as CSV, or split it."
            );
        if (!isZip)
            return TextTable.Open(stream, assumptions);
        List<Sheet> sheets = Workbook.Open(stream);
        return (sheet == null ? Likeliest(sheets, assumptions) : Named(sheet, sheets)).Rows;
    }

    private static Sheet Named(string name, List<Sheet> sheets) =>
        sheets.Find(sheet => sheet.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException($"There is no sheet '{name}'. The sheets are {NamesOf(sheets)}.");

    private static Sheet Likeliest(List<Sheet> sheets, List<string> assumptions)
    {
        IGrouping<int?, Sheet> best = sheets.GroupBy(Likeness).OrderByDescending(group => group.Key).First();
        if (best.Key != null && best.Count() > 1)
            throw new BadInputException($"Several sheets hold tables: {NamesOf(best)}. Choose one with --sheet.");
        if (sheets.Count > 1)
            assumptions.Add($"Of the sheets {NamesOf(sheets)}, '{best.First().Name}' was read.");
        return best.First();
    }

    // How many signals its header names, up to as many as a table needs. Null where it holds no table.
    private static int? Likeness(Sheet sheet)
    {
        try
        {
            return Math.Min(Heading.SignalsIn(HeaderFinder.Find(sheet.Rows).Header.Cells), Cells.FewestNumbers);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static string NamesOf(IEnumerable<Sheet> sheets) =>
        string.Join(", ", sheets.Select(sheet => $"'{sheet.Name}'"));
}
