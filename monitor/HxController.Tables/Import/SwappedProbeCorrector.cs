using HxController.Tables.Points;

namespace HxController.Tables.Import;

/// <summary>
/// Probes fixed to an exchanger's ends change roles when a flow is reversed, but a table's headings seldom do. If a
/// stream's temperature changes the wrong way, this swaps its inlet and outlet, provided that the energy then balances.
/// </summary>
internal static class SwappedProbeCorrector
{
    // K. A smaller change could be the offsets of two probes.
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
            $"The {side.Name()} inlet and outlet were swapped, because that stream's temperature "
            + "changed in the wrong direction."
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
