namespace HxController.Lab.Tables;

/// <summary>The sixth stage: tells a logger's time series from a table with a run in each row.</summary>
internal static class LogDetector
{
    private const int StepsLookedAt = 2000;

    // Nobody types more runs than this. With fewer rows, a log is known by its quick steps.
    private const int MostTyped = 200;
    private const int FewestLogged = 15;
    private const double SlowestLogSeconds = 30;

    /// <summary>The usual seconds between rows, or null for a table of runs.</summary>
    public static double? StepOf(List<Measurement> rows, TableLayout layout, string? kind, List<string> assumptions)
    {
        double? step = UsualStep(rows);
        bool isLog = kind switch
        {
            "log" => true,
            "runs" => false,
            null => LooksLikeLog(rows.Count, step, layout),
            _ => throw new BadInputException($"--as must be runs or log, not '{kind}'."),
        };
        if (isLog)
        {
            if (step == null)
                assumptions.Add("The log has no times, so its rows were assumed to be a second apart.");
            return step ?? 1;
        }

        if (rows.Count > RowReader.MostRuns)
            throw new BadInputException(
                $"A table of runs may have {RowReader.MostRuns} rows. If this is a log, say --as log."
            );
        if (kind == null && layout.Has(ColumnRole.Time))
            assumptions.Add("Each row was read as a steady run of its own; --as log says otherwise.");
        return null;
    }

    private static bool LooksLikeLog(int rows, double? step, TableLayout layout)
    {
        if (layout.Has(ColumnRole.Boot))
            return true;
        if (step == null)
            return rows > MostTyped && !layout.Has(ColumnRole.Name);
        return rows > MostTyped || (step <= SlowestLogSeconds && rows >= FewestLogged);
    }

    private static double? UsualStep(List<Measurement> rows)
    {
        IEnumerable<double> gaps = rows.Zip(rows.Skip(1), (row, next) => Math.Abs(next.Seconds - row.Seconds));
        double[] steps = [.. gaps.Take(StepsLookedAt).Where(double.IsFinite).Order()];
        if (steps.Length == 0 || steps[^1] == 0)
            return null;

        // A clock that shows only minutes stands still for many rows, and then the mean step is the true one.
        double median = steps[steps.Length / 2];
        return median > 0 ? median : steps.Average();
    }
}
