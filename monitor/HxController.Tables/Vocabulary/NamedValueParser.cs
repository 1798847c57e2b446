using System.Text.RegularExpressions;
using HxController.Design;

namespace HxController.Tables.Vocabulary;

/// <summary>A value with its unit, if it has one, and the words before it.</summary>
internal readonly record struct NamedValue(string Name, string Value);

/// <summary>Finds the values in a line such as "Hot in: 60.0 C  Hot flow = 2 L/min".</summary>
internal static partial class NamedValueParser
{
    private const int MaxLineLength = 2000;
    private const int MaxWordsInUnit = 3;

    private static readonly char[] Punctuation =
    [
        ' ',
        '\t',
        ',',
        ';',
        '|',
        '"',
        '{',
        '}',
        ':',
        '=',
        '#',
        '>',
        '-',
        '&',
    ];

    /// <summary>Each value follows a colon or an equals sign, and may be a word.</summary>
    public static List<NamedValue> Assigned(string line) => Find(line, AfterSign());

    /// <summary>Each value is a number, after anything.</summary>
    public static List<NamedValue> Mentioned(string line) => Find(line, AnyNumber());

    private static List<NamedValue> Find(string line, Regex values)
    {
        List<NamedValue> found = [];
        int from = 0;
        for (
            Match value = values.Match(line.Length > MaxLineLength ? "" : line);
            value.Success;
            value = values.Match(line, from)
        )
        {
            string name = line[from..value.Index].Trim(Punctuation);
            from = value.Index + value.Length;
            string unit = UnitAt(line, ref from);
            found.Add(new NamedValue(name, $"{value.Groups["value"].Value} {unit}".Trim()));
        }
        return found;
    }

    // Returns the longest sequence of words that is a unit, and moves past it.
    private static string UnitAt(string line, ref int from)
    {
        CaptureCollection words = UnitWords().Match(line, from).Groups["word"].Captures;
        for (int last = Math.Min(words.Count, MaxWordsInUnit) - 1; last >= 0; last--)
        {
            int end = words[last].Index + words[last].Length;
            string unit = line[words[0].Index..end];
            // An unknown unit stays with its value, so that it is reported.
            bool isUnknownUnit = last == 0 && unit.Length > 1 && unit.Contains('/');
            if (UnitParser.KindOf(unit) == null && !isUnknownUnit)
                continue;
            from = end;
            return TextNormalizer.Plain(unit).Trim('[', ']');
        }
        return "";
    }

    [GeneratedRegex(
        """[:=](?<!\d:(?=\d\d))[ \t]*"?(?<value>(\d{4}-\d\d-\d\d[T ])?\d+(:\d\d)+([.,]\d+)?|[-+]?\d+([.,]\d+)?([eE][-+]?\d+)?|\p{L}[\w-]*\b(?!\s*[:=]))""",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex AfterSign();

    // Not the digits of a tag, of a unit, or of a label that a sign follows.
    [GeneratedRegex(
        @"(?<![\p{L}\d.^]|\p{L}-)(?<value>-?(?>\d+([.,]\d+)*([eE][-+]?\d+)?))(?! ?[:=])( ?± ?[\d.,]+)?",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex AnyNumber();

    // A word that a sign follows is the next value's name.
    [GeneratedRegex(@"\G[ \t]*((?<word>(?>[^\s,;|"":=}&]+))(?! ?[:=]) ?)+", RegexOptions.ExplicitCapture)]
    private static partial Regex UnitWords();
}
