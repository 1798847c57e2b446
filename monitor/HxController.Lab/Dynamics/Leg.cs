namespace HxController.Lab.Dynamics;

/// <summary>One leg of a schedule: a ramp to a target in °C, and then a hold, both in seconds.</summary>
internal sealed record Leg(double Target, double Ramp = 0, double Hold = 0);

/// <summary>A target against the seconds since a start.</summary>
internal sealed class Schedule
{
    public const int MostLegs = 50;
    public const double LongestSeconds = 7 * 86_400;

    /// <param name="start">°C, from which the first ramp begins.</param>
    /// <param name="legs">One or more.</param>
    public Schedule(double start, IEnumerable<Leg> legs)
    {
        List<(double Seconds, double Target)> corners = [(0, start)];
        foreach (Leg leg in legs)
        {
            double arrival = corners[^1].Seconds + leg.Ramp;
            corners.AddRange((arrival, leg.Target), (arrival + leg.Hold, leg.Target));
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
