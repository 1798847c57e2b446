using HxController.Lab.Logs;
using HxController.Lab.Points;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Tells a logger's time series from a table with a run in each row.</summary>
internal static class LogDetector
{
    private const int StepsLookedAt = 2000;

    // Nobody types more runs than this. With fewer rows, a log is known by its quick steps, or by rows that are alike.
    private const int MostTyped = 200;
    private const int FewestLogged = 15;
    private const double SlowestLogSeconds = 30;

    // K from one row to the next, which allows for a coarse probe's last digit.
    private const double AlikeKelvin = 0.51;

    /// <summary>Null for a table of runs.</summary>
    public static LogPace? PaceOf(List<Measurement> rows, TableLayout layout, string? kind, Caveats caveats)
    {
        double? step = UsualStep(rows);
        if (IsLog(rows, layout, kind))
        {
            if (step == null)
                caveats.Note("The log has no times, so its rows were assumed to be a second apart.");
            // The rig has already waited, and without times only rows can be counted.
            bool isMarked = layout.Has(ColumnRole.Steady);
            return new LogPace(step ?? 1, isMarked || step == null ? 0 : SteadyStretches.ShortestSeconds, isMarked);
        }
        if (rows.Count > RowReader.MostRuns)
            throw new BadInputException(
                $"A table of runs may have {RowReader.MostRuns} rows. If this is a log, say --as log."
            );
        if (kind == null && layout.Has(ColumnRole.Time))
            caveats.Note("Each row was read as a steady run of its own; --as log says otherwise.");
        return null;
    }

    public static bool IsLog(List<Measurement> rows, TableLayout layout, string? kind) =>
        kind switch
        {
            "log" => true,
            "runs" => false,
            null => LooksLikeLog(rows, UsualStep(rows), layout),
            _ => throw new BadInputException($"--as must be runs or log, not '{kind}'."),
        };

    private static bool LooksLikeLog(List<Measurement> rows, double? step, TableLayout layout)
    {
        if (layout.Has(ColumnRole.Boot) || (rows.Count > MostTyped && (step != null || !layout.Has(ColumnRole.Name))))
            return true;
        return rows.Count >= FewestLogged
            && (step <= SlowestLogSeconds || (!layout.Has(ColumnRole.Name) && AreAlike(rows)));
    }

    // Typed runs may each be repeated a few times, but they change their settings more often than a log does.
    private static bool AreAlike(List<Measurement> rows)
    {
        static bool IsNear(Measurement row, Measurement next) =>
            Signals.Temperatures.All(signal => Math.Abs(next[signal] - row[signal]) <= AlikeKelvin);
        int longest = 0;
        int length = 0;
        foreach (bool isNear in rows.Zip(rows.Skip(1), IsNear))
        {
            length = isNear ? length + 1 : 0;
            longest = Math.Max(longest, length);
        }
        return longest >= FewestLogged - 1;
    }

    private static double? UsualStep(List<Measurement> rows)
    {
        IEnumerable<double> gaps = rows.Zip(rows.Skip(1), (row, next) => row.SecondsTo(next));
        double[] steps = [.. gaps.Take(StepsLookedAt).Where(double.IsFinite).Order()];
        if (steps.Length == 0 || steps[^1] == 0)
            return null;
        // A clock that shows only minutes stands still for many rows, and then the mean step is the true one.
        double median = steps[steps.Length / 2];
        return median > 0 ? median : steps.Average();
    }
}
