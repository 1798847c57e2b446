using HxController.Tables.Formats;

namespace HxController.Tables.Layout;

/// <summary>
/// The table that was found in a file: its sheet, its rows (transposed if needed) and their structure.
/// </summary>
internal sealed record SelectedTable(string Sheet, TableRowSource Rows, TableStructure Structure, bool IsTransposed);

/// <summary>Finds the table among a file's sheets, with its runs in rows or in columns.</summary>
internal sealed class SheetSelector(List<TableSheet> sheets, ImportOptions options, bool isPart = false)
{
    private const int AllTemperatures = 4;

    // Only the previewed rows are transposed, so the whole table must fit in the preview.
    private const int MaxTransposedCells = 250;

    public SelectedTable Select(ImportNotes notes)
    {
        SelectedTable table = (
            options.Sheet is { } name && sheets[0].Name != "" ? TableIn(Named(name)) : BestTable(notes)
        ) ?? throw new BadInputException(WhyNoTable());
        if (table.IsTransposed)
            notes.AddAssumption("The table has a column for each run, so line numbers in these messages mean columns.");
        if (table.Structure.SkippedRows > 0)
            notes.AddAssumption($"{table.Structure.SkippedRows} lines of numbers above the header were skipped.");
        return table;
    }

    /// <summary>The text of the other sheets that hold no data rows.</summary>
    public IEnumerable<string> NotesOnOtherSheets(SelectedTable table) =>
        sheets
            .Where(sheet => sheet.Name != table.Sheet)
            .Select(sheet => sheet.Rows.Preview())
            .Where(rows => !rows.Exists(row => row.NumberCount >= BufferedRow.MinDataNumbers))
            .SelectMany(rows => rows, (_, row) => row.Text);

    private static string NamesOf(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"'{name}'"));

    private string WhyNoTable()
    {
        List<BufferedRow> rows =
        [
            .. sheets.SelectMany(sheet => sheet.Rows.Preview()).Where(row => row.FilledCount > 0),
        ];
        if (rows.Count == 0)
            return "The file is empty.";
        string found = rows.TrueForAll(row => row.NumberCount == 0)
            ? "The file has text, but no numbers under it."
            : "No row with four or more numbers was found near the top.";
        return found + " The table needs a row for each run or sample, and a column for each temperature.";
    }

    private TableSheet Named(string name) =>
        sheets.Find(sheet => sheet.Name.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException(
            $"There is no sheet '{name}'. The sheets are {NamesOf(sheets.Select(sheet => sheet.Name))}."
        );

    private SelectedTable? BestTable(ImportNotes notes)
    {
        List<SelectedTable> best =
        [
            .. sheets
                .Where(sheet => !sheet.IsHidden)
                .Select(TableIn)
                .OfType<SelectedTable>()
                .GroupBy(table => table.Structure.Header.TemperatureCount)
                .MaxBy(group => group.Key)
                ?? Enumerable.Empty<SelectedTable>(),
        ];
        if (best.Count > 1)
            throw new BadInputException(
                $"Several sheets hold tables: {NamesOf(best.Select(table => table.Sheet))}. "
                    + $"Choose one with {options.Names.Of("sheet")}."
            );
        if (sheets.Count > 1 && best.Count == 1)
            notes.AddAssumption(
                $"The sheet '{best[0].Sheet}' was read. "
                    + $"The sheets are {NamesOf(sheets.Select(sheet => sheet.Name))}."
            );
        return best.FirstOrDefault();
    }

    private SelectedTable? TableIn(TableSheet sheet)
    {
        SelectedTable? TableOf(TableRowSource rows, bool isTransposed) =>
            TableHeaderFinder.Find(rows, options.Keywords, isPart) is { } structure
                ? new(sheet.Name, rows, structure, isTransposed)
                : null;

        SelectedTable? upright = options.Transpose ? null : TableOf(sheet.Rows, isTransposed: false);
        if (upright?.Structure.Header.TemperatureCount >= AllTemperatures)
            return upright;
        List<BufferedRow> start = sheet.Rows.Preview();
        bool isCutShort = start.Count > MaxTransposedCells || start.Exists(row => row.FilledCount > MaxTransposedCells);
        SelectedTable? transposed = TableOf(TableTransposer.Transpose(start), isTransposed: true);
        bool isBetter =
            transposed?.Structure.Header.TemperatureCount >= AllTemperatures
            || (upright == null && !isCutShort && transposed?.Structure.Header.Names.FilledCount >= AllTemperatures);
        if (!options.Transpose && !isBetter)
            return upright;
        if (isCutShort)
            throw new BadInputException(
                $"A table with a column for each run may have at most {MaxTransposedCells} rows and "
                    + "columns. Transpose it, so that each run is a row."
            );
        return transposed;
    }
}
