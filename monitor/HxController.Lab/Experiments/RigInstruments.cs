using HxController.Lab.Runs;
using HxController.Tables.Points;

namespace HxController.Lab.Experiments;

/// <summary>The accuracy of a rig's probes and meters, which it applies to measured points.</summary>
internal sealed record RigInstruments(string Rig, RigSettings Settings, bool ProbesAreCalibrated)
{
    // The relative accuracy of a flow from a pump's curve.
    private const double EstimatedFlowAccuracy = 0.1;

    // K. A stated inlet is read once, from a kitchen thermometer, and a tank with no heater keeps cooling.
    private const double StatedColdAccuracy = 1;
    private const double StatedHotAccuracy = 2;

    // Standard deviations from one point to the next, which cannot cancel: K of a stated inlet, and a share of a tap's flow.
    private const double InletDrift = 0.2;
    private const double TapDrift = 0.02;

    private const double ProbeResolution = 1.0 / 16;
    private const double FlowResolution = 0.001;

    public InstrumentAccuracy Accuracy =>
        new(
            ProbesAreCalibrated ? ProbeCalibrationResult.Agreement : new InstrumentAccuracy().Probe,
            Settings.FlowMeters ? Settings.MeterAccuracy : EstimatedFlowAccuracy
        );

    /// <summary>For a report.</summary>
    public string Description
    {
        get
        {
            string probes = ProbesAreCalibrated
                ? $"The probes were calibrated together, and differ by at most ±{ProbeCalibrationResult.Agreement} K."
                : $"The probes are not calibrated, and their accuracy is ±{Accuracy.Probe} K.";
            string source = Settings.FlowMeters ? "metered" : "estimated from jug measurements";
            string flows = $"The flows are {source}, with an accuracy of ±{100 * Accuracy.Meter:0} %.";
            if (!Settings.HasProbe(ProbeRole.HotIn))
                probes += $"The hot inlet was entered by hand, with an accuracy of ±{StatedHotAccuracy} K.";
            if (!Settings.HasProbe(ProbeRole.ColdIn))
                probes += $"The cold inlet was entered by hand, with an accuracy of ±{StatedColdAccuracy} K.";
            Side trusted = Settings.Basis == HeatRateBasis.Hot ? Side.Hot : Side.Cold;
            if (Settings.Basis != HeatRateBasis.Mean)
                probes += $"The results therefore use the {trusted.Name()} stream's heat rate.";
            return $"{probes} {flows} An instrument's error cancels between points if it has the same role "
                + "in both.";
        }
    }

    /// <summary>Whether a meter, a pump's curve or a stated tap flow gives this side's flow.</summary>
    public static bool KnowsFlow(RigSettings settings, Side side) =>
        settings.FlowMeters
        || (settings.HasPump(side) ? settings.PumpCurves[(int)side].Length > 0 : settings.UnpumpedFlow > 0);

    /// <summary>The signals that the rig's samples contain.</summary>
    public static Field[] SignalsOf(RigSettings settings) =>
        Array.FindAll(MeasuredSignals.All, signal => !signal.IsFlow() || KnowsFlow(settings, signal.Stream()));

    /// <summary>A point from a window's readings. A flow that is not known is left to the energy balance.</summary>
    public SteadyPoint Measure(string name, AveragingWindow window, Arrangement arrangement)
    {
        Field[] known = SignalsOf(Settings);
        MeasuredValue Read(Field signal) =>
            known.Contains(signal) ? ReadingOf(window, signal, arrangement) : new MeasuredValue(null, 0, 0);
        return new SteadyPoint(name, arrangement, Array.ConvertAll(MeasuredSignals.All, Read))
        {
            Samples = window.Count,
            Area = Settings.Pipe().OuterArea,
            InfersFlows = known.Length < MeasuredSignals.Count,
        };
    }

    private MeasuredValue ReadingOf(AveragingWindow window, Field signal, Arrangement arrangement)
    {
        if (!signal.IsFlow() && !Settings.HasProbe((ProbeRole)signal))
            return Stated(signal, window.Mean(signal));
        var read = new SampleStatistics(window.Mean(signal), window.StandardDeviation(signal), window.Count);
        MeasuredValue mean = signal.IsFlow()
            ? Accuracy.WithUncertainty(signal, read, FlowResolution, MeterOf(signal.Stream()))
            : Accuracy.WithUncertainty(signal, read, ProbeResolution, ProbeAt((ProbeRole)signal, arrangement));
        bool isTap = signal.IsFlow() && !Settings.FlowMeters && !Settings.HasPump(signal.Stream());
        return mean with
        {
            Random = double.Hypot(mean.Random, isTap ? TapDrift * read.Mean : window.DriftError(signal)),
        };
    }

    // One thermometer has the same error each time.
    private MeasuredValue Stated(Field inlet, double celsius) =>
        new(
            celsius,
            InletDrift,
            (inlet == Field.HotIn ? StatedHotAccuracy : StatedColdAccuracy) / Math.Sqrt(3),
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
