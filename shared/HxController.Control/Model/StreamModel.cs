using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>One stream in the model, from its pump to its outlet probe.</summary>
internal sealed class StreamModel
{
    /// <summary>L/min below which a stream counts as still.</summary>
    public const double StillFlow = 0.05;

    /// <summary>Water's ρ cp, in W/K for 1 L/min.</summary>
    public const double WaterRate = 69;

    public StreamModel(Side side, StreamDimensions size, PumpModel pump, Tuning tuning)
    {
        Side = side;
        Pump = pump;
        Film = new FilmModel(side, size.Conductance, Pump.TopFlow, tuning.FilmExponent);
        HeatCapacity = StatedHeatCapacity = size.HeatCapacity;
        LegLitres = tuning.LegLitres;
    }

    public readonly Side Side;

    /// <summary>J/K.</summary>
    public readonly double StatedHeatCapacity;

    public readonly PumpModel Pump;

    public readonly FilmModel Film;

    public readonly InletEstimate Inlet = new();

    public readonly ProbeModel Probe = new();

    /// <summary>J/K. Learned, as are the next three.</summary>
    public double HeatCapacity;

    /// <summary>The hose's volume from the exchanger to the outlet probe.</summary>
    public double LegLitres;

    /// <summary>W/K of ṁ cp for 1 L/min. The cold stream's takes up the ratio of the meters' errors.</summary>
    public double RatePerFlow = WaterRate;

    /// <summary>K by which the outlet probe reads high, against the inlets'.</summary>
    public double Offset;

    /// <summary>L/min now, as its meter or its pump's curve has it.</summary>
    public double Flow;

    /// <summary>L/min that it has been told to give, and will once it may run and has spun up.</summary>
    public double PlannedFlow;

    /// <summary>°C, midway between its inlet and its outlet.</summary>
    public double Mean;

    /// <summary>W/K of the film now.</summary>
    public double Conductance;

    /// <summary>The disturbance estimate: K by which the probe reads above the model, smoothed.</summary>
    public double Disturbance;

    /// <summary>Seconds for a flow to carry away this stream's heat content.</summary>
    public double Residence(double flow) => HeatCapacity / (RatePerFlow * Max(flow, StillFlow));
}
