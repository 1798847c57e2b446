using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using HxController.Recording.Files;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Formats;

/// <summary>Reads CSV, TSV and space-separated text. It detects the encoding and the separator.</summary>
internal static partial class DelimitedTextReader
{
    private const string Spaces = " ";
    private const int SampleLength = 1 << 18;
    private const int MaxCellLength = 1 << 20;

    private static readonly string[] Separators = ["\t", ";", ",", "|"];

    public static TableRowSource Open(Stream stream, List<string> assumptions)
    {
        string start = FirstLines(stream, assumptions);

        string separator = SeparatorOf(start);
        TextReader OpenAtStart()
        {
            stream.Position = 0;
            return TextFileReader.Open(stream, out _);
        }
        if (SerialLogReader.Recognise(start.Split('\n')) is { } log)
            return new TableRowSource(() => log.Read(OpenAtStart()));
        return new TableRowSource(() => Split(OpenAtStart(), separator), IsSpaceSeparated: separator == Spaces);
    }

    /// <summary>The message for a <see cref="CsvHelperException"/>.</summary>
    public static BadInputException CellTooLong() =>
        new("A cell is over 1 MB long. Look for a quotation mark that is not closed.");

    // The right separator puts the most digits into numeric cells. Spaces also split titles and dates into numbers, so
    // they must score far higher than any other.
    private static string SeparatorOf(string start)
    {
        int DigitsWith(string separator) =>
            Split(new StringReader(start), separator)
                .Where(row => row.Count > 1)
                .SelectMany(row => row.Cells())
                .Where(CellNumber.IsNumber)
                .Sum(cell => cell.Count(char.IsDigit));
        (string best, int digits) = Separators.Select(one => (one, Digits: DigitsWith(one))).MaxBy(one => one.Digits);
        return DigitsWith(Spaces) > 2 * digits ? Spaces : best;
    }

    private static string FirstLines(Stream stream, List<string> assumptions)
    {
        using StreamReader reader = TextFileReader.Open(stream, out string? guessed);
        char[] buffer = new char[SampleLength];
        string text = new(buffer, 0, reader.ReadBlock(buffer));
        int controlCodes = text.Count(letter => letter is < ' ' and not '\e' && !char.IsWhiteSpace(letter));
        if (controlCodes > Math.Max(3, text.Length / 100))
            throw new BadInputException("This is not a text file. Save the table as CSV, xlsx or xls.");
        if (Markup().IsMatch(text))
            throw new BadInputException("This file is HTML or XML, not a table. Save the table as CSV or xlsx.");
        if (guessed != null)
            assumptions.Add($"The file is not UTF-8, and was read as {guessed}.");
        return string.Join('\n', text.ReplaceLineEndings("\n").Split('\n').Take(TableRowSource.PreviewRows));
    }

    private static IEnumerable<TableRow> Split(TextReader text, string separator) =>
        separator == Spaces ? SplitAtSpaces(text) : SplitAsCsv(text, separator);

    private static IEnumerable<TableRow> SplitAtSpaces(TextReader text)
    {
        using (text)
            for (int number = 1; text.ReadLine() is { } line; number++)
                yield return TableRow.Of(number, WordsIn(line));
    }

    private static string[] WordsIn(string line) =>
        line.Contains('"', StringComparison.Ordinal)
            ? [.. Word().Matches(line).Select(word => word.Value.Trim('"'))]
            : line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static IEnumerable<TableRow> SplitAsCsv(TextReader text, string separator)
    {
        var format = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = null,
            IgnoreBlankLines = false,
            MaxFieldSize = MaxCellLength,
        };
        using var csv = new CsvParser(text, format);
        Func<int, string> cell = index => csv[index];
        for (int before = 0; csv.Read(); before = csv.RawRow)
            yield return new TableRow(before + 1, csv.Count, cell, SpansLines: csv.RawRow > before + 1);
    }

    [GeneratedRegex(@"""[^""]*""|\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^\s*<(!|\?|html|table)", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();
}
