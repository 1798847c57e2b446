using System.Text.RegularExpressions;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Formats;

/// <summary>
/// Reads a serial log of name=value pairs, with each sample on one or a few lines. Any other line, such as a start-up
/// message, becomes a row of one cell.
/// </summary>
internal sealed partial class SerialLogReader
{
    private const string TimeColumn = "time";

    private readonly List<string> names;

    private SerialLogReader(List<string> names) => this.names = names;

    /// <summary>Null where the lines are not of this kind.</summary>
    public static SerialLogReader? Recognise(string[] lines)
    {
        List<NamedValue>[] read = Array.ConvertAll(lines, ValuesIn);
        int assigned = read.Sum(values => values.Count(value => CellNumber.IsNumber(value.Value)));
        int unnamed = lines.Where((_, at) => read[at].Count == 0).Sum(line => Number().Count(line));
        var counts = read.SelectMany(values => values).CountBy(value => value.Name).ToDictionary();
        int most = counts.Values.DefaultIfEmpty().Max();
        // In a long log, a name that occurs only once is part of the start-up message.
        List<string> names =
        [
            .. read.OrderByDescending(values => values.Count)
                .SelectMany(values => values, (_, value) => value.Name)
                .Distinct()
                .Where(name => 3 * counts[name] > most),
        ];
        return assigned > unnamed && names.Count >= BufferedRow.MinDataNumbers ? new SerialLogReader(names) : null;
    }

    public IEnumerable<TableRow> Read(TextReader text)
    {
        using TextReader owned = text;
        yield return TableRow.Of(0, [.. names]);
        string[]? cells = null;
        int began = 0;
        for (int number = 1; text.ReadLine() is { } line; number++)
        {
            List<NamedValue> values = ValuesIn(line).FindAll(value => names.Contains(value.Name));
            List<NamedValue> readings = values.FindAll(value => value.Name != TimeColumn);
            bool isNote = values.Count == 0 && line.Any(char.IsLetter);
            if (cells != null && (isNote ? !cells.Contains("") : readings.Exists(value => StartsSample(value, cells))))
            {
                yield return TableRow.Of(began, cells);
                cells = null;
            }
            if (isNote)
                yield return TableRow.Of(number, [line]);
            if (values.Count > 0 && cells == null)
                (cells, began) = (names.ConvertAll(_ => "").ToArray(), number);
            foreach (NamedValue value in values)
                cells![names.IndexOf(value.Name)] = value.Value;
        }
        if (cells != null)
            yield return TableRow.Of(began, cells);
    }

    private bool StartsSample(NamedValue value, string[] cells) =>
        value.Name == names.Find(name => name != TimeColumn) || cells[names.IndexOf(value.Name)] != "";

    // Empty if the line has unnamed numbers too, as in a table whose first column ends in colons.
    private static List<NamedValue> ValuesIn(string line)
    {
        Match stamp = LeadingClock().Match(line);
        string rest = line[stamp.Length..];
        List<NamedValue> values = NamedValueParser.Assigned(rest);
        int explained = values.Sum(value => Number().Count(value.Name) + Number().Count(value.Value));
        if (
            values.Count == 0
            || values.Exists(value => !value.Name.Any(char.IsLetter))
            || Number().Count(rest) > explained
        )
            return [];
        if (values.DistinctBy(value => value.Name).Count() < values.Count)
            values = WithGroupNames(values);
        if (stamp.Success)
            values.Insert(0, new NamedValue(TimeColumn, stamp.Groups["clock"].Value));
        return values;
    }

    // In "HOT in=60 out=41 COLD in=15 out=40", HOT applies until COLD.
    private static List<NamedValue> WithGroupNames(List<NamedValue> values)
    {
        string group = "";
        return values.ConvertAll(value =>
        {
            if (value.Name.LastIndexOf(' ') < 0)
                return value with { Name = group + value.Name };
            group = value.Name[..(value.Name.LastIndexOf(' ') + 1)];
            return value;
        });
    }

    [GeneratedRegex(@"\d+([.,]\d+)?")]
    private static partial Regex Number();

    // The timestamp that the Arduino serial monitor and other terminals put before a line.
    [GeneratedRegex(
        @"^\s*\[?(?<clock>([\d./-]{8,10}[T ])?\d+(:\d\d)+([.,]\d+)?|\d+(\.\d+)?(?=\]| ?m?s\b))( ?m?s\b)?\]?"
    )]
    private static partial Regex LeadingClock();
}
