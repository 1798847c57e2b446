using System.Globalization;
using System.Text.RegularExpressions;

namespace HxController.Lab.Tables;

/// <summary>What the text of a cell means.</summary>
internal static partial class Cells
{
    /// <summary>A row of data has at least its four temperatures.</summary>
    public const int FewestNumbers = 4;

    public static bool IsNumber(string cell) => Number().IsMatch(cell);

    public static bool AreData(string[] cells) => cells.Count(IsNumber) >= FewestNumbers;

    public static bool IsTrue(string cell) =>
        cell is "1"
        || cell.Equals("true", StringComparison.OrdinalIgnoreCase)
        || cell.Equals("yes", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Null where it is no number, or might have a thousands mark: 1,200 in a file whose decimal mark is a point.
    /// </summary>
    public static double? ToNumber(string cell, char decimalMark)
    {
        if (cell.Contains(decimalMark == '.' ? ',' : '.', StringComparison.Ordinal) && Grouped().IsMatch(cell))
            return null;
        string plain = cell.Replace(',', '.').Replace('−', '-');
        bool parses = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return parses && double.IsFinite(value) ? value : null;
    }

    /// <summary>How many decimals a number was written with.</summary>
    public static int Decimals(string cell)
    {
        int mark = cell.AsSpan().IndexOfAny('.', ',');
        int exponent = cell.AsSpan().IndexOfAny('e', 'E');
        int power = exponent > 0 && int.TryParse(cell.AsSpan(exponent + 1), null, out int written) ? written : 0;
        int end = exponent > 0 ? exponent : cell.Length;
        return (mark < 0 ? 0 : end - mark - 1) - power;
    }

    public static Arrangement? ToArrangement(string cell)
    {
        if (ArrangementWord().Match(Letters(cell)) is not { Success: true } word)
            return null;
        return word.Groups["counter"].Success ? Arrangement.Counter : Arrangement.Parallel;
    }

    /// <summary>Its letters and digits alone, in lower case and without accents.</summary>
    public static string Letters(string text) =>
        string.Concat(text.Normalize(System.Text.NormalizationForm.FormKD).Where(char.IsLetterOrDigit))
            .ToLowerInvariant();

    /// <summary>Seconds, from a number, a time of day, or a date and time.</summary>
    public static double? ToSeconds(string cell, char decimalMark, double secondsEach)
    {
        if (!cell.Contains(':', StringComparison.Ordinal))
            return ToNumber(cell, decimalMark) * secondsEach;
        bool startsWithYear = cell is [_, _, _, _, '-', ..];
        if (
            startsWithYear
            && DateTime.TryParse(
                cell,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AdjustToUniversal,
                out DateTime time
            )
        )
            return (time - DateTime.UnixEpoch).TotalSeconds;

        // Any other date is passed over: 01/02 could be either month, and only the steps between rows matter.
        if (Clock().Match(cell) is not { Success: true, Groups: [_, var hours, var minutes, var seconds] })
            return null;
        int wholeMinutes = 60 * int.Parse(hours.Value, null) + int.Parse(minutes.Value, null);
        return 60 * wholeMinutes + (seconds.Success ? ToNumber(seconds.Value.Replace(',', '.'), '.') : 0);
    }

    [GeneratedRegex(@"^[-+−]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?( ?°[CF])?$")]
    private static partial Regex Number();

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}([.,]\d{3})+([.,]\d+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex("^((?<counter>counter|contra|opposed|opposite)|parallel|co|con|uni)(current)?(flow)?$")]
    private static partial Regex ArrangementWord();

    [GeneratedRegex(@"(\d{1,3}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?")]
    private static partial Regex Clock();
}
