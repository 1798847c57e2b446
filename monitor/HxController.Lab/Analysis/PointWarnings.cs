using HxController.Tables.Points;

namespace HxController.Lab.Analysis;

/// <summary>Writes the warnings for a point: what looks wrong, and what to check.</summary>
internal static class PointWarnings
{
    public static IEnumerable<string> For(PointAnalysis analysis)
    {
        SteadyPointValues values = analysis.Point.Values;
        if (Describe(analysis.PerformanceAt(values).Reason, analysis.Point.ArrangementName) is { } reason)
            yield return $"No ε, UA or NTU: {reason}.";
        if (analysis.ImpliedFlow is { } flow)
            yield return $"The energy balance implies a {analysis.ImpliedSide.Name()} flow of about {flow.Value:0.0#} "
                + $"L/min ({flow})."
                + (
                    analysis.IsComplete
                        ? "It was not measured, so the results depend on this estimate, and a heat "
                            + "loss cannot be detected."
                        : ""
                );
        if (values.HotOut > values.HotIn || values.ColdOut < values.ColdIn)
            yield return "A stream's temperature changes in the wrong direction. "
                + "Check whether its inlet and outlet are swapped.";
        if (analysis.Imbalance is { ExcludesZero: true } imbalance)
            yield return DescribeImbalance(analysis, imbalance);
    }

    private static string? Describe(UnknownReason reason, string arrangement) =>
        reason switch
        {
            UnknownReason.NoFlow => "a flow is zero or unknown",
            UnknownReason.EqualInlets => "the hot inlet is not warmer than the cold one; check which column is which",
            UnknownReason.TemperatureCross =>
                $"the temperatures cross, which is impossible in {arrangement} flow; check the "
                    + "arrangement, and whether the cold probes swapped roles",
            UnknownReason.ImpossibleHeatRate => "the heat rate is impossible with these inlet temperatures and flows",
            _ => null,
        };

    private static string DescribeImbalance(PointAnalysis analysis, UncertainValue imbalance)
    {
        double hot = analysis[Field.HotHeatRate]!.Value;
        double cold = analysis[Field.ColdHeatRate]!.Value;
        string leak = imbalance.Value > 0 ? "heat lost to the room" : "heat gained from the room or a pump";
        return "The energy balance is off by more than its uncertainty: the imbalance is "
            + $"{imbalance.Times(100)} %. The hot stream loses {hot:0} W, and the cold stream gains "
            + $"{cold:0} W. Check for a wrong meter factor or flow unit, a probe's offset or position, "
            + $"{leak}, or a run that was not steady.";
    }
}
