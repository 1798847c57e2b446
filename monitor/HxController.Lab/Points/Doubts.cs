namespace HxController.Lab.Points;

/// <summary>What is suspect in a point, and what to check.</summary>
internal static class Doubts
{
    public static IEnumerable<string> About(Findings findings)
    {
        PointValues values = findings.Point.Values;
        if (InWords(findings.Measure(values).Reason, findings.Point.ArrangementName) is { } reason)
            yield return $"No ε, UA or NTU: {reason}.";
        if (findings.ImpliedFlow is { } flow)
            yield return $"The energy balance implies a {findings.ImpliedSide.Name()} flow of about {flow.Value:0.0#} "
                + $"L/min ({flow})."
                + (
                    findings.IsComplete
                        ? " It was not measured, so the figures rest on it, and no loss of heat can show."
                        : ""
                );
        if (values.HotOut > values.HotIn || values.ColdOut < values.ColdIn)
            yield return "A stream changes the wrong way: its inlet and outlet may be swapped.";
        if (findings.Imbalance is { ExcludesZero: true } imbalance)
            yield return AboutBalance(findings, imbalance);
    }

    private static string? InWords(UnknownReason reason, string arrangement) =>
        reason switch
        {
            UnknownReason.NoFlow => "a flow is zero or unknown",
            UnknownReason.EqualInlets => "the hot inlet is not warmer than the cold one; check which column is which",
            UnknownReason.TemperatureCross => $"the temperatures cross, which {arrangement} flow cannot do; "
                + "check the arrangement, and whether the cold probes swapped roles",
            UnknownReason.ImpossibleHeatRate => "the heat rate is not one that these inlets and flows can give",
            _ => null,
        };

    private static string AboutBalance(Findings findings, Estimate imbalance)
    {
        double hot = findings[Field.HotHeatRate]!.Value;
        double cold = findings[Field.ColdHeatRate]!.Value;
        string leak = imbalance.Value > 0 ? "heat lost to the room" : "heat gained from the room or a pump";
        return $"The energy balance is off by more than its interval: imbalance {imbalance.Times(100)} %, "
            + $"{hot:0} W from the hot side and {cold:0} W into the cold. "
            + "Likely causes: a flow meter's factor or unit, a probe's offset or place, "
            + $"{leak}, or a run that had not settled.";
    }
}
