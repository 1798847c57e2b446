using HxController.Tables.Layout;
using HxController.Tables.Logs;
using HxController.Tables.Parsing;
using HxController.Tables.Points;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Import;

/// <summary>Decides whether a table is a logger's time series, or has a separate run in each row.</summary>
internal static class TableKindDetector
{
    private const int MaxStepsChecked = 2000;

    // Nobody types more runs than this. A shorter table is a log if its time steps are short, or its rows are similar.
    private const int MaxTypedRuns = 200;
    private const int MinLogRows = 15;
    private const double MaxLogInterval = 30;

    // K from one row to the next, which allows for a coarse probe's last digit.
    private const double SimilarKelvin = 0.51;

    /// <summary>Null for a table of runs.</summary>
    public static LogSampling? SamplingOf(
        List<MeasurementRow> rows,
        TableLayout layout,
        string? kind,
        ImportNotes notes
    )
    {
        double? step = MedianStep(rows);
        if (IsLog(rows, layout, kind))
        {
            if (step == null)
                notes.AddAssumption("The log has no times, so its rows were assumed to be a second apart.");
            // No minimum duration applies if the rig marked the steady rows itself, or if there are no times.
            bool hasSteadyColumn = layout.Has(ColumnRole.Steady);
            return new LogSampling(
                step ?? 1,
                hasSteadyColumn || step == null ? 0 : SteadyStateDetector.MinSeconds,
                hasSteadyColumn
            );
        }
        if (rows.Count > TableRowReader.MaxRuns)
            throw new BadInputException(
                $"A table of runs may have at most {TableRowReader.MaxRuns} rows. "
                    + $"If this is a log, use {layout.Names.Of("as", "log")}."
            );
        if (kind == null && layout.Has(ColumnRole.Time))
            notes.AddAssumption(
                "Each row was read as a separate steady run. "
                    + $"If this is a log, use {layout.Names.Of("as", "log")}."
            );
        return null;
    }

    public static bool IsLog(List<MeasurementRow> rows, TableLayout layout, string? kind) =>
        kind switch
        {
            "log" => true,
            "runs" => false,
            null => LooksLikeLog(rows, MedianStep(rows), layout),
            _ => throw new BadInputException($"{layout.Names.Of("as")} must be runs or log, not '{kind}'."),
        };

    private static bool LooksLikeLog(List<MeasurementRow> rows, double? step, TableLayout layout)
    {
        if (
            layout.Has(ColumnRole.Boot) || (rows.Count > MaxTypedRuns && (step != null || !layout.Has(ColumnRole.Name)))
        )
            return true;
        return rows.Count >= MinLogRows
            && (step <= MaxLogInterval || (!layout.Has(ColumnRole.Name) && HasSimilarRows(rows)));
    }

    // Typed runs may each be repeated a few times, but they change their settings more often than a log does.
    private static bool HasSimilarRows(List<MeasurementRow> rows)
    {
        static bool IsNear(MeasurementRow row, MeasurementRow next) =>
            MeasuredSignals.Temperatures.All(signal => Math.Abs(next[signal] - row[signal]) <= SimilarKelvin);
        int longest = 0;
        int length = 0;
        foreach (bool isNear in rows.Zip(rows.Skip(1), IsNear))
        {
            length = isNear ? length + 1 : 0;
            longest = Math.Max(longest, length);
        }
        return longest >= MinLogRows - 1;
    }

    private static double? MedianStep(List<MeasurementRow> rows)
    {
        IEnumerable<double> gaps = rows.Zip(rows.Skip(1), (row, next) => row.SecondsTo(next));
        double[] steps = [.. gaps.Take(MaxStepsChecked).Where(double.IsFinite).Order()];
        if (steps.Length == 0 || steps[^1] == 0)
            return null;
        // A clock that shows only minutes repeats for many rows, and then the mean step is the true one.
        double median = steps[steps.Length / 2];
        return median > 0 ? median : steps.Average();
    }
}
