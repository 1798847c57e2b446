using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using HxController.Recording.Files;

namespace HxController.Lab.Tables;

/// <summary>Rows from text, whatever its encoding and whatever stands between its cells.</summary>
internal static partial class TextTable
{
    private const string Spaces = " ";
    private const int SniffedLetters = 1 << 18;
    private const int LongestCell = 1 << 20;

    private static readonly string[] Separators = ["\t", ";", ",", "|", Spaces];

    public static Rows Open(Stream stream, List<string> assumptions)
    {
        string start = FirstLines(stream, assumptions);

        // The right separator is the one that leaves the most cells that are numbers.
        string separator = Separators.MaxBy(candidate => NumbersIn(Split(new StringReader(start), candidate)))!;
        IEnumerable<Row> FromTheTop()
        {
            stream.Position = 0;
            return Split(TextFiles.Open(stream, out _), separator);
        }

        return new Rows(FromTheTop, Ragged: separator == Spaces);
    }

    private static string FirstLines(Stream stream, List<string> assumptions)
    {
        using StreamReader reader = TextFiles.Open(stream, out string? guessed);
        char[] buffer = new char[SniffedLetters];
        string text = new(buffer, 0, reader.ReadBlock(buffer));
        int controlCodes = text.Count(letter => letter < ' ' && !char.IsWhiteSpace(letter));
        if (controlCodes > Math.Max(3, text.Length / 100))
            throw new BadInputException(
                "This is no text file. Save the table as CSV or xlsx; the older xls cannot be read."
            );
        if (guessed != null)
            assumptions.Add($"The file is not UTF-8, and was read as {guessed}.");
        return string.Join('\n', text.ReplaceLineEndings("\n").Split('\n').Take(Rows.Previewed));
    }

    private static int NumbersIn(IEnumerable<Row> rows) =>
        rows.Select(row => row.Cells().Count(Cells.IsNumber)).Where(numbers => numbers >= Cells.FewestNumbers).Sum();

    private static IEnumerable<Row> Split(TextReader text, string separator) =>
        separator == Spaces ? SplitAtSpaces(text) : SplitAsCsv(text, separator);

    private static IEnumerable<Row> SplitAtSpaces(TextReader text)
    {
        using (text)
            for (int number = 1; text.ReadLine() is { } line; number++)
                yield return Row.Of(number, WordsIn(line));
    }

    private static string[] WordsIn(string line) =>
        line.Contains('"', StringComparison.Ordinal)
            ? [.. Word().Matches(line).Select(word => word.Value.Trim('"'))]
            : line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static IEnumerable<Row> SplitAsCsv(TextReader text, string separator)
    {
        var format = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = null,
            IgnoreBlankLines = false,
            MaxFieldSize = LongestCell,
        };
        using var csv = new CsvParser(text, format);
        Func<int, string> cell = index => csv[index];
        for (int before = 0; csv.Read(); before = csv.RawRow)
            yield return new Row(before + 1, csv.Count, cell, SpansLines: csv.RawRow > before + 1);
    }

    [GeneratedRegex(@"""[^""]*""|\S+")]
    private static partial Regex Word();
}
