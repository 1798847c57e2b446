using System.Globalization;
using System.Text.RegularExpressions;
using HxController.Design;

namespace HxController.Tables.Vocabulary;

/// <summary>A number as it is written in a cell, such as 60,5 or (1 200 ± 20) L/h.</summary>
/// <param name="Value">In its own unit.</param>
/// <param name="Decimals">How many it was written with.</param>
/// <param name="Unit">Whatever follows it.</param>
/// <param name="IsGrouped">A lone point or comma was taken to mark thousands.</param>
internal readonly partial record struct CellNumber(double Value, int Decimals, string Unit = "", bool IsGrouped = false)
{
    private const int MaxLength = 64;

    // Up to this many digits, a whole number over a power of ten is the nearest double.
    private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, 16).Select(power => Math.Pow(10, power))];

    public static bool IsNumber(string cell) =>
        Read(cell, '.') is { } number && (number.Unit == "" || UnitParser.KindOf(number.Unit) != null);

    public static CellNumber? Read(string cell, char decimalMark)
    {
        if (cell.Length is 0 or > MaxLength)
            return null;
        if (ParseFast(cell, decimalMark) is { } simple)
            return simple;
        if (cell.AsSpan().IndexOf(decimalMark == '.' ? ',' : '.') < 0 && Parse(cell.Replace(',', '.')) is { } plain)
            return plain;
        if (NumberPattern().Match(TextNormalizer.Plain(cell)) is not { Success: true } parts)
            return null;
        return FromDigits(parts.Groups["digits"].Value, decimalMark) is { } number
            ? number with
            {
                Unit = parts.Groups["unit"].Value,
            }
            : null;
    }

    /// <summary>The decimal mark that this cell shows unambiguously. 1,200 shows none.</summary>
    public static char? MarkIn(string cell, bool mayBeThousands)
    {
        string digits =
            cell.Length > MaxLength ? "" : NumberPattern().Match(TextNormalizer.Plain(cell)).Groups["digits"].Value;
        int last = digits.LastIndexOfAny(['.', ',']);
        if (last < 0 || (mayBeThousands && Grouped().IsMatch(digits)))
            return null;
        return digits[last];
    }

    // Handles almost every cell of a long log, much faster than double.Parse.
    private static CellNumber? ParseFast(string cell, char decimalMark)
    {
        int mark = cell.IndexOf(decimalMark);
        if (cell.Length >= PowersOfTen.Length || (mark >= 0 && cell.Length == 1))
            return null;
        long digits = 0;
        for (int at = 0; at < cell.Length; at++)
        {
            if (char.IsAsciiDigit(cell[at]))
                digits = 10 * digits + (cell[at] - '0');
            else if (at != mark)
                return null;
        }
        int decimals = mark < 0 ? 0 : cell.Length - mark - 1;
        return new CellNumber(digits / PowersOfTen[decimals], decimals);
    }

    private static CellNumber? FromDigits(string written, char decimalMark)
    {
        string digits = written.Replace(" ", "").Replace("'", "");
        char[] marks = [.. digits.Where(letter => letter is '.' or ',')];
        if (marks is [var only] && (only == decimalMark || !Grouped().IsMatch(written)))
            return Parse(digits.Replace(',', '.'));
        if (marks is [])
            return Parse(digits);
        if (Grouped().IsMatch(digits))
            return Parse(digits.Replace(marks[0].ToString(), "")) is { } whole
                ? whole with
                {
                    IsGrouped = marks.Length == 1,
                }
                : null;
        return GroupedWithDecimals().IsMatch(digits)
            ? Parse(digits.Replace(marks[0].ToString(), "").Replace(',', '.'))
            : null;
    }

    private static CellNumber? Parse(string plain)
    {
        if (
            !double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || !double.IsFinite(value)
        )
            return null;
        int mark = plain.IndexOf('.');
        int exponent = plain.AsSpan().IndexOfAny('e', 'E');
        int power = exponent > 0 && int.TryParse(plain.AsSpan(exponent + 1), null, out int written) ? written : 0;
        int end = exponent > 0 ? exponent : plain.Length;
        return new CellNumber(value, (mark < 0 ? 0 : end - mark - 1) - power);
    }

    // A unit may stand before a tolerance or after it, and the first is taken.
    [GeneratedRegex(
        """
            ^\(? (?<digits> [-+]? ([0-9]{1,3}([\ '][0-9]{3})+([.,][0-9]+)? | [0-9][0-9.,]* | [.,][0-9]+) ([eE][-+]?[0-9]+)? ) \ *
            ( (?<unit>[^±+(0-9.,:\ -][^±+]*?) (\ * \(? (±|\+/?-) .*)?
            | \(? (±|\+/?-) \ * [0-9.,]+ \ * %? \)? \ * (?<unit>[^)]*) \)?
            | \( (?<unit>[^()]+) \) )? $
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex NumberPattern();

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}((,\d{3})+|(\.\d{3})+)$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}((,\d{3})+\.|(\.\d{3})+,)\d+$")]
    private static partial Regex GroupedWithDecimals();
}
