using HxController.Tables.Points;

namespace HxController.Tables.Import;

/// <summary>
/// Probes that sit on an exchanger's ends change roles when a flow is reversed, and tables seldom follow. A stream that
/// changes the wrong way is turned round if the energy then balances.
/// </summary>
internal static class SwappedProbeCorrector
{
    // K. Less could be two probes' offsets.
    private const double MinChange = 1;
    private const double MaxImbalance = 0.3;

    /// <param name="point">As its columns were named.</param>
    /// <param name="isByMass">Whether a side's flow was turned into L/min at what was thought to be its inlet.</param>
    public static SteadyPoint Correct(SteadyPoint point, Func<Side, bool> isByMass)
    {
        SteadyPointValues values = point.Values;
        Side[] wrong = [.. Enum.GetValues<Side>().Where(side => values.Change(side) < -MinChange)];
        if (wrong.Length == 0)
            return point;
        SteadyPoint swapped = wrong.Aggregate(point, (one, side) => Swapped(one, side, isByMass(side)));
        var performance = new PointPerformance(swapped, swapped.Values, HeatRateBasis.Mean);

        if (performance.Effectiveness == null || Math.Abs(performance.Imbalance ?? 0) > MaxImbalance)
            return point;
        IEnumerable<string> remarks = wrong.Select(side =>
            $"The {side.Name()} inlet and outlet were swapped: as they stood, that stream changed the wrong way."
        );
        return swapped with { Remarks = [.. point.Remarks, .. remarks] };
    }

    private static SteadyPoint Swapped(SteadyPoint point, Side side, bool isByMass)
    {
        MeasuredValue[] readings = [.. point.Readings];
        (int inlet, int outlet, int flow) = (
            (int)side.Inlet().Temperature(),
            (int)side.Outlet().Temperature(),
            (int)side.Flow()
        );
        (readings[inlet], readings[outlet]) = (readings[outlet], readings[inlet]);
        StreamFluid fluid = point.FluidOf(side);
        double densityRatio = isByMass
            ? fluid.DensityAt(point.Values.Inlet(side)) / fluid.DensityAt(point.Values.Outlet(side))
            : 1;
        readings[flow] = readings[flow] with { Value = readings[flow].Value * densityRatio };
        return point with { Readings = readings };
    }
}
