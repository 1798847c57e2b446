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

    internal bool HasTemperatures { get; } = inlet.IsKnown && outlet.IsKnown;

    internal bool IsStill { get; } = flow.Or(1) <= 0;

    // The same as plain numbers, which the board reads in a third of the instructions. They are 0 where unknown.
    internal double InletCelsius { get; } = inlet.Or(0);

    internal double OutletCelsius { get; } = outlet.Or(0);

    /// <summary>W/K.</summary>
    internal Reading CapacityRate
    {
        get
        {
            double litresPerMinute = Flow.Or(0);
            return HasTemperatures && litresPerMinute > 0
                ? Reading.Of(Water.CapacityRate(litresPerMinute, InletCelsius, OutletCelsius))
                : default;
        }
    }
}
