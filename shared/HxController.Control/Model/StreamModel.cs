using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>One stream in the model, from its pump to its outlet probe.</summary>
internal sealed class StreamModel
{
    // Water's ρ cp in W/K for 1 L/min, at 50 and at 25 °C. It hardly changes over a bench's range, and the rest is
    // learned.
    private const double HotRatePerFlow = 68.7;
    private const double ColdRatePerFlow = 69.5;

    // First guesses: the wall is nearer the hot stream's temperature, and the cold stream wets a shell as well.
    private const double HotShareOfWall = 0.635;
    private const double ShellOverWater = 0.532;
    private const double UsualLegLitres = 0.0855;

    // The film's last knot over the pump's top flow.
    private const double FilmRange = 0.972;

    private readonly double[] values;
    private readonly double usualHeatCapacity;

    public StreamModel(Side side, DoublePipe pipe, double[] pumpCurve, Learned learned, KalmanFilter filter)
    {
        Side = side;
        values = learned.Values;
        Pump = new LearnedPump(pumpCurve, side, learned);
        Floor = new DutyFloor(Pump);
        Film = new LearnedFilm(pipe, side, FilmRange * Pump.TopFlow, learned, filter);
        usualHeatCapacity =
            side == Side.Hot
                ? pipe.TubeHeatCapacity + HotShareOfWall * pipe.WallHeatCapacity
                : (1 + ShellOverWater) * pipe.AnnulusHeatCapacity + (1 - HotShareOfWall) * pipe.WallHeatCapacity;
    }

    public Side Side { get; }

    public LearnedPump Pump { get; }

    public DutyFloor Floor { get; }

    public LearnedFilm Film { get; }

    public InletEstimate Inlet { get; } = new();

    public ModelledProbe Probe { get; } = new();

    /// <summary>L/min now, as its meter or its pump's curve has it.</summary>
    public double Flow { get; set; }

    /// <summary>L/min that it has been told to give, and will once it may run and has spun up.</summary>
    public double PlannedFlow { get; set; }

    /// <summary>°C, along the exchanger.</summary>
    public double Mean { get; set; }

    /// <summary>W/K of the film now.</summary>
    public double Conductance { get; set; }

    /// <summary>K by which the probe reads above the model, smoothed.</summary>
    public double Residual { get; set; }

    /// <summary>J/K.</summary>
    public double HeatCapacity => usualHeatCapacity * values[Learned.HeatCapacityOf(Side)];

    public double LegLitres => UsualLegLitres * values[Learned.LegOf(Side)];

    /// <summary>L/min on the hot meter's scale, which is the model's, for L/min on this stream's own.</summary>
    public double Scaled(double flow) => Side == Side.Hot ? flow : flow * values[Learned.FlowRatio];

    /// <summary>ṁ cp in W/K.</summary>
    public double Rate(double flow) => Scaled(flow) * (Side == Side.Hot ? HotRatePerFlow : ColdRatePerFlow);

    /// <summary>Seconds for a flow to carry away this stream's heat content.</summary>
    public double Residence(double flow) => HeatCapacity / Rate(Max(flow, RigModel.RunningFlow));

    /// <summary>Seconds for a flow to get from the exchanger to the probe.</summary>
    public double LegDelay(double flow) => 60 * LegLitres / Max(flow, RigModel.RunningFlow);
}
