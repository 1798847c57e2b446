using System.Globalization;
using System.Text.RegularExpressions;

namespace HxController.Monitor.Analysis;

/// <summary>What the text of a cell means.</summary>
internal static partial class Cells
{
    public static bool IsNumber(string cell) => Number().IsMatch(cell);

    /// <summary>Null where it is no number, or might have a thousands mark: 1,200 in a file whose decimal mark is a point.</summary>
    public static double? ToNumber(string cell, char decimalMark)
    {
        if (cell.Contains(decimalMark == '.' ? ',' : '.', StringComparison.Ordinal) && Grouped().IsMatch(cell))
            return null;
        return
            double.TryParse(
                cell.Replace(',', '.').Replace('−', '-'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double value
            ) && double.IsFinite(value)
            ? value
            : null;
    }

    /// <summary>How many decimals a number was written with.</summary>
    public static int Decimals(string cell)
    {
        int mark = cell.AsSpan().IndexOfAny('.', ','),
            exponent = cell.AsSpan().IndexOfAny('e', 'E');
        int power = exponent > 0 && int.TryParse(cell.AsSpan(exponent + 1), null, out int written) ? written : 0;
        return (mark < 0 ? 0 : (exponent > 0 ? exponent : cell.Length) - mark - 1) - power;
    }

    public static Arrangement? ToArrangement(string cell) =>
        ArrangementWord().Match(Letters(cell)) is { Success: true } word
            ? word.Groups["counter"].Success
                ? Arrangement.Counter
                : Arrangement.Parallel
            : null;

    public static string Letters(string text) =>
        string.Concat(text.Normalize(System.Text.NormalizationForm.FormKD).Where(char.IsLetterOrDigit))
            .ToLowerInvariant();

    /// <summary>Seconds, from a number, a time of day, or a date and time.</summary>
    public static double? ToSeconds(string cell, char decimalMark, double secondsEach)
    {
        if (!cell.Contains(':', StringComparison.Ordinal))
            return ToNumber(cell, decimalMark) * secondsEach;
        if (
            cell is [_, _, _, _, '-', ..]
            && DateTime.TryParse(
                cell,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AdjustToUniversal,
                out DateTime time
            )
        )
            return (time - DateTime.UnixEpoch).TotalSeconds;

        // Any other date is passed over: 01/02 could be either month, and only the steps between rows matter.
        return Clock().Match(cell) is { Success: true, Groups: var parts }
            ? 3600 * int.Parse(parts[1].Value, null)
                + 60 * int.Parse(parts[2].Value, null)
                + (parts[3].Success ? ToNumber(parts[3].Value.Replace(',', '.'), '.') : 0)
            : null;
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
