namespace HxController.Thermal;

/// <summary>What was measured on one stream of water.</summary>
/// <param name="inlet">°C.</param>
/// <param name="outlet">°C.</param>
/// <param name="flow">L/min, at the inlet's temperature.</param>
public sealed class StreamReadings(Reading inlet, Reading outlet, Reading flow)
{
    /// <summary>°C.</summary>
    public Reading Inlet { get; } = inlet;

    /// <summary>°C.</summary>
    public Reading Outlet { get; } = outlet;

    /// <summary>L/min.</summary>
    public Reading Flow { get; } = flow;

    internal bool HasTemperatures => Inlet.IsKnown && Outlet.IsKnown;

    internal bool IsStill => Flow.IsKnown && Flow.Value <= 0;

    internal Reading CapacityRate =>
        HasTemperatures && Flow.Or(0) > 0
            ? Reading.Of(Water.CapacityRate(Flow.Value, Inlet.Value, Outlet.Value))
            : Reading.Unknown;
}
