using HxController.Lab.Points;
using HxController.Lab.Runs;
using HxController.Lab.Tables;

namespace HxController.Lab.Experiments;

/// <summary>A rig's probes and meters, and how far they can be trusted.</summary>
internal sealed record Instruments(string Rig, RigSettings Settings, bool ProbesAreCalibrated)
{
    // The share by which a flow from a pump's curve may be wrong.
    private const double EstimatedFlow = 0.1;

    // K. A stated inlet is read once, off a kitchen thermometer; and a tank with no heater goes on cooling.
    private const double StatedCold = 1;
    private const double StatedHot = 2;

    // Standard deviations from one point to the next, which cannot cancel: K of a stated inlet, and a share of a tap's flow.
    private const double InletDrift = 0.2;
    private const double TapDrift = 0.02;

    private const double ProbeResolution = 1.0 / 16;
    private const double FlowResolution = 0.001;

    public Accuracy Accuracy =>
        new(
            ProbesAreCalibrated ? Calibration.Agreement : new Accuracy().Probe,
            Settings.FlowMeters ? Settings.MeterAccuracy : EstimatedFlow
        );

    /// <summary>For a report.</summary>
    public string Description
    {
        get
        {
            string probes = ProbesAreCalibrated
                ? $"The probes were calibrated together, and differ by at most ±{Calibration.Agreement} K."
                : $"The probes are not calibrated, and are good to ±{Accuracy.Probe} K.";
            string source = Settings.FlowMeters ? "metered" : "estimated from timed jugs";
            string flows = $"Flows are {source}, to ±{100 * Accuracy.Meter:0} %.";
            if (!Settings.HasProbe(ProbeRole.HotIn))
                probes += $" The hot inlet was stated, to ±{StatedHot} K.";
            if (!Settings.HasProbe(ProbeRole.ColdIn))
                probes += $" The cold inlet was stated, to ±{StatedCold} K.";
            Side trusted = Settings.Basis == HeatRateBasis.Hot ? Side.Hot : Side.Cold;
            if (Settings.Basis != HeatRateBasis.Mean)
                probes += $" So the figures rest on the {trusted.Name()} stream's heat rate.";
            return $"{probes} {flows} An instrument's error cancels as far as it keeps its role.";
        }
    }

    /// <summary>By a meter, a pump's curve, or what was stated for a tap.</summary>
    public static bool KnowsFlow(RigSettings settings, Side side) =>
        settings.FlowMeters
        || (settings.HasPump(side) ? settings.PumpCurves[(int)side].Length > 0 : settings.UnpumpedFlow > 0);

    /// <summary>Those that its samples have.</summary>
    public static Field[] SignalsOf(RigSettings settings) =>
        Array.FindAll(Signals.All, signal => !signal.IsFlow() || KnowsFlow(settings, signal.Stream()));

    /// <summary>A point from a window's readings. A flow that is not known is left to the energy balance.</summary>
    public Point Measure(string name, SteadyWindow window, Arrangement arrangement)
    {
        Field[] known = SignalsOf(Settings);
        Observed Read(Field signal) =>
            known.Contains(signal) ? Observe(window, signal, arrangement) : new Observed(null, 0, 0);
        return new Point(name, arrangement, Array.ConvertAll(Signals.All, Read))
        {
            Samples = window.Count,
            Area = Settings.Pipe().OuterArea,
            InfersFlows = known.Length < Signals.Count,
        };
    }

    private Observed Observe(SteadyWindow window, Field signal, Arrangement arrangement)
    {
        if (!signal.IsFlow() && !Settings.HasProbe((ProbeRole)signal))
            return Stated(signal, window.Mean(signal));
        var read = new Averaged(window.Mean(signal), window.Scatter(signal), window.Count);
        Observed mean = signal.IsFlow()
            ? Accuracy.Observe(signal, read, FlowResolution, MeterOf(signal.Stream()))
            : Accuracy.Observe(signal, read, ProbeResolution, ProbeAt((ProbeRole)signal, arrangement));
        bool isTap = signal.IsFlow() && !Settings.FlowMeters && !Settings.HasPump(signal.Stream());
        return mean with
        {
            Random = double.Hypot(mean.Random, isTap ? TapDrift * read.Mean : window.Unsettledness(signal)),
        };
    }

    // One thermometer errs alike each time.
    private Observed Stated(Field inlet, double celsius) =>
        new(
            celsius,
            InletDrift,
            (inlet == Field.HotIn ? StatedHot : StatedCold) / Math.Sqrt(3),
            $"{Rig} stated {inlet.Name()}"
        );

    // A new offset or factor is a new error, and so a new instrument. Stored runs hold these names.
    private string MeterOf(Side side)
    {
        string curve = string.Join(' ', Settings.PumpCurves[(int)side]);
        return $"{Rig} meter {(int)side.Flow()} {Settings.MeterFactors[(int)side]} {curve}";
    }

    private string ProbeAt(ProbeRole role, Arrangement arrangement)
    {
        int probe = (int)Settings.ProbeIn(role, arrangement);
        return $"{Rig} probe {probe} {Settings.Probes[probe]} {Settings.Offsets[probe]}";
    }
}
