using static HxController.Thermal.PreciseMath;

namespace HxController.Thermal;

/// <summary>
/// What measured temperatures and flows say of a water-to-water exchanger in parallel flow or counterflow.
/// </summary>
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
    /// <exception cref="System.ArgumentOutOfRangeException">
    /// The arrangement is neither parallel nor counter.
    /// </exception>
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
        result.Reason = result.Derive(arrangement, hot, cold, basis);
        return result;
    }

    // Each figure is kept as soon as it is known. Gives the reason why the rest cannot be.
    private UnknownReason Derive(Arrangement arrangement, StreamReadings hot, StreamReadings cold, HeatRateBasis basis)
    {
        Reading hotCapacity = hot.CapacityRate;
        Reading coldCapacity = cold.CapacityRate;
        if (hotCapacity.IsKnown)
            HotHeatRate = Reading.Of(hotCapacity.Value * (hot.InletCelsius - hot.OutletCelsius));
        if (coldCapacity.IsKnown)
            ColdHeatRate = Reading.Of(coldCapacity.Value * (cold.OutletCelsius - cold.InletCelsius));
        if (!hot.HasTemperatures || !cold.HasTemperatures)
            return UnknownReason.MissingTemperature;
        if (hot.IsStill || cold.IsStill)
            return UnknownReason.NoFlow;

        double hotIn = hot.InletCelsius;
        double coldIn = cold.InletCelsius;
        if (hotIn - coldIn >= SmallestInletDifference)
            Lmtd = Thermal.Lmtd.FromTemperatures(arrangement, hotIn, hot.OutletCelsius, coldIn, cold.OutletCelsius);
        if (!HotHeatRate.IsKnown || !ColdHeatRate.IsKnown)
            return UnknownReason.NoFlow;
        return Rate(hotCapacity.Value, coldCapacity.Value, hotIn - coldIn, basis);
    }

    private UnknownReason Rate(double hotCapacity, double coldCapacity, double span, HeatRateBasis basis)
    {
        double cmin = Min(hotCapacity, coldCapacity);
        if (cmin <= 0)
            return UnknownReason.NoFlow;
        Cr = Reading.Of(cmin / Max(hotCapacity, coldCapacity));
        double heatRate = Balance(basis);
        if (span < SmallestInletDifference)
            return UnknownReason.EqualInlets;
        if (!Lmtd.IsKnown)
            return UnknownReason.TemperatureCross;
        if (heatRate < SmallestHeatRate || heatRate > cmin * span)
            return UnknownReason.ImpossibleHeatRate;

        Effectiveness = Reading.Of(heatRate / (cmin * span));
        double ua = heatRate / Lmtd.Value;
        Ua = Reading.Of(ua);
        Ntu = Reading.Of(ua / cmin);
        return UnknownReason.None;
    }

    private double Balance(HeatRateBasis basis)
    {
        double hot = HotHeatRate.Value;
        double cold = ColdHeatRate.Value;
        double mean = hot / 2 + cold / 2;
        if (mean >= SmallestHeatRate)
            Imbalance = Reading.Of((hot - cold) / mean);
        HeatRate = Reading.Of(
            basis == HeatRateBasis.Hot ? hot
            : basis == HeatRateBasis.Cold ? cold
            : mean
        );
        return HeatRate.Value;
    }
}
