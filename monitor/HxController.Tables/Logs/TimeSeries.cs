namespace HxController.Tables.Logs;

/// <summary>One signal's readings, at whatever times its logger took them.</summary>
internal sealed class TimeSeries
{
    // A gap is interpolated if it is no longer than either of these.
    private const double InterpolatedSeconds = 30;
    private const int InterpolatedSteps = 5;

    private readonly double[] times;
    private readonly double[] values;
    private readonly double maxInterpolatedGap;

    /// <param name="readings">In order of time. One that is NaN is a gap.</param>
    public TimeSeries(IEnumerable<(double Seconds, double Value)> readings)
    {
        List<(double Seconds, double Value)> known = [.. readings.Where(reading => !double.IsNaN(reading.Value))];
        times = [.. known.Select(reading => reading.Seconds)];
        values = [.. known.Select(reading => reading.Value)];
        maxInterpolatedGap = Math.Max(InterpolatedSeconds, InterpolatedSteps * LogTimestamps.MedianStep(times));
    }

    public bool IsEmpty => times.Length == 0;

    /// <summary>The time of the first reading at or after this one, or infinity.</summary>
    public double NextFrom(double seconds) =>
        IndexFrom(seconds) is var index && index < times.Length ? times[index] : double.PositiveInfinity;

    /// <summary>Interpolates between readings. NaN in a long gap, and well beyond the ends.</summary>
    public double At(double seconds)
    {
        int after = IndexFrom(seconds);
        if (after < times.Length && times[after] == seconds)
            return values[after];
        if (after == 0 || after == times.Length)
            return NearEnd(Math.Min(after, times.Length - 1), seconds);
        double gap = times[after] - times[after - 1];
        if (gap > maxInterpolatedGap)
            return double.NaN;
        return double.Lerp(values[after - 1], values[after], (seconds - times[after - 1]) / gap);
    }

    /// <summary>The mean over the second around this time, as a pulse counter would give it.</summary>
    public double MeanAround(double seconds)
    {
        int from = IndexFrom(seconds - 0.5);
        int to = IndexFrom(seconds + 0.5);
        return to > from ? new ArraySegment<double>(values, from, to - from).Average() : At(seconds);
    }

    // A slow signal's first reading may come well after the others'.
    private double NearEnd(int end, double seconds) =>
        !IsEmpty && Math.Abs(seconds - times[end]) <= maxInterpolatedGap / InterpolatedSteps ? values[end] : double.NaN;

    private int IndexFrom(double seconds) =>
        Array.BinarySearch(times, seconds) is var found && found >= 0 ? found : ~found;
}
