using System.Globalization;
using System.Text.RegularExpressions;

namespace HxController.Tables.Vocabulary;

/// <summary>Parses times of day, stopwatch readings and dates.</summary>
internal static partial class CellTimeParser
{
    private const int HoursInDay = 24;

    public static bool IsClock(string cell) => Clock().IsMatch(cell);

    /// <summary>Null if the cell holds no such time.</summary>
    /// <param name="cell">A time of day, a stopwatch's reading, or a date and time.</param>
    /// <param name="isStopwatch">Whether 01:30 is a minute and a half.</param>
    public static double? Seconds(string cell, bool isStopwatch)
    {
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
        // Any other date is ignored: 01/02 could be either month, and only the steps between rows matter.
        if (Clock().Match(cell) is not { Success: true } clock)
            return null;
        double[] parts =
        [
            .. clock.Groups["part"].Captures.Select(part => double.Parse(part.Value.Replace(',', '.'), null)),
        ];
        double inLastUnit = parts.Aggregate((sum, part) => 60 * sum + part);
        return parts.Length == 2 && !isStopwatch ? 60 * inLastUnit : inLastUnit;
    }

    /// <summary>Whether times with two parts are mm:ss: they start at 0, exceed 23, or have decimals.</summary>
    public static bool AreStopwatchTimes(IEnumerable<string> cells)
    {
        List<CaptureCollection> clocks =
        [
            .. cells.Select(cell => Clock().Match(cell).Groups["part"].Captures).Where(parts => parts.Count == 2),
        ];
        int First(CaptureCollection parts) => int.Parse(parts[0].Value, null);
        return clocks.Count > 0
            && (First(clocks[0]) == 0 || clocks.Exists(parts => First(parts) >= HoursInDay || parts[1].Length > 2));
    }

    [GeneratedRegex(@"(?<part>[0-9]{1,3})(:(?<part>[0-9]{2}))?:(?<part>[0-9]{2}([.,][0-9]{1,9})?)")]
    private static partial Regex Clock();
}
