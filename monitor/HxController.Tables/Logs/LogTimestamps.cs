namespace HxController.Tables.Logs;

/// <summary>What a log's times count from.</summary>
internal enum TimestampKind
{
    Elapsed,
    TimeOfDay,
    Dated,
}

/// <summary>Corrects a log's timestamps, so that they always increase.</summary>
internal static class LogTimestamps
{
    public const double Day = 24 * 3600;

    /// <summary>Seconds. A time beyond this counts from 1970, since no logger runs for ten years.</summary>
    public const double MaxElapsed = 3650 * Day;

    /// <summary>The median, or 1 where there is none.</summary>
    public static double MedianStep(IReadOnlyList<double> times)
    {
        double[] steps = [.. times.Zip(times.Skip(1), (time, next) => next - time).Where(step => step > 0).Order()];
        return steps.Length == 0 ? 1 : steps[steps.Length / 2];
    }

    /// <summary>Puts the rows in order, and corrects their times in place.</summary>
    /// <param name="rows">As they stand in the file, each with a time.</param>
    /// <param name="wraps">The clock is one that starts again each hour, or at noon or midnight.</param>
    /// <returns>The lines at which the clock was set back, or the logger started again.</returns>
    public static List<int> MakeMonotonic(List<MeasurementRow> rows, bool wraps)
    {
        bool isNewestFirst = rows.Zip(rows.Skip(1), (row, next) => Math.Sign(next.Seconds - row.Seconds)).Sum() < 0;
        if (isNewestFirst)
            rows.Reverse();
        double[] times = [.. rows.Select(row => row.Seconds)];
        double usual = MedianStep(times);
        List<int> setBack = [];
        double added = 0;
        for (int at = 1; at < rows.Count; at++)
        {
            double step = rows[at].Seconds - rows[at - 1].Seconds;
            double wrapped = rows[at - 1].SecondsTo(rows[at]);
            bool hasWrapped = wraps && wrapped < -step;
            if (step < 0)
                added += (hasWrapped ? wrapped : usual) - step;
            if (step < 0 && !hasWrapped)
                setBack.Add(rows[at].Line);
            times[at] += added;
        }

        SpreadRepeats(times, usual);
        for (int at = 0; at < rows.Count; at++)
            rows[at] = rows[at] with { Seconds = times[at] };
        return setBack;
    }

    // A clock that shows only minutes, or only seconds, repeats for several rows.
    private static void SpreadRepeats(double[] times, double usual)
    {
        for (int from = 0, to; from < times.Length; from = to)
        {
            to = from + 1;
            while (to < times.Length && times[to] == times[from])
                to++;
            double span = to < times.Length ? Math.Min(times[to] - times[from], usual) : usual;
            for (int at = from + 1; at < to; at++)
                times[at] += span * (at - from) / (to - from);
        }
    }
}
