using static HxController.Thermal.PreciseMath;

namespace HxController.Thermal;

/// <summary>What measured temperatures and flows say of a water-to-water exchanger in parallel flow or counterflow.</summary>
public sealed class Performance
{
    private const double SmallestInletDifference = 0.5;
    private const double SmallestHeatRate = 1e-6;

    private Performance() { }

    /// <summary>Why ε, UA and NTU are unknown, if they are.</summary>
    public UnknownReason Reason { get; private set; }

    /// <summary>What the hot stream gave up, W.</summary>
    public Reading HotHeatRate { get; private set; }

    /// <summary>What the cold stream took up, W.</summary>
    public Reading ColdHeatRate { get; private set; }

    /// <summary>The heat rate on the chosen basis, W.</summary>
    public Reading HeatRate { get; private set; }

    /// <summary>Hot minus cold heat rate, over their mean.</summary>
    public Reading Imbalance { get; private set; }

    /// <summary>K.</summary>
    public Reading Lmtd { get; private set; }

    /// <summary>Cmin / Cmax.</summary>
    public Reading Cr { get; private set; }

    /// <summary>Heat rate / (Cmin (hot in − cold in)).</summary>
    public Reading Effectiveness { get; private set; }

    /// <summary>Heat rate / LMTD, W/K.</summary>
    public Reading Ua { get; private set; }

    /// <summary>UA / Cmin.</summary>
    public Reading Ntu { get; private set; }

    /// <summary>Works out whatever the readings allow, and leaves the rest unknown.</summary>
    /// <exception cref="System.ArgumentOutOfRangeException">The arrangement is neither parallel nor counter.</exception>
    public static Performance Measure(
        Arrangement arrangement,
        StreamReadings hot,
        StreamReadings cold,
        HeatRateBasis basis = HeatRateBasis.Mean
    )
    {
        if (arrangement != Arrangement.Parallel && arrangement != Arrangement.Counter)
            throw new System.ArgumentOutOfRangeException(
                nameof(arrangement),
                "Measurements are analysed as parallel flow or counterflow."
            );

        var result = new Performance();
        Reading hotCapacity = hot.CapacityRate,
            coldCapacity = cold.CapacityRate;
        if (hotCapacity.IsKnown)
            result.HotHeatRate = Reading.Of(hotCapacity.Value * (hot.Inlet.Value - hot.Outlet.Value));
        if (coldCapacity.IsKnown)
            result.ColdHeatRate = Reading.Of(coldCapacity.Value * (cold.Outlet.Value - cold.Inlet.Value));
        if (!hot.HasTemperatures || !cold.HasTemperatures)
            return result.Because(UnknownReason.MissingTemperature);
        if (hot.IsStill || cold.IsStill)
            return result.Because(UnknownReason.NoFlow);

        double span = hot.Inlet.Value - cold.Inlet.Value;
        if (span >= SmallestInletDifference)
            result.Lmtd = Thermal.Lmtd.FromTemperatures(
                arrangement,
                hot.Inlet.Value,
                hot.Outlet.Value,
                cold.Inlet.Value,
                cold.Outlet.Value
            );
        if (!result.HotHeatRate.IsKnown || !result.ColdHeatRate.IsKnown)
            return result.Because(UnknownReason.NoFlow);

        double cmin = Min(hotCapacity.Value, coldCapacity.Value);
        if (cmin <= 0)
            return result.Because(UnknownReason.NoFlow);
        result.Cr = Reading.Of(cmin / Max(hotCapacity.Value, coldCapacity.Value));
        double heatRate = result.Balance(basis);
        if (span < SmallestInletDifference)
            return result.Because(UnknownReason.EqualInlets);
        if (!result.Lmtd.IsKnown)
            return result.Because(UnknownReason.TemperatureCross);
        if (heatRate < SmallestHeatRate || heatRate > cmin * span)
            return result.Because(UnknownReason.ImpossibleHeatRate);

        result.Effectiveness = Reading.Of(heatRate / (cmin * span));
        result.Ua = Reading.Of(heatRate / result.Lmtd.Value);
        result.Ntu = Reading.Of(heatRate / result.Lmtd.Value / cmin);
        return result;
    }

    private double Balance(HeatRateBasis basis)
    {
        double hot = HotHeatRate.Value,
            cold = ColdHeatRate.Value,
            mean = hot / 2 + cold / 2;
        if (mean >= SmallestHeatRate)
            Imbalance = Reading.Of((hot - cold) / mean);
        HeatRate = Reading.Of(
            basis == HeatRateBasis.Hot ? hot
            : basis == HeatRateBasis.Cold ? cold
            : mean
        );
        return HeatRate.Value;
    }

    private Performance Because(UnknownReason reason)
    {
        Reason = reason;
        return this;
    }
}
