using HxController.Lab.Points;

namespace HxController.Lab.Tables;

/// <summary>
/// Probes that sit on an exchanger's ends change roles when a flow is reversed, and tables seldom follow. A stream that
/// changes the wrong way is turned round if the energy then balances.
/// </summary>
internal static class EndSwapper
{
    // K. Less could be two probes' offsets.
    private const double LeastChange = 1;
    private const double WorstBalance = 0.3;

    /// <param name="point">As its columns were named.</param>
    /// <param name="isByMass">Whether a side's flow was turned into L/min at what was thought to be its inlet.</param>
    public static Point Mend(Point point, Func<Side, bool> isByMass)
    {
        PointValues values = point.Values;
        Side[] wrong = [.. Enum.GetValues<Side>().Where(side => values.Change(side) < -LeastChange)];
        if (wrong.Length == 0)
            return point;
        Point turned = wrong.Aggregate(point, (one, side) => Turned(one, side, isByMass(side)));
        var duty = new Duty(turned, turned.Values, HeatRateBasis.Mean);

        if (duty.Effectiveness == null || Math.Abs(duty.Imbalance ?? 0) > WorstBalance)
            return point;
        IEnumerable<string> remarks = wrong.Select(side =>
            $"The {side.Name()} inlet and outlet were swapped: as they stood, that stream changed the wrong way."
        );
        return turned with { Remarks = [.. point.Remarks, .. remarks] };
    }

    private static Point Turned(Point point, Side side, bool isByMass)
    {
        Observed[] readings = [.. point.Readings];
        (int inlet, int outlet, int flow) = (
            (int)side.Inlet().Temperature(),
            (int)side.Outlet().Temperature(),
            (int)side.Flow()
        );
        (readings[inlet], readings[outlet]) = (readings[outlet], readings[inlet]);
        Medium fluid = point.FluidOf(side);
        double swell = isByMass
            ? fluid.DensityAt(point.Values.Inlet(side)) / fluid.DensityAt(point.Values.Outlet(side))
            : 1;
        readings[flow] = readings[flow] with { Value = readings[flow].Value * swell };
        return point with { Readings = readings };
    }
}
