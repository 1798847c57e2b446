namespace HxController.Lab.Points;

/// <summary>
/// A copy of a point's six values, in °C and L/min, for a formula to work on. Only a flow can be null.
/// </summary>
internal sealed class PointValues(Observed[] readings)
{
    private readonly double?[] values = Array.ConvertAll(readings, reading => reading.Value);

    public double HotIn => Inlet(Side.Hot);

    public double HotOut => Outlet(Side.Hot);

    public double ColdIn => Inlet(Side.Cold);

    public double ColdOut => Outlet(Side.Cold);

    public double? this[Field signal]
    {
        get => values[(int)signal];
        set => values[(int)signal] = value;
    }

    public double Inlet(Side side) => this[side.Inlet().Temperature()]!.Value;

    public double Outlet(Side side) => this[side.Outlet().Temperature()]!.Value;

    public double MeanTemperature(Side side) => (Inlet(side) + Outlet(side)) / 2;

    /// <summary>Where it is known to have been measured.</summary>
    public double Flow(Side side) => this[side.Flow()]!.Value;

    /// <summary>kg/s.</summary>
    public double MassFlow(Side side) => Water.MassFlow(Flow(side), Inlet(side));

    /// <summary>W/K. Where the flow is missing, that of 1 L/min.</summary>
    public double CapacityRate(Side side) => Water.CapacityRate(this[side.Flow()] ?? 1, Inlet(side), Outlet(side));

    public StreamReadings Readings(Side side) =>
        new(
            Reading.Of(Inlet(side)),
            Reading.Of(Outlet(side)),
            this[side.Flow()] is { } flow ? Reading.Of(flow) : Reading.Unknown
        );
}
