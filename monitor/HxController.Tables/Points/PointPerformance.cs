namespace HxController.Tables.Points;

/// <summary>
/// A point's heat rates, LMTD, ε, NTU and UA, for any arrangement and with whichever flows are known.
/// </summary>
internal sealed class PointPerformance
{
    public PointPerformance(SteadyPoint point, SteadyPointValues values, HeatRateBasis basis)
    {
        // Every arrangement but parallel flow uses the counterflow LMTD, corrected by F.
        Arrangement ends = point.Arrangement == Arrangement.Parallel ? Arrangement.Parallel : Arrangement.Counter;
        var measured = Performance.Measure(ends, values.AsWater(Side.Hot), values.AsWater(Side.Cold), basis);
        int flows = MeasuredSignals.Flows.Count(flow => values[flow] != null);
        Reason = measured.Reason;
        HotHeatRate = Known(measured.HotHeatRate);
        ColdHeatRate = Known(measured.ColdHeatRate);
        HeatRate = Known(measured.HeatRate);
        Imbalance = flows == 2 ? Known(measured.Imbalance) : null;
        Lmtd = Known(measured.Lmtd);
        Cr = Known(measured.Cr);
        F = Lmtd == null ? null : CorrectionOf(point, values);
        if (flows == 0 && point.InfersFlows)
            TakeFromTemperatures(values);
        else if (Reason == UnknownReason.None && F == null)
            Reason = UnknownReason.TemperatureCross;
        else
            (Effectiveness, Ua, Ntu) = (Known(measured.Effectiveness), Known(measured.Ua) / F, Known(measured.Ntu) / F);
    }

    /// <summary>Why there is no ε, if there is none.</summary>
    public UnknownReason Reason { get; private set; }

    public double? HotHeatRate { get; }

    public double? ColdHeatRate { get; }

    public double? HeatRate { get; }

    public double? Imbalance { get; }

    public double? Lmtd { get; }

    /// <summary>The LMTD correction factor.</summary>
    public double? F { get; }

    public double? Cr { get; private set; }

    public double? Effectiveness { get; private set; }

    public double? Ntu { get; private set; }

    public double? Ua { get; }

    private static double? Known(Reading reading) => reading.IsKnown ? reading.Value : null;

    // Null where the arrangement cannot give these temperatures.
    private static double? CorrectionOf(SteadyPoint point, SteadyPointValues values)
    {
        if (point.IsAlongOneTube)
            return 1;
        (double smaller, double larger) = Changes(values);
        if (
            smaller < 0
            || larger == 0
            || larger / (values.HotIn - values.ColdIn)
                >= Thermal.Effectiveness.Limit(point.Arrangement, smaller / larger, point.ShellPasses)
        )
            return null;
        return Thermal.Lmtd.CorrectionFactor(
            point.Arrangement,
            values.HotIn,
            values.HotOut,
            values.ColdIn,
            values.ColdOut,
            point.ShellPasses
        );
    }

    private static (double Smaller, double Larger) Changes(SteadyPointValues values) =>
        (
            Math.Min(values.Change(Side.Hot), values.Change(Side.Cold)),
            Math.Max(values.Change(Side.Hot), values.Change(Side.Cold))
        );

    // If no heat is lost, the stream that changes more is the one with the smaller capacity rate.
    private void TakeFromTemperatures(SteadyPointValues values)
    {
        (double smaller, double larger) = Changes(values);
        if (values.HotIn <= values.ColdIn)
            Reason = UnknownReason.EqualInlets;
        else if (smaller < 0 || larger == 0)
            Reason = UnknownReason.ImpossibleHeatRate;
        else
            Reason = F == null ? UnknownReason.TemperatureCross : UnknownReason.None;
        if (Reason != UnknownReason.None)
            return;
        Cr = smaller / larger;
        Effectiveness = larger / (values.HotIn - values.ColdIn);
        Ntu = larger / (F * Lmtd);
    }
}
