namespace HxController.Tables.Points;

/// <summary>
/// A copy of a point's six values, in °C and L/min, for a formula to work on. Only a flow can be null.
/// </summary>
internal sealed class SteadyPointValues(SteadyPoint point)
{
    private readonly double?[] values = Array.ConvertAll(point.Readings, reading => reading.Value);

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

    /// <summary>K, positive where the hot stream cools or the cold one warms.</summary>
    public double Change(Side side) => side == Side.Hot ? HotIn - HotOut : ColdOut - ColdIn;

    /// <summary>Measured, or else from the energy balance where the point allows that.</summary>
    public double? UsableFlow(Side side) => this[side.Flow()] ?? (point.InfersFlows ? ImpliedFlow(side) : null);

    /// <summary>Call this only if the side has a usable flow.</summary>
    public double Flow(Side side) => UsableFlow(side)!.Value;

    /// <summary>
    /// The flow that would balance the other stream's heat rate. Null unless this is the only missing flow.
    /// </summary>
    public double? ImpliedFlow(Side side)
    {
        Side other = side.Other();
        if (this[side.Flow()] != null || this[other.Flow()] is not { } flow || Change(side) <= 0 || Change(other) <= 0)
            return null;
        return CapacityRate(other, flow) * Change(other) / (CapacityRate(side, 1) * Change(side));
    }

    /// <summary>kg/s.</summary>
    public double MassFlow(Side side) =>
        Flow(side) / MeasuredSignals.FlowUnitsPerSi * point.FluidOf(side).DensityAt(Inlet(side));

    /// <summary>W/K.</summary>
    public double CapacityRate(Side side) => CapacityRate(side, Flow(side));

    /// <summary>The stream as a water flow with the same capacity rate, and so the same heat rate.</summary>
    public StreamReadings AsWater(Side side)
    {
        double? flow = UsableFlow(side);
        if (!point.FluidOf(side).IsPlainWater)
            flow *= CapacityRate(side, 1) / Water.CapacityRate(1, Inlet(side), Outlet(side));
        return new(Reading.Of(Inlet(side)), Reading.Of(Outlet(side)), Reading.Of(flow ?? double.NaN));
    }

    private double CapacityRate(Side side, double flow) =>
        point.FluidOf(side).CapacityRate(flow, Inlet(side), Outlet(side));
}
