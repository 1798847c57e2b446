using HxController.Tables.Points;

namespace HxController.Lab.Analysis;

/// <summary>What is suspect in a point, and what to check.</summary>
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
                        ? " It was not measured, so the figures rest on it, and no loss of heat can show."
                        : ""
                );
        if (values.HotOut > values.HotIn || values.ColdOut < values.ColdIn)
            yield return "A stream changes the wrong way: its inlet and outlet may be swapped.";
        if (analysis.Imbalance is { ExcludesZero: true } imbalance)
            yield return DescribeImbalance(analysis, imbalance);
    }

    private static string? Describe(UnknownReason reason, string arrangement) =>
        reason switch
        {
            UnknownReason.NoFlow => "a flow is zero or unknown",
            UnknownReason.EqualInlets => "the hot inlet is not warmer than the cold one; check which column is which",
            UnknownReason.TemperatureCross => $"the temperatures cross, which {arrangement} flow cannot do; "
                + "check the arrangement, and whether the cold probes swapped roles",
            UnknownReason.ImpossibleHeatRate => "the heat rate is not one that these inlets and flows can give",
            _ => null,
        };

    private static string DescribeImbalance(PointAnalysis analysis, UncertainValue imbalance)
    {
        double hot = analysis[Field.HotHeatRate]!.Value;
        double cold = analysis[Field.ColdHeatRate]!.Value;
        string leak = imbalance.Value > 0 ? "heat lost to the room" : "heat gained from the room or a pump";
        return $"The energy balance is off by more than its interval: imbalance {imbalance.Times(100)} %, "
            + $"{hot:0} W from the hot side and {cold:0} W into the cold. "
            + "Likely causes: a flow meter's factor or unit, a probe's offset or place, "
            + $"{leak}, or a run that had not settled.";
    }
}
