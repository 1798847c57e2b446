using HxController.Tables.Points;

namespace HxController.Tables.Logs;

/// <summary>A log resampled to one row per second, with its long pauses removed.</summary>
/// <param name="Rows">Their times count from the first, and leap over each pause. A missing reading is NaN.</param>
internal sealed record ResampledLog(List<MeasurementRow> Rows)
{
    private const int MaxSeconds = 2_000_000;

    /// <summary>The rows that follow a pause.</summary>
    public IEnumerable<int> RowsAfterPauses =>
        Enumerable.Range(1, Rows.Count - 1).Where(at => Rows[at].Seconds > Rows[at - 1].Seconds + 1);

    /// <param name="signals">By <see cref="Field"/>.</param>
    /// <param name="setups">Rows in order of time, which give the arrangement and the fluids.</param>
    /// <param name="from">The first time to take.</param>
    /// <param name="to">The last.</param>
    public static ResampledLog Of(TimeSeries[] signals, List<MeasurementRow> setups, double from, double to)
    {
        List<MeasurementRow> rows = [];
        int setup = 0;
        for (double second = 0; from + second <= to; )
        {
            double time = from + second;
            while (setup + 1 < setups.Count && setups[setup + 1].Seconds <= time)
                setup++;
            MeasurementRow row = setups[setup] with { Seconds = second };
            foreach (Field signal in MeasuredSignals.All)
                row[signal] = signal.IsFlow() ? signals[(int)signal].MeanAround(time) : signals[(int)signal].At(time);

            if (Array.Exists(MeasuredSignals.Temperatures, signal => !double.IsNaN(row[signal])))
            {
                rows.Add(row);
                second++;
            }
            else
            {
                double next = MeasuredSignals.Temperatures.Min(signal => signals[(int)signal].NextFrom(time));
                second = Math.Max(second + 1, Math.Ceiling(next - from));
            }
            if (rows.Count > MaxSeconds)
                throw new BadInputException(
                    $"The log is longer than {MaxSeconds / LogTimestamps.Day:0} days. "
                        + "Split it into smaller files. If its times are not in seconds, give their unit, "
                        + "as in --unit time=ms."
                );
        }
        return new ResampledLog(rows);
    }

    public double[] Column(Field signal) => [.. Rows.Select(row => row[signal])];
}
