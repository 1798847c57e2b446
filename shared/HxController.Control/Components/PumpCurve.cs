namespace HxController.Control;

/// <summary>Flow in L/min against duty, from points stored as duty, flow, duty, flow… with the duties rising.</summary>
internal static class PumpCurve
{
    /// <summary>L/min of the reference pump at full duty.</summary>
    public const double UsualTopFlow = 3;

    /// <summary>The duty at which it starts.</summary>
    public const double UsualDeadBand = 0.2;

    /// <summary>
    /// Straight lines between the points, carried on past the ends. With no points, the reference rig's pump.
    /// </summary>
    public static double Flow(double[] points, double duty)
    {
        if (duty <= 0)
            return 0;
        if (points.Length < 4)
            return duty <= UsualDeadBand ? 0 : (duty - UsualDeadBand) * (UsualTopFlow / (1 - UsualDeadBand));

        int at = 0;
        while (at + 4 < points.Length && duty > points[at + 2])
            at += 2;
        double flow =
            points[at + 1] + (points[at + 3] - points[at + 1]) * (duty - points[at]) / (points[at + 2] - points[at]);
        return flow > 0 ? flow : 0;
    }
}
