using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Follows the real exchanger second by second, and says where its outlets are heading. <see cref="ModelLearner"/>
/// keeps it true.
/// </summary>
internal sealed class RigModel(StreamModel hot, StreamModel cold, Tuning tuning)
{
    // A learned value stays within this factor of its first guess.
    private const double LargestFactor = 10;

    private readonly CellModel forecast = new();
    private CellModelInputs now;

    public readonly Tuning Tuning = tuning;

    public readonly StreamModel Hot = hot;

    public readonly StreamModel Cold = cold;

    public readonly CellModel Cells = new();

    /// <summary>A learned factor on both films.</summary>
    public double UaLevel = 1;

    /// <summary>Seconds, of a probe and its well together. Learned.</summary>
    public double ProbeLag = tuning.ProbeLag;

    public bool IsStarted { get; private set; }

    public bool IsFlowing => Hot.Flow >= StreamModel.StillFlow && Cold.Flow >= StreamModel.StillFlow;

    /// <summary>What the cells ran on in the last step.</summary>
    public CellModelInputs Now => now;

    public bool Counter => now.Counter;

    /// <summary>W/K.</summary>
    public double Ua => now.Ua;

    /// <summary>K between the inlets.</summary>
    public double Span => now.HotIn - now.ColdIn;

    /// <summary>The nearest value that can be believed of something with this first guess.</summary>
    public static double Credible(double value, double firstGuess) =>
        Clamp(value, firstGuess / LargestFactor, firstGuess * LargestFactor);

    /// <summary>Call after setting learned values from outside.</summary>
    public void KeepCredible()
    {
        UaLevel = Credible(UaLevel, 1);
        ProbeLag = Credible(ProbeLag, Tuning.ProbeLag);
        KeepCredible(Hot);
        KeepCredible(Cold);
    }

    public StreamModel Stream(Side side) => side == Side.Hot ? Hot : Cold;

    /// <summary>Takes readings by <see cref="ProbeRole"/>. It cannot start without both inlets.</summary>
    public bool TryStart(Reading[] readings)
    {
        if (!readings[(int)ProbeRole.HotIn].IsKnown || !readings[(int)ProbeRole.ColdIn].IsKnown)
            return false;
        Start(Hot, readings);
        Start(Cold, readings);
        Cells.Fill(Hot.Probe.Reading, Cold.Probe.Reading);
        return IsStarted = true;
    }

    /// <summary>Takes readings by <see cref="ProbeRole"/>. Set each stream's flow first.</summary>
    public void Update(Reading[] readings, bool counter, double seconds)
    {
        now.Counter = counter;
        now.HotIn = Enter(Hot, readings[(int)ProbeRole.HotIn], seconds);
        now.ColdIn = Enter(Cold, readings[(int)ProbeRole.ColdIn], seconds);
        now.HotRate = Rate(Hot, Hot.Flow);
        now.ColdRate = Rate(Cold, Cold.Flow);
        now.HotHeatCapacity = Hot.HeatCapacity;
        now.ColdHeatCapacity = Cold.HeatCapacity;
        now.Ua = InSeries(Hot.Conductance, Cold.Conductance);
        Cells.Advance(ref now, seconds, 1);
        Leave(Hot, readings[(int)ProbeRole.HotOut], seconds);
        Leave(Cold, readings[(int)ProbeRole.ColdOut], seconds);
    }

    /// <summary>Seconds for most of a change to show at a stream's probe: twice its mean delay at the present flow.</summary>
    public double SettlingSeconds(StreamModel stream) =>
        2
        * (stream.Residence(stream.Flow) + 60 * stream.LegLitres / Max(stream.Flow, StreamModel.StillFlow) + ProbeLag);

    /// <summary>Seconds for enough of a change to show there that the model can tell where it will end.</summary>
    public double ResponseSeconds(StreamModel stream) => SettlingSeconds(stream) / 2 + ProbeLag;

    /// <summary>The share of the whole resistance that lies in a stream's film.</summary>
    public double FilmShare(StreamModel stream) => now.Ua / UaLevel / stream.Conductance;

    /// <summary>The power of a stream's flow that UA goes as, at the present flows.</summary>
    public double UaExponent(StreamModel stream)
    {
        KnotCurve curve = stream.Film.Curve;
        double flow = FilmModel.EquivalentFlow(stream.Side, stream.Flow, stream.Mean);
        double conductance = curve.At(flow);
        return FilmShare(stream) * Max(curve.Slope, 0) * flow / conductance;
    }

    /// <summary>°C that the held probe's water will have after some seconds, if the pump gives this flow.</summary>
    public double Forecast(ControlPairing pairing, double flow, double seconds)
    {
        CellModelInputs then = Planned(pairing.Pump, flow, Hot.Mean, Cold.Mean);
        forecast.CopyFrom(Cells);
        forecast.Advance(ref then, seconds / 2, 2);
        return forecast.Outlet(pairing.Outlet, then.Counter) + Stream(pairing.Outlet).Disturbance;
    }

    /// <summary>W/K between the inlets, once the rig has settled with the pump at this flow.</summary>
    /// <param name="pump">The controlling one. The other gives its planned flow.</param>
    /// <param name="flow">L/min.</param>
    /// <param name="roughTransfer">An earlier answer, which gives the films their temperatures.</param>
    public double SteadyTransfer(Side pump, double flow, double roughTransfer)
    {
        double hotRate = Rate(Hot, pump == Side.Hot ? flow : Hot.PlannedFlow);
        double coldRate = Rate(Cold, pump == Side.Hot ? Cold.PlannedFlow : flow);
        double halfHeat = Min(roughTransfer, Min(hotRate, coldRate)) * Span / 2;
        CellModelInputs then = Planned(pump, flow, now.HotIn - halfHeat / hotRate, now.ColdIn + halfHeat / coldRate);
        return CellModel.SteadyTransfer(ref then);
    }

    /// <summary>Where the held outlet lies in that steady state: from 0, at the cold inlet, to 1, at the hot.</summary>
    public double SteadyPlace(ControlPairing pairing, double flow, double transfer)
    {
        StreamModel held = Stream(pairing.Outlet);
        double change = transfer / Rate(held, pairing.CanReverse ? flow : held.PlannedFlow);
        return held == Hot ? 1 - change : change;
    }

    /// <summary>°C that an outlet's probe reads at such a place.</summary>
    public double OutletAt(Side outlet, double place) => now.ColdIn + place * Span + Stream(outlet).Disturbance;

    // A still stream is given a trace of a flow, so that its rate can be divided by.
    private static double Rate(StreamModel stream, double flow) => stream.RatePerFlow * (flow + 1e-4);

    private static void Start(StreamModel stream, Reading[] readings)
    {
        double outlet = readings[(int)stream.Side.Outlet()].Or(readings[(int)ProbeRole.ColdIn].Value);
        stream.Inlet.Start(readings[(int)stream.Side.Inlet()].Value);
        stream.Probe.Shift(outlet, outlet, outlet);
    }

    private void KeepCredible(StreamModel stream)
    {
        stream.HeatCapacity = Credible(stream.HeatCapacity, stream.StatedHeatCapacity);
        stream.LegLitres = Credible(stream.LegLitres, Tuning.LegLitres);
        stream.RatePerFlow = Credible(stream.RatePerFlow, StreamModel.WaterRate);
        float[] film = stream.Film.Curve.Y;
        for (int knot = 0; knot < film.Length; knot++)
            film[knot] = (float)Max(film[knot], FilmModel.LeastConductance);
    }

    // The present conditions, with one pump at a trial flow and the other at its planned one.
    private CellModelInputs Planned(Side pump, double flow, double hotMean, double coldMean)
    {
        double hotFlow = pump == Side.Hot ? flow : Hot.PlannedFlow;
        double coldFlow = pump == Side.Hot ? Cold.PlannedFlow : flow;
        CellModelInputs then = now;
        then.HotRate = Rate(Hot, hotFlow);
        then.ColdRate = Rate(Cold, coldFlow);
        then.Ua = InSeries(Hot.Film.Conductance(hotFlow, hotMean), Cold.Film.Conductance(coldFlow, coldMean));
        return then;
    }

    private double InSeries(double hotFilm, double coldFilm) => UaLevel / (1 / hotFilm + 1 / coldFilm);

    // Gives the inlet's temperature.
    private double Enter(StreamModel stream, Reading reading, double seconds)
    {
        stream.Inlet.Update(reading, ProbeLag, Tuning.Smoothing, seconds);
        double inlet = stream.Inlet.Celsius;
        stream.Mean = Clamp((inlet + Cells.Outlet(stream.Side, now.Counter)) / 2, 0, 100);
        stream.Conductance = stream.Film.Conductance(stream.Flow, stream.Mean);
        return inlet;
    }

    private void Leave(StreamModel stream, Reading measured, double seconds)
    {
        ProbeModel probe = stream.Probe;
        double wellLag = Tuning.WellShare * ProbeLag;
        probe.Leg.Flush(Cells.Outlet(stream.Side, now.Counter), stream.Flow / 60 * seconds);
        probe.Advance(probe.Leg.At(stream.LegLitres), wellLag, ProbeLag - wellLag, seconds);
        if (!measured.IsKnown)
            return;
        double taken = seconds / (Tuning.Smoothing + seconds);
        stream.Disturbance += taken * (measured.Value - probe.Reading - stream.Disturbance);
    }
}
