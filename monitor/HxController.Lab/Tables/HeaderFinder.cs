using HxController.Lab.Formats;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Finds where a table's data begin, and which rows above them are its header.</summary>
internal sealed class HeaderFinder
{
    private const int TallestHeader = 4;

    // Fewer may be no more than a list of settings above the table.
    private const int FewestTemperatures = 2;

    private readonly List<KeptRow> rows;
    private readonly List<HeadingReader> readers;
    private readonly bool ragged;
    private readonly int fewestNumbers;

    private HeaderFinder(Rows table, Lexicon lexicon, bool isPart)
    {
        fewestNumbers = isPart ? 1 : KeptRow.ManyNumbers;
        rows = table.Preview().FindAll(row => row.Filled > 0);
        readers = [.. lexicon.Languages.Select(language => new HeadingReader(language))];
        ragged = table.Ragged;
    }

    /// <summary>Null where no rows of numbers are found.</summary>
    /// <param name="table">Its rows.</param>
    /// <param name="lexicon">The words of its headings.</param>
    /// <param name="isPart">Other files hold the rest of the log, so this one may have a single reading in a row.</param>
    public static Outline? Find(Rows table, Lexicon lexicon, bool isPart = false) =>
        new HeaderFinder(table, lexicon, isPart).Find();

    private static bool IsText(KeptRow row) => row.Filled >= 2 && 2 * row.Numbers < row.Filled && !row.IsData;

    private Outline? Find()
    {
        IEnumerable<int> starts = Enumerable
            .Range(0, rows.Count)
            .Where(at => rows[at].IsData && (at == 0 || !rows[at - 1].IsData));
        List<Candidate> candidates = [.. starts.Select(BestAbove)];
        if (
            candidates
                .Where(one => one.Header.TemperatureCount >= FewestTemperatures)
                .MaxBy(one => one.Header.SignalCount) is
            { } named
        )
            return Outlined(named);
        // With no names to go by, the table is the longest run of numbers, from where its header first stands.
        int Length(Candidate one) =>
            rows.Skip(one.Start).TakeWhile(row => row.IsData && row.Numbers >= fewestNumbers).Count();
        if (
            candidates.Where(one => Length(one) > 0).MaxBy(one => (one.Header.Names.Filled > 0, Length(one)))
            is not { } longest
        )
            return null;
        return Outlined(candidates.First(one => one.Header.Names.Text == longest.Header.Names.Text && Length(one) > 0));
    }

    // Of equals, the first language and the highest row, since what stands under a whole header is units or tags.
    private Candidate BestAbove(int start)
    {
        List<KeptRow> block = BlockAbove(start);
        // LabVIEW puts its units well above the names.
        List<KeptRow> farUnits =
        [
            .. rows.Take(start).Where(row => row.IsOfUnits && !block.Exists(near => near.Line == row.Line)).TakeLast(1),
        ];
        Candidate Named(int at, HeadingReader reader) =>
            new(
                start,
                new Header(
                    [.. block[..at].AsEnumerable().Reverse()],
                    Widened(block[at], start),
                    [.. block[(at + 1)..], .. farUnits],
                    reader
                ),
                reader
            );

        int[] named = [.. Enumerable.Range(0, block.Count).Where(at => !block[at].IsOfUnits)];
        if (named.Length == 0)
            return new(
                start,
                new Header([], Widened(new KeptRow(rows[start].Line - 1, []), start), block, readers[0]),
                readers[0]
            );
        Candidate best = readers
            .SelectMany(reader => named.Select(at => Named(at, reader)))
            .MaxBy(one => one.Header.SignalCount)!;
        return best.Header.TemperatureCount >= FewestTemperatures ? best : Named(named[^1], readers[0]);
    }

    // Section titles and notes may stand between a header and its data.
    private List<KeptRow> BlockAbove(int start)
    {
        KeptRow data = rows[start];
        List<KeptRow> upwards =
        [
            .. rows.Take(start)
                .Reverse()
                .TakeWhile(row => !row.IsData)
                .Select(row => ragged ? SpacedHeader.Joined(row, data, readers[0].Lexicon) : row),
        ];
        bool IsWide(KeptRow row) => IsText(row) && (2 * row.Filled > data.Numbers || row.IsOfUnits);
        List<KeptRow> block =
        [
            .. upwards.SkipWhile(row => !IsWide(row)).TakeWhile(IsText).Take(TallestHeader).Reverse(),
        ];
        if (ragged)
            return block.Count == 0 ? block : [.. block.SkipLast(1).Where(row => row.Filled == data.Filled), block[^1]];
        return block.Count == 0 && upwards.Count > 0 && SpacedHeader.Parted(upwards[0], data) is { } parted
            ? [parted]
            : block;
    }

    private KeptRow Widened(KeptRow names, int start)
    {
        // R gives no heading to its column of row numbers.
        int shift =
            names.Cells.Length == rows[start].Cells.Length - 1 && rows[start] is { Cells: ["1", .., not ""] } ? 1 : 0;
        IEnumerable<int> columns = Enumerable.Range(-shift, Math.Max(names.Cells.Length, rows[start].Cells.Length));
        return new(names.Line, [.. columns.Select(column => column < 0 ? "run" : names[column])]);
    }

    private Outline Outlined(Candidate chosen)
    {
        Header header = chosen.Header;
        List<KeptRow> after = rows.FindAll(row => row.Line > header.LastLine);
        List<KeptRow> body = after.FindAll(row => row.IsData);
        if (ragged && header.Names.Filled > 0 && header.Names.Filled != body[0].Filled)
            throw new BadInputException(
                $"The heading on line {header.Names.Line} does not split into the {body[0].Filled} columns of the rows. "
                    + "Save the table with tabs, commas or semicolons between its columns."
            );
        List<KeptRow> above =
        [
            .. rows.TakeWhile(row =>
                row.Line < header.Names.Line || (row.Line == header.Names.Line && row.Filled == 1)
            ),
        ];
        int end = EndOf(header, body);
        int lastData = after.FindLastIndex(row => row.IsData);
        IEnumerable<string> beside = after
            .Prepend(header.Names)
            .Select(row => string.Join('\t', row.Cells.Skip(end)).Trim());
        return new Outline(header, body, chosen.Reader)
        {
            Above = [.. Paired(above), .. above.Select(row => row.Text)],
            Around = [.. beside.Where(text => text != ""), .. after.Skip(lastData + 1).Select(row => row.Text)],
            Within = [.. after.Take(lastData).Where(row => !row.IsData).Select(row => row.Text)],
            OpensWithText = !after[0].IsData,
            End = end,
            Streams = StreamNamer.Sides(header, body),
            RowsPassedOver = above.Count(row => row.Numbers >= KeptRow.ManyNumbers && row.Numbers == row.Filled),
        };
    }

    // The first column with no heading, after the last that has one and is mostly numbers.
    private static int EndOf(Header header, List<KeptRow> body)
    {
        bool IsSolid(int column) =>
            header.Titles[column] != ""
            && !CellNumber.IsIn(header.Titles[column])
            && 2 * body.Count(row => CellNumber.IsIn(row[column])) > body.Count;
        int last = Enumerable.Range(0, header.Titles.Length).LastOrDefault(IsSolid, -1);
        int blank = Array.IndexOf(header.Titles, "", last + 1);
        return last < 0 || blank < 0 ? header.Titles.Length : blank;
    }

    // A small table above the table: names on one line, and their values on the next.
    private static IEnumerable<string> Paired(List<KeptRow> above) =>
        from pair in above.Zip(above.Skip(1))
        where pair.First.Numbers == 0 && pair.Second.IsData && pair.First.Filled == pair.Second.Filled
        from cell in pair.First.Cells.Zip(pair.Second.Cells)
        select $"{cell.First}\t{cell.Second}";

    /// <summary>A header, and the index of the row of data that it stands over.</summary>
    private sealed record Candidate(int Start, Header Header, HeadingReader Reader);
}
