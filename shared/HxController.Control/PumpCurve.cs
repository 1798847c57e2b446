namespace HxController.Control;

/// <summary>Flow in L/min against duty, from points stored as duty, flow, duty, flow… with the duties rising.</summary>
internal static class PumpCurve
{
    /// <summary>Straight lines between the points, carried on past the ends. With no points, the reference rig's pump.</summary>
    public static double Flow(double[] points, double duty)
    {
        if (duty <= 0)
            return 0;
        if (points.Length < 4)
            return duty <= 0.2 ? 0 : (duty - 0.2) * 3.75;

        int at = 0;
        while (at + 4 < points.Length && duty > points[at + 2])
            at += 2;
        double flow =
            points[at + 1] + (points[at + 3] - points[at + 1]) * (duty - points[at]) / (points[at + 2] - points[at]);
        return flow > 0 ? flow : 0;
    }
}
