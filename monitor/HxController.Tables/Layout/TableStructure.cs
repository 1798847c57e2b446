using HxController.Tables.Formats;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Layout;

/// <summary>A table's header, first data rows and surrounding text.</summary>
/// <param name="Header">Its headings, which are blank where it has none.</param>
/// <param name="Body">The first rows of data.</param>
/// <param name="Parser">For the language that its headings are in.</param>
internal sealed record TableStructure(TableHeader Header, List<BufferedRow> Body, HeadingParser Parser)
{
    /// <summary>Lines of text above the table.</summary>
    public List<string> TextAbove { get; init; } = [];

    /// <summary>Text beside the table, and below its last row.</summary>
    public List<string> TextBesideAndBelow { get; init; } = [];

    /// <summary>Text between the table's rows.</summary>
    public List<string> TextBetweenRows { get; init; } = [];

    /// <summary>There is a line of text between the header and the first row.</summary>
    public bool StartsWithText { get; init; }

    /// <summary>The number of columns. Any cells further right are notes.</summary>
    public int ColumnCount { get; init; }

    /// <summary>The side of each stream that is named by its place or its fluid.</summary>
    public Dictionary<WordMeaning, Side> Streams { get; init; } = [];

    /// <summary>Rows that look like runs, but are above the header.</summary>
    public int SkippedRows { get; init; }

    public KeywordDictionary Keywords => Parser.Keywords;

    public IEnumerable<int> Columns => Enumerable.Range(0, ColumnCount);

    /// <summary>The notes that may apply to the whole table, and not only to the rows below them.</summary>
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

    /// <summary>A column, for a message.</summary>
    public string Describe(int column) => $"{column + 1} '{Header.Titles[column]}'";

    public string DescribeAll() => string.Join(", ", Columns.Select(Describe));
}
