using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Follows the real exchanger with a <see cref="CellModel"/>, and learns from both outlet probes what the dimensions cannot
/// tell: UA, the probes' lag and, without meters, the ratio of the flows. Twins of the model, each with one value nudged,
/// give the sensitivities.
/// </summary>
internal sealed class RigModel
{
    private const int Ua = 0,
        Flow = 1,
        Lag = 2,
        HotOffset = 3,
        ColdOffset = 4,
        Parameters = 5;
    private const double Nudge = 0.02;
    private const double OffsetSeconds = 150;
    private const double RunningFlow = 0.05;

    private readonly DoublePipe pipe;
    private readonly CellModel cells,
        uaTwin,
        flowTwin,
        forecast;
    private readonly ModelledProbe hotProbe = new(),
        coldProbe = new();
    private readonly InletEstimate hotInlet = new(),
        coldInlet = new();
    private readonly KalmanFilter filter;
    private readonly double[] sensitivities = new double[Parameters],
        changes = new double[Parameters];
    private readonly double hotHeatCapacity,
        coldHeatCapacity;
    private double coldFlowFactor = 1,
        hotFilm,
        coldFilm;
    private double flushes;

    public RigModel(DoublePipe pipe, bool flowsAreMeasured)
    {
        this.pipe = pipe;
        hotHeatCapacity = pipe.TubeHeatCapacity + pipe.WallHeatCapacity * 0.75;
        coldHeatCapacity = pipe.AnnulusHeatCapacity + pipe.WallHeatCapacity * 0.25;
        cells = NewCells();
        uaTwin = NewCells();
        flowTwin = NewCells();
        forecast = NewCells();
        filter = new KalmanFilter([0.09, flowsAreMeasured ? 0 : 0.04, 16, 1, 1]);
    }

    public Conditions Now { get; } = new();

    public bool IsStarted { get; private set; }

    /// <summary>Whether enough water has passed for the learned values to mean something.</summary>
    public bool HasLearned => flushes > 4;

    /// <summary>Real UA over what the correlations give for a clean pipe.</summary>
    public double UaFactor { get; private set; } = 1;

    /// <summary>Seconds.</summary>
    public double ProbeLag { get; private set; } = 6;

    public double Offset(bool hotOutlet) => (hotOutlet ? hotProbe : coldProbe).Offset;

    /// <summary>Seconds for a flow in L/min to carry away one side's heat content.</summary>
    public double Residence(bool hotSide, double flow) =>
        hotSide
            ? hotHeatCapacity / HotRate(Max(flow, RunningFlow))
            : coldHeatCapacity / ColdRate(Max(flow, RunningFlow));

    /// <summary>Takes readings in the order hot in, hot out, cold in, cold out. Set the flows in <see cref="Now"/> first.</summary>
    public void Update(Reading[] readings, double seconds)
    {
        if (seconds <= 0 || (!IsStarted && !TryStart(readings)))
            return;
        Now.HotIn = hotInlet.Update(readings[0], ProbeLag, seconds);
        Now.ColdIn = coldInlet.Update(readings[2], ProbeLag, seconds);

        hotFilm = HotFilm(Now.HotFlow, cells.HotMean);
        coldFilm = ColdFilm(Now.ColdFlow, cells.ColdMean);
        double ua = UaFactor * pipe.Ua(hotFilm, coldFilm),
            hotRate = HotRate(Now.HotFlow),
            coldRate = ColdRate(Now.ColdFlow);
        cells.Advance(Now, hotRate, coldRate, ua, seconds / 2, 2);
        uaTwin.Advance(Now, hotRate, coldRate, ua * (1 + Nudge), seconds / 2, 2);
        flowTwin.Advance(Now, hotRate, coldRate * (1 + Nudge), ua, seconds / 2, 2);

        double hotOut = cells.HotOut,
            coldOut = cells.ColdOut(Now.Counter);
        hotProbe.Advance(
            hotOut,
            (uaTwin.HotOut - hotOut) / Nudge,
            (flowTwin.HotOut - hotOut) / Nudge,
            hotRate,
            ProbeLag,
            seconds
        );
        coldProbe.Advance(
            coldOut,
            (uaTwin.ColdOut(Now.Counter) - coldOut) / Nudge,
            (flowTwin.ColdOut(Now.Counter) - coldOut) / Nudge,
            coldRate,
            ProbeLag,
            seconds
        );

        if (Now.HotFlow < RunningFlow || Now.ColdFlow < RunningFlow)
            return;
        flushes += seconds * Min(hotRate / hotHeatCapacity, coldRate / coldHeatCapacity);
        Learn(readings[1], readings[3], seconds);
    }

    /// <summary>What the held outlet will be after some seconds, if the controlling pump gives this flow from now on.</summary>
    public double Predict(Pairing pairing, double flow, double seconds)
    {
        const int Steps = 6;
        double hotFlow = pairing.HotPump ? flow : Now.HotFlow,
            coldFlow = pairing.HotPump ? Now.ColdFlow : flow;
        double ua = pairing.HotPump
            ? pipe.Ua(HotFilm(flow, cells.HotMean), coldFilm)
            : pipe.Ua(hotFilm, ColdFilm(flow, cells.ColdMean));
        forecast.CopyFrom(cells);
        forecast.Advance(Now, HotRate(hotFlow), ColdRate(coldFlow), UaFactor * ua, seconds / Steps, Steps);
        return Offset(pairing.HotOutlet) + (pairing.HotOutlet ? forecast.HotOut : forecast.ColdOut(Now.Counter));
    }

    /// <summary>By ε-NTU, each stream's steady change as a share of the inlets' difference. Earlier shares set the mean temperatures.</summary>
    public void Settle(double hotFlow, double coldFlow, ref double hotShare, ref double coldShare)
    {
        double half = (Now.HotIn - Now.ColdIn) / 2;
        double hotRate = HotRate(Max(hotFlow, RunningFlow)),
            coldRate = ColdRate(Max(coldFlow, RunningFlow)),
            least = Min(hotRate, coldRate);
        double ua =
            UaFactor
            * pipe.Ua(HotFilm(hotFlow, Now.HotIn - hotShare * half), ColdFilm(coldFlow, Now.ColdIn + coldShare * half));
        double passed =
            least
            * Effectiveness.FromNtu(
                Now.Counter ? Arrangement.Counter : Arrangement.Parallel,
                ua / least,
                least / Max(hotRate, coldRate)
            );
        hotShare = passed / hotRate;
        coldShare = passed / coldRate;
    }

    // Water's ρ cp hardly changes across a bench rig's range, and the rest is learned.
    private static double HotRate(double flow) => flow * 68.7;

    private double ColdRate(double flow) => flow * coldFlowFactor * 69.5;

    private double HotFilm(double flow, double mean) => pipe.TubeFilmCoefficient(flow * 0.01643, mean);

    private double ColdFilm(double flow, double mean) =>
        pipe.AnnulusFilmCoefficient(flow * coldFlowFactor * 0.01664, mean);

    private CellModel NewCells() => new(hotHeatCapacity, coldHeatCapacity);

    private bool TryStart(Reading[] readings)
    {
        if (!readings[0].IsKnown || !readings[2].IsKnown)
            return false;
        double hot = readings[1].Or(readings[2].Value),
            cold = readings[3].Or(readings[2].Value);
        cells.Fill(hot, cold);
        uaTwin.Fill(hot, cold);
        flowTwin.Fill(hot, cold);
        hotProbe.Start(hot);
        coldProbe.Start(cold);
        return IsStarted = true;
    }

    private void Learn(Reading hotOut, Reading coldOut, double seconds)
    {
        // Offsets fade, so that a lasting difference ends up in UA, where it carries over to other flows.
        double kept = OffsetSeconds / (OffsetSeconds + seconds);
        hotProbe.Offset *= kept;
        coldProbe.Offset *= kept;
        filter.Drift(HotOffset, kept, 0.002 * seconds);
        filter.Drift(ColdOffset, kept, 0.002 * seconds);
        filter.Drift(Ua, 1, 1e-6 * seconds);
        filter.Drift(Flow, 1, 1e-6 * seconds);
        filter.Drift(Lag, 1, 1e-3 * seconds);

        for (int i = 0; i < Parameters; i++)
            changes[i] = 0;
        if (hotOut.IsKnown)
            Observe(hotProbe, HotOffset, hotOut.Value);
        if (coldOut.IsKnown)
            Observe(coldProbe, ColdOffset, coldOut.Value);

        double ua = Clamp(UaFactor * (1 + Clamp(changes[Ua], -0.1, 0.1)), 0.1, 10) / UaFactor - 1;
        double flow = Clamp(coldFlowFactor * (1 + Clamp(changes[Flow], -0.1, 0.1)), 0.25, 4) / coldFlowFactor - 1;
        double lag = Clamp(ProbeLag + Clamp(changes[Lag], -1, 1), 1, 40) - ProbeLag;
        UaFactor *= 1 + ua;
        coldFlowFactor *= 1 + flow;
        ProbeLag += lag;
        hotProbe.Offset += changes[HotOffset];
        coldProbe.Offset += changes[ColdOffset];
        hotProbe.Correct(ua, flow, lag);
        coldProbe.Correct(ua, flow, lag);

        forecast.Fill(0, 0);
        forecast.Shift(cells, uaTwin, ua / Nudge);
        forecast.Shift(cells, flowTwin, flow / Nudge);
        cells.Add(forecast);
        uaTwin.Add(forecast);
        flowTwin.Add(forecast);
    }

    private void Observe(ModelledProbe probe, int offset, double reading)
    {
        sensitivities[Ua] = probe.PerUa;
        sensitivities[Flow] = probe.PerFlow;
        sensitivities[Lag] = probe.PerLag;
        sensitivities[HotOffset] = sensitivities[ColdOffset] = 0;
        sensitivities[offset] = 1;

        // A coarse model is least right while things move fast.
        filter.Observe(
            sensitivities,
            reading - probe.Reading - probe.Offset,
            0.02 + 20 * probe.Slope * probe.Slope,
            changes
        );
    }
}
