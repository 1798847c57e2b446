using System.Globalization;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using CsvHelper;
using CsvHelper.Configuration;

namespace HxController.Monitor.Analysis;

/// <summary>One row of a table. It is good only until the next is read, since a long log is never held as text.</summary>
internal readonly record struct Row(int Line, int Count, Func<int, string> Cell, bool SpansLines = false)
{
    public static Row Of(int line, string[] cells) => new(line, cells.Length, index => cells[index]);

    public string this[int index] => index >= 0 && index < Count ? Cell(index).Trim() : "";

    public string[] Cells() => [.. Enumerable.Range(0, Count).Select(Cell).Select(cell => cell.Trim())];
}

/// <summary>The rows of a text file or of one sheet, which can be read more than once.</summary>
/// <param name="Read">Gives the rows from the top.</param>
/// <param name="Ragged">Whether a missing cell would shift the others, as it does between spaces.</param>
internal sealed partial record Rows(Func<IEnumerable<Row>> Read, bool Ragged = false)
{
    public const int Previewed = 300;

    private const string Spaces = " ";

    public static Rows OfText(Stream stream, List<string> assumptions)
    {
        List<string> start = [];
        using (StreamReader reader = TextFiles.Open(stream, out string? guessed))
        {
            char[] buffer = new char[1 << 18];
            string text = new(buffer, 0, reader.ReadBlock(buffer));
            if (text.Count(letter => letter < ' ' && !char.IsWhiteSpace(letter)) > Math.Max(3, text.Length / 100))
                throw new BadInputException(
                    "This is no text file. Save the table as CSV or xlsx; the older xls cannot be read."
                );
            if (guessed != null)
                assumptions.Add($"The file is not UTF-8, and was read as {guessed}.");
            start.AddRange(text.ReplaceLineEndings("\n").Split('\n').Take(Previewed));
        }

        // The right separator is the one that leaves the most cells that are numbers.
        string separator = new[] { "\t", ";", ",", "|", Spaces }.MaxBy(candidate =>
            Split(new StringReader(string.Join('\n', start)), candidate)
                .Sum(row => row.Cells().Count(Cells.IsNumber) is >= 4 and var numbers ? numbers : 0)
        )!;
        return new Rows(
            () =>
            {
                stream.Position = 0;
                return Split(TextFiles.Open(stream, out _), separator);
            },
            separator == Spaces
        );
    }

    public static List<(string Name, Rows Rows)> OfWorkbook(Stream stream)
    {
        try
        {
            using var book = new XLWorkbook(stream);
            return
            [
                .. book.Worksheets.Select(sheet =>
                {
                    int width = sheet.LastColumnUsed()?.ColumnNumber() ?? 0;
                    List<Row> rows =
                    [
                        .. sheet
                            .RowsUsed()
                            .Select(row =>
                                Row.Of(
                                    row.RowNumber(),
                                    [
                                        .. Enumerable
                                            .Range(1, Math.Min(width, 500))
                                            .Select(column => TextOf(row.Cell(column))),
                                    ]
                                )
                            ),
                    ];
                    return (sheet.Name, new Rows(() => rows));
                }),
            ];
        }
        catch (Exception problem) when (problem is not OutOfMemoryException)
        {
            throw new BadInputException(
                "This is not an xlsx workbook that can be read. Save it again as xlsx, or as CSV."
            );
        }
    }

    [GeneratedRegex(@"""[^""]*""|\S+")]
    public static partial Regex Word();

    private static string TextOf(IXLCell cell) =>
        (cell.HasFormula && !cell.CachedValue.IsBlank ? cell.CachedValue : cell.Value) switch
        {
            { IsNumber: true } value => value.GetNumber().ToString("G15", CultureInfo.InvariantCulture),
            { IsDateTime: true } value => value.GetDateTime().ToString("o", CultureInfo.InvariantCulture),
            { IsTimeSpan: true } value => value.GetTimeSpan().ToString("c", CultureInfo.InvariantCulture),
            var value => value.ToString(CultureInfo.InvariantCulture),
        };

    private static IEnumerable<Row> Split(TextReader text, string separator)
    {
        using (text)
        {
            if (separator == Spaces)
            {
                for (int number = 1; text.ReadLine() is { } line; number++)
                    yield return Row.Of(
                        number,
                        line.Contains('"', StringComparison.Ordinal)
                            ? [.. Word().Matches(line).Select(word => word.Value.Trim('"'))]
                            : line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                    );
                yield break;
            }

            using var csv = new CsvParser(
                text,
                new CsvConfiguration(CultureInfo.InvariantCulture)
                {
                    Delimiter = separator,
                    BadDataFound = null,
                    IgnoreBlankLines = false,
                    MaxFieldSize = 1 << 20,
                }
            );
            string Cell(int index) => csv[index];
            Func<int, string> cell = Cell;
            for (int before = 0; csv.Read(); before = csv.RawRow)
                yield return new Row(before + 1, csv.Count, cell, csv.RawRow > before + 1);
        }
    }
}
