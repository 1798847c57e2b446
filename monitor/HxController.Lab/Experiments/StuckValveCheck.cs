using HxController.Tables.Points;

namespace HxController.Lab.Experiments;

/// <summary>Keeps a comparison from reporting one arrangement as two. It needs no help from the firmware.</summary>
internal static class StuckValveCheck
{
    // K by which the cold outlet cannot pass the hot in parallel flow, with two probes' errors.
    private const double MaxParallelCross = 1.2;

    public static FailureException Failure() =>
        new("The temperatures show that the valves did not move, so there is no result. Check them and their relays.");

    /// <exception cref="FailureException">The two points are of one arrangement.</exception>
    public static void Check(SteadyPoint parallel, SteadyPoint counter)
    {
        if (parallel.Values.ColdOut > parallel.Values.HotOut + MaxParallelCross)
            throw Failure();
        bool haveFlows = new[] { parallel, counter }.All(point =>
            MeasuredSignals.Flows.All(flow => point.Values.UsableFlow(flow.Stream()) != null)
        );
        if (!haveFlows || parallel.FlowMismatch(counter) > Changeover.LikeFlows)
            return;

        // Each as counterflow, under which any four readings have an NTU.
        Performance first = Measure(parallel);
        Performance second = Measure(counter);
        if (!first.Ntu.IsKnown || !second.Effectiveness.IsKnown)
            return;
        double change = second.Effectiveness.Value - first.Effectiveness.Value;
        if (Changeover.HasFailed(Arrangement.Parallel, first.Ntu.Value, first.Cr.Value, change))
            throw Failure();
    }

    private static Performance Measure(SteadyPoint point) =>
        Performance.Measure(Arrangement.Counter, point.Values.AsWater(Side.Hot), point.Values.AsWater(Side.Cold));
}
