using HxController.Tables.Formats;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Layout;

/// <summary>Finds where a table's data begin, and which rows above them are its header.</summary>
internal sealed class TableHeaderFinder
{
    private const int MaxHeaderRows = 4;

    // Fewer may be no more than a list of settings above the table.
    private const int MinTemperatures = 2;

    private readonly List<BufferedRow> rows;
    private readonly List<HeadingParser> readers;
    private readonly bool isSpaceSeparated;
    private readonly int minNumbers;

    private TableHeaderFinder(TableRowSource table, KeywordDictionary keywords, bool isPart)
    {
        minNumbers = isPart ? 1 : BufferedRow.MinDataNumbers;
        rows = table.Preview().FindAll(row => row.FilledCount > 0);
        readers = [.. keywords.Languages.Select(language => new HeadingParser(language))];
        isSpaceSeparated = table.IsSpaceSeparated;
    }

    /// <summary>Null where no rows of numbers are found.</summary>
    /// <param name="table">Its rows.</param>
    /// <param name="keywords">The words of its headings.</param>
    /// <param name="isPart">Other files hold the rest of the log, so this one may have a single reading in a row.</param>
    public static TableStructure? Find(TableRowSource table, KeywordDictionary keywords, bool isPart = false) =>
        new TableHeaderFinder(table, keywords, isPart).Find();

    private static bool IsText(BufferedRow row) =>
        row.FilledCount >= 2 && 2 * row.NumberCount < row.FilledCount && !row.IsData;

    private TableStructure? Find()
    {
        IEnumerable<int> starts = Enumerable
            .Range(0, rows.Count)
            .Where(at => rows[at].IsData && (at == 0 || !rows[at - 1].IsData));
        List<HeaderCandidate> candidates = [.. starts.Select(BestAbove)];
        if (
            candidates
                .Where(one => one.Header.TemperatureCount >= MinTemperatures)
                .MaxBy(one => one.Header.SignalCount) is
            { } named
        )
            return StructureOf(named);
        // With no known headings, the table is the longest block of numbers, from the first occurrence of its header.
        int Length(HeaderCandidate one) =>
            rows.Skip(one.Start).TakeWhile(row => row.IsData && row.NumberCount >= minNumbers).Count();
        if (
            candidates.Where(one => Length(one) > 0).MaxBy(one => (one.Header.Names.FilledCount > 0, Length(one)))
            is not { } longest
        )
            return null;
        return StructureOf(
            candidates.First(one => one.Header.Names.Text == longest.Header.Names.Text && Length(one) > 0)
        );
    }

    // Ties go to the first language and the highest row, since rows under a complete header are units or tags.
    private HeaderCandidate BestAbove(int start)
    {
        List<BufferedRow> block = BlockAbove(start);
        // LabVIEW puts its units well above the names.
        List<BufferedRow> farUnits =
        [
            .. rows.Take(start).Where(row => row.IsUnitRow && !block.Exists(near => near.Line == row.Line)).TakeLast(1),
        ];
        HeaderCandidate Named(int at, HeadingParser reader) =>
            new(
                start,
                new TableHeader(
                    [.. block[..at].AsEnumerable().Reverse()],
                    Padded(block[at], start),
                    [.. block[(at + 1)..], .. farUnits],
                    reader
                ),
                reader
            );

        int[] named = [.. Enumerable.Range(0, block.Count).Where(at => !block[at].IsUnitRow)];
        if (named.Length == 0)
            return new(
                start,
                new TableHeader([], Padded(new BufferedRow(rows[start].Line - 1, []), start), block, readers[0]),
                readers[0]
            );
        HeaderCandidate best = readers
            .SelectMany(reader => named.Select(at => Named(at, reader)))
            .MaxBy(one => one.Header.SignalCount)!;
        return best.Header.TemperatureCount >= MinTemperatures ? best : Named(named[^1], readers[0]);
    }

    // Section titles and notes may stand between a header and its data.
    private List<BufferedRow> BlockAbove(int start)
    {
        BufferedRow data = rows[start];
        List<BufferedRow> upwards =
        [
            .. rows.Take(start)
                .Reverse()
                .TakeWhile(row => !row.IsData)
                .Select(row => isSpaceSeparated ? SpaceSeparatedHeader.JoinWords(row, data, readers[0].Keywords) : row),
        ];
        bool IsWide(BufferedRow row) => IsText(row) && (2 * row.FilledCount > data.NumberCount || row.IsUnitRow);
        List<BufferedRow> block =
        [
            .. upwards.SkipWhile(row => !IsWide(row)).TakeWhile(IsText).Take(MaxHeaderRows).Reverse(),
        ];
        if (isSpaceSeparated)
            return block.Count == 0
                ? block
                : [.. block.SkipLast(1).Where(row => row.FilledCount == data.FilledCount), block[^1]];
        return block.Count == 0 && upwards.Count > 0 && SpaceSeparatedHeader.Split(upwards[0], data) is { } parted
            ? [parted]
            : block;
    }

    private BufferedRow Padded(BufferedRow names, int start)
    {
        // R gives no heading to its column of row numbers.
        int shift =
            names.Cells.Length == rows[start].Cells.Length - 1 && rows[start] is { Cells: ["1", .., not ""] } ? 1 : 0;
        IEnumerable<int> columns = Enumerable.Range(-shift, Math.Max(names.Cells.Length, rows[start].Cells.Length));
        return new(names.Line, [.. columns.Select(column => column < 0 ? "run" : names[column])]);
    }

    private TableStructure StructureOf(HeaderCandidate chosen)
    {
        TableHeader header = chosen.Header;
        List<BufferedRow> after = rows.FindAll(row => row.Line > header.LastLine);
        List<BufferedRow> body = after.FindAll(row => row.IsData);
        if (isSpaceSeparated && header.Names.FilledCount > 0 && header.Names.FilledCount != body[0].FilledCount)
            throw new BadInputException(
                $"The header on line {header.Names.Line} cannot be split into the "
                    + $"{body[0].FilledCount} columns of the rows. "
                    + "Save the table with tabs, commas or semicolons between its columns."
            );
        List<BufferedRow> above =
        [
            .. rows.TakeWhile(row =>
                row.Line < header.Names.Line || (row.Line == header.Names.Line && row.FilledCount == 1)
            ),
        ];
        int end = EndOf(header, body);
        int lastData = after.FindLastIndex(row => row.IsData);
        IEnumerable<string> beside = after
            .Prepend(header.Names)
            .Select(row => string.Join('\t', row.Cells.Skip(end)).Trim());
        return new TableStructure(header, body, chosen.Reader)
        {
            TextAbove = [.. NameValuePairs(above), .. above.Select(row => row.Text)],
            TextBesideAndBelow =
            [
                .. beside.Where(text => text != ""),
                .. after.Skip(lastData + 1).Select(row => row.Text),
            ],
            TextBetweenRows = [.. after.Take(lastData).Where(row => !row.IsData).Select(row => row.Text)],
            StartsWithText = !after[0].IsData,
            ColumnCount = end,
            Streams = HotColdSideDetector.Sides(header, body),
            SkippedRows = above.Count(row =>
                row.NumberCount >= BufferedRow.MinDataNumbers && row.NumberCount == row.FilledCount
            ),
        };
    }

    // The first column with no heading, after the last that has one and is mostly numbers.
    private static int EndOf(TableHeader header, List<BufferedRow> body)
    {
        bool IsNumeric(int column) =>
            header.Titles[column] != ""
            && !CellNumber.IsNumber(header.Titles[column])
            && 2 * body.Count(row => CellNumber.IsNumber(row[column])) > body.Count;
        int last = Enumerable.Range(0, header.Titles.Length).LastOrDefault(IsNumeric, -1);
        int blank = Array.IndexOf(header.Titles, "", last + 1);
        return last < 0 || blank < 0 ? header.Titles.Length : blank;
    }

    // A small table above the table: names on one line, and their values on the next.
    private static IEnumerable<string> NameValuePairs(List<BufferedRow> above) =>
        from pair in above.Zip(above.Skip(1))
        where pair.First.NumberCount == 0 && pair.Second.IsData && pair.First.FilledCount == pair.Second.FilledCount
        from cell in pair.First.Cells.Zip(pair.Second.Cells)
        select $"{cell.First}\t{cell.Second}";

    /// <summary>A possible header, and the index of the first data row under it.</summary>
    private sealed record HeaderCandidate(int Start, TableHeader Header, HeadingParser Reader);
}
