using HxController.Tables.Formats;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Layout;

/// <summary>A table's shape, from its first rows.</summary>
/// <param name="Header">Its headings, which are blank where it has none.</param>
/// <param name="Body">The first rows of data.</param>
/// <param name="Parser">For the language that its headings are in.</param>
internal sealed record TableStructure(TableHeader Header, List<BufferedRow> Body, HeadingParser Parser)
{
    /// <summary>Lines of text above the table.</summary>
    public List<string> TextAbove { get; init; } = [];

    /// <summary>Those beside it, and below its last row.</summary>
    public List<string> TextBesideAndBelow { get; init; } = [];

    /// <summary>Those between its rows.</summary>
    public List<string> TextBetweenRows { get; init; } = [];

    /// <summary>A line of text stands between the header and the first row.</summary>
    public bool StartsWithText { get; init; }

    /// <summary>The column at which notes beside it begin.</summary>
    public int ColumnCount { get; init; }

    /// <summary>Which side each stream is on that is named by its place or its fluid.</summary>
    public Dictionary<WordMeaning, Side> Streams { get; init; } = [];

    /// <summary>Rows that look like runs, but stand above the header.</summary>
    public int SkippedRows { get; init; }

    public KeywordDictionary Keywords => Parser.Keywords;

    public IEnumerable<int> Columns => Enumerable.Range(0, ColumnCount);

    /// <summary>The notes that may speak for the whole table, and not only for the rows below them.</summary>
    public IEnumerable<string> TextOutside => TextAbove.Concat(TextBesideAndBelow);

    public IEnumerable<string> Notes => TextOutside.Concat(TextBetweenRows);

    public ColumnHeading HeadingOf(int column) => WithSide(Header.Headings[column]);

    public ColumnHeading WithSide(ColumnHeading heading) =>
        heading is { Side: null, Stream: { } stream } && Streams.TryGetValue(stream, out Side side)
            ? heading with
            {
                Side = side,
            }
            : heading;

    /// <summary>The body's cells in one column; empty ones where there is no such column.</summary>
    public IEnumerable<string> CellsIn(int? column) => Body.Select(row => row[column]);

    public bool HasNumbers(int column) => CellsIn(column).Any(CellNumber.IsNumber);

    /// <summary>As a message names it.</summary>
    public string Describe(int column) => $"{column + 1} '{Header.Titles[column]}'";

    public string DescribeAll() => string.Join(", ", Columns.Select(Describe));
}
