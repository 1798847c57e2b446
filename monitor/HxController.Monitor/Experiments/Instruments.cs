using HxController.Monitor.Analysis;

namespace HxController.Monitor.Experiments;

/// <summary>A rig's probes and meters, and how far they can be trusted.</summary>
internal sealed record Instruments(string Rig, RigSettings Settings, bool ProbesAreCalibrated)
{
    /// <summary>± K between probes after a calibration: half a digit each, the bath's unevenness, and a little for other temperatures.</summary>
    public const double CalibratedProbe = 0.1;

    private const double EstimatedFlow = 0.1;
    private const double ProbeResolution = 1.0 / 16,
        FlowResolution = 0.001;

    public Accuracy Accuracy =>
        new(
            ProbesAreCalibrated ? CalibratedProbe : new Accuracy().Probe,
            Settings.FlowMeters ? Settings.MeterAccuracy : EstimatedFlow
        );

    /// <summary>For a report.</summary>
    public string Description
    {
        get
        {
            string probes = ProbesAreCalibrated
                ? $"The probes were calibrated together, and differ by at most ±{CalibratedProbe} K."
                : $"The probes are not calibrated, and are good to ±{Accuracy.Probe} K.";
            string source = Settings.FlowMeters ? "metered" : "estimated from the pump curves";
            string flows = $"Flows are {source}, to ±{100 * Accuracy.Meter:0} %.";
            return $"{probes} {flows} An instrument's error cancels as far as it keeps its role.";
        }
    }

    /// <summary>One of a point's readings, averaged over a window.</summary>
    public Observed Observe(SteadyWindow window, int index, Arrangement arrangement)
    {
        double resolution = index < Point.HotFlow ? ProbeResolution : FlowResolution;
        string instrument = index < Point.HotFlow ? ProbeAt(index, arrangement) : MeterAt(index - Point.HotFlow);
        Observed mean = Accuracy.Observe(
            index,
            window.Mean(index),
            resolution,
            window.Scatter(index),
            window.Count,
            instrument
        );
        return mean with { Random = double.Hypot(mean.Random, window.Unsettledness(index)) };
    }

    // A new offset or factor is a new error, and so a new instrument.
    private string MeterAt(int side) =>
        $"{Rig} meter {Point.HotFlow + side} {Settings.MeterFactors[side]} {string.Join(' ', Settings.PumpCurves[side])}";

    private string ProbeAt(int role, Arrangement arrangement)
    {
        int probe = (int)Settings.ProbeIn((ProbeRole)role, arrangement);
        return $"{Rig} probe {probe} {Settings.Probes[probe]} {Settings.Offsets[probe]}";
    }
}
