using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Follows the real exchanger second by second, and says where its outlets are heading. <see cref="ModelLearner"/>
/// keeps it true.
/// </summary>
internal sealed class RigModel
{
    /// <summary>L/min below which a stream counts as still.</summary>
    public const double RunningFlow = 0.05;

    // Seconds: the first guess for a probe and its well, and the smoothing of the residual.
    private const double UsualProbeLag = 15.9;
    private const double ResidualSeconds = 2.06;
    private const int ForecastSteps = 2;

    // An inlet that is on the move is taken to carry on for this share of a forecast.
    private const double InletPersistence = 0.148;

    private readonly double wallResistance;

    private Conditions now;

    public RigModel(DoublePipe pipe, double[][] pumpCurves, Learned learned, KalmanFilter filter)
    {
        Learned = learned;
        wallResistance = pipe.WallResistance;
        Hot = new StreamModel(Side.Hot, pipe, pumpCurves[(int)Side.Hot], learned, filter);
        Cold = new StreamModel(Side.Cold, pipe, pumpCurves[(int)Side.Cold], learned, filter);
    }

    public Learned Learned { get; }

    public StreamModel Hot { get; }

    public StreamModel Cold { get; }

    public TwinnedCells Exchanger { get; } = new();

    public bool IsStarted { get; private set; }

    public bool IsFlowing => Hot.Flow >= RunningFlow && Cold.Flow >= RunningFlow;

    public bool Counter => now.Counter;

    /// <summary>W/K.</summary>
    public double Ua => now.Ua;

    /// <summary>K between the inlets.</summary>
    public double Span => now.HotIn - now.ColdIn;

    /// <summary>Seconds, of a probe and its well together.</summary>
    public double ProbeLag => UsualProbeLag * Learned.Values[Learned.ProbeLag];

    public StreamModel Stream(Side side) => side == Side.Hot ? Hot : Cold;

    /// <summary>Takes readings by <see cref="ProbeRole"/>. Set each stream's flow first.</summary>
    public void Update(Reading[] readings, bool counter, double seconds)
    {
        if (!IsStarted && !TryStart(readings))
            return;
        Enter(Hot, readings[(int)ProbeRole.HotIn], seconds);
        Enter(Cold, readings[(int)ProbeRole.ColdIn], seconds);
        NoteConditions(counter);
        Exchanger.Advance(now, Hot.Inlet.Lead, Cold.Inlet.Lead, seconds);
        Leave(Hot, readings[(int)ProbeRole.HotOut], seconds);
        Leave(Cold, readings[(int)ProbeRole.ColdOut], seconds);
    }

    /// <summary>Seconds for a change to show at a stream's outlet probe, at the present flow.</summary>
    public double ResponseSeconds(StreamModel stream) =>
        stream.Residence(stream.Flow) + stream.LegDelay(stream.Flow) + 1.5 * ProbeLag;

    /// <summary>The share of the whole resistance that lies in a stream's film.</summary>
    public double FilmShare(StreamModel stream) => now.Ua / Learned.Values[Learned.UaLevel] / stream.Conductance;

    /// <summary>
    /// °C of the held outlet after some seconds, if the controlling pump gives this flow from now on.
    /// </summary>
    public double Forecast(Pairing pairing, double flow, double seconds)
    {
        Conditions then = With(pairing.Pump, flow, Hot.Mean, Cold.Mean);
        then.HotIn += InletPersistence * Min(seconds, 30) * Hot.Inlet.Slope;
        CellModel cells = Exchanger.Scratch;
        cells.CopyFrom(Exchanger.Cells);
        cells.Advance(ref then, seconds / ForecastSteps, ForecastSteps);
        return cells.Outlet(pairing.Outlet, then.Counter);
    }

    /// <summary>Where the held outlet would settle at this flow: from 0, at the cold inlet, to 1, at the hot.</summary>
    public double SteadyPlace(Pairing pairing, double flow)
    {
        // The films depend on the mean temperatures, which a first pass gives.
        Conditions then = With(pairing.Pump, flow, Hot.Mean, Cold.Mean);
        double halfHeat = CellModel.SteadyTransfer(ref then) * Span / 2;
        then = With(pairing.Pump, flow, now.HotIn - halfHeat / then.HotRate, now.ColdIn + halfHeat / then.ColdRate);
        double transfer = CellModel.SteadyTransfer(ref then);
        return pairing.Outlet == Side.Hot ? 1 - transfer / then.HotRate : transfer / then.ColdRate;
    }

    private void NoteConditions(bool counter)
    {
        now.HotIn = Hot.Inlet.Celsius;
        now.ColdIn = Cold.Inlet.Celsius;
        now.HotRate = Hot.Rate(Hot.Flow);
        now.ColdRate = Cold.Rate(Cold.Flow);
        now.HotHeatCapacity = Hot.HeatCapacity;
        now.ColdHeatCapacity = Cold.HeatCapacity;
        now.Ua = InSeries(Hot.Conductance, Cold.Conductance);
        now.Counter = counter;
    }

    // The present conditions, with one pump at a trial flow and the other at its planned one.
    private Conditions With(Side pump, double flow, double hotMean, double coldMean)
    {
        bool hotPump = pump == Side.Hot;
        double hotFlow = Max(hotPump ? flow : Hot.PlannedFlow, RunningFlow);
        double coldFlow = Max(hotPump ? Cold.PlannedFlow : flow, RunningFlow);
        Conditions then = now;
        then.HotRate = Hot.Rate(hotFlow);
        then.ColdRate = Cold.Rate(coldFlow);
        then.Ua = InSeries(Hot.Film.Conductance(hotFlow, hotMean), Cold.Film.Conductance(coldFlow, coldMean));
        return then;
    }

    // 1/UA = 1/(hA) hot + R wall + 1/(hA) cold, in K/W.
    private double InSeries(double hotFilm, double coldFilm) =>
        Learned.Values[Learned.UaLevel] / (1 / hotFilm + wallResistance + 1 / coldFilm);

    private bool TryStart(Reading[] readings)
    {
        if (!readings[(int)ProbeRole.HotIn].IsKnown || !readings[(int)ProbeRole.ColdIn].IsKnown)
            return false;
        double hot = readings[(int)ProbeRole.HotOut].Or(readings[(int)ProbeRole.ColdIn].Value);
        double cold = readings[(int)ProbeRole.ColdOut].Or(readings[(int)ProbeRole.ColdIn].Value);
        Exchanger.Fill(hot, cold);
        Hot.Probe.Start(hot);
        Cold.Probe.Start(cold);
        return IsStarted = true;
    }

    private void Enter(StreamModel stream, Reading inlet, double seconds)
    {
        stream.Inlet.Update(inlet, ProbeLag, seconds);
        stream.Mean = Exchanger.Cells.Mean(stream.Side);
        stream.Conductance = stream.Film.Conductance(stream.Flow, stream.Mean);
    }

    private void Leave(StreamModel stream, Reading measured, double seconds)
    {
        double outlet = Exchanger.Cells.Outlet(stream.Side, now.Counter);
        stream.Probe.Advance(outlet, stream.Flow / 60 * seconds, stream.LegLitres, ProbeLag, seconds);
        if (measured.IsKnown)
            stream.Residual +=
                (measured.Value - stream.Probe.Reading - stream.Residual) * seconds / (ResidualSeconds + seconds);
    }
}
