using HxController.Lab.Formats;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>A sheet's rows, turned if they had to be, and their shape.</summary>
internal sealed record Table(string Sheet, Rows Rows, Outline Outline, bool IsTurned);

/// <summary>Finds the table among a file's sheets, whichever way round it lies.</summary>
internal sealed class SheetChooser(List<Sheet> sheets, ReadingOptions options, bool isPart = false)
{
    private const int AllTemperatures = 4;

    // It is turned from its preview, so all of it must lie within that.
    private const int MostTurned = 250;

    public Table Choose(Caveats caveats)
    {
        Table table = (options.Sheet is { } name && sheets[0].Name != "" ? TableIn(Named(name)) : Likeliest(caveats))
            ?? throw new BadInputException(WhyNoTable());
        if (table.IsTurned)
            caveats.Note("The table has its quantities down the side, so its lines here are its columns.");
        if (table.Outline.RowsPassedOver > 0)
            caveats.Note($"{table.Outline.RowsPassedOver} lines of numbers above the header were passed over.");
        return table;
    }

    /// <summary>The text of the sheets that hold no numbers to speak of.</summary>
    public IEnumerable<string> NotesBeside(Table table) =>
        sheets
            .Where(sheet => sheet.Name != table.Sheet)
            .Select(sheet => sheet.Rows.Preview())
            .Where(rows => !rows.Exists(row => row.Numbers >= KeptRow.ManyNumbers))
            .SelectMany(rows => rows, (_, row) => row.Text);

    private static string NamesOf(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"'{name}'"));

    private string WhyNoTable()
    {
        List<KeptRow> rows = [.. sheets.SelectMany(sheet => sheet.Rows.Preview()).Where(row => row.Filled > 0)];
        if (rows.Count == 0)
            return "The file is empty.";
        string found = rows.TrueForAll(row => row.Numbers == 0)
            ? "The file has text, but no numbers under it."
            : "No row with four or more numbers was found near the top.";
        return found + " The table needs a row for each run or sample, and a column for each temperature.";
    }

    private Sheet Named(string name) =>
        sheets.Find(sheet => sheet.Name.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException(
            $"There is no sheet '{name}'. The sheets are {NamesOf(sheets.Select(sheet => sheet.Name))}."
        );

    private Table? Likeliest(Caveats caveats)
    {
        List<Table> best =
        [
            .. sheets
                .Where(sheet => !sheet.IsHidden)
                .Select(TableIn)
                .OfType<Table>()
                .GroupBy(table => table.Outline.Header.TemperatureCount)
                .MaxBy(group => group.Key)
                ?? Enumerable.Empty<Table>(),
        ];
        if (best.Count > 1)
            throw new BadInputException(
                $"Several sheets hold tables: {NamesOf(best.Select(table => table.Sheet))}. Choose one with --sheet."
            );
        if (sheets.Count > 1 && best.Count == 1)
            caveats.Note($"Of the sheets {NamesOf(sheets.Select(sheet => sheet.Name))}, '{best[0].Sheet}' was read.");
        return best.FirstOrDefault();
    }

    private Table? TableIn(Sheet sheet)
    {
        Table? Outlined(Rows rows, bool isTurned) =>
            HeaderFinder.Find(rows, options.Lexicon, isPart) is { } outline
                ? new(sheet.Name, rows, outline, isTurned)
                : null;

        Table? upright = options.Transpose ? null : Outlined(sheet.Rows, isTurned: false);
        if (upright?.Outline.Header.TemperatureCount >= AllTemperatures)
            return upright;
        List<KeptRow> start = sheet.Rows.Preview();
        bool isCutShort = start.Count > MostTurned || start.Exists(row => row.Filled > MostTurned);
        Table? turned = Outlined(Transposer.Turn(start), isTurned: true);
        bool isBetter =
            turned?.Outline.Header.TemperatureCount >= AllTemperatures
            || (upright == null && !isCutShort && turned?.Outline.Header.Names.Filled >= AllTemperatures);
        if (!options.Transpose && !isBetter)
            return upright;
        if (isCutShort)
            throw new BadInputException(
                $"A table with its quantities down the side may have {MostTurned} cells each way. "
                    + "Transpose it, so that each run is a row."
            );
        return turned;
    }
}
