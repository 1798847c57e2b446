namespace HxController.Lab.Dynamics;

/// <summary>One segment of a schedule: a ramp to a target in °C, and then a hold, both in seconds.</summary>
internal sealed record ScheduleSegment(double Target, double Ramp = 0, double Hold = 0);

/// <summary>The target temperature as a function of the seconds since the start.</summary>
internal sealed class TargetSchedule
{
    public const int MaxSegments = 50;
    public const double MaxSeconds = 7 * 86_400;

    /// <param name="start">°C, from which the first ramp begins.</param>
    /// <param name="segments">One or more.</param>
    public TargetSchedule(double start, IEnumerable<ScheduleSegment> segments)
    {
        List<(double Seconds, double Target)> corners = [(0, start)];
        foreach (ScheduleSegment segment in segments)
        {
            double arrival = corners[^1].Seconds + segment.Ramp;
            corners.AddRange((arrival, segment.Target), (arrival + segment.Hold, segment.Target));
        }

        Corners = corners;
    }

    public IReadOnlyList<(double Seconds, double Target)> Corners { get; }

    public double Seconds => Corners[^1].Seconds;

    public double TargetAt(double seconds)
    {
        foreach (var (from, to) in Corners.Zip(Corners.Skip(1)))
            if (seconds < to.Seconds)
                return double.Lerp(from.Target, to.Target, (seconds - from.Seconds) / (to.Seconds - from.Seconds));
        return Corners[^1].Target;
    }
}
