using HxController.Tables.Points;

namespace HxController.Lab.Experiments;

/// <summary>
/// Detects a comparison in which the valves did not move. It uses only the two points, not the firmware's faults.
/// </summary>
internal static class StuckValveCheck
{
    // K. In parallel flow the cold outlet cannot exceed the hot outlet by more than the errors of two probes.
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
        if (!haveFlows || parallel.FlowMismatch(counter) > ChangeoverCheck.LikeFlows)
            return;

        // Each as counterflow, under which any four readings have an NTU.
        Performance first = Measure(parallel);
        Performance second = Measure(counter);
        if (!first.Ntu.IsKnown || !second.Effectiveness.IsKnown)
            return;
        double change = second.Effectiveness.Value - first.Effectiveness.Value;
        if (ChangeoverCheck.HasFailed(Arrangement.Parallel, first.Ntu.Value, first.Cr.Value, change))
            throw Failure();
    }

    private static Performance Measure(SteadyPoint point) =>
        Performance.Measure(Arrangement.Counter, point.Values.AsWater(Side.Hot), point.Values.AsWater(Side.Cold));
}
