using HxController.Lab.Points;
using HxController.Lab.Runs;
using HxController.Lab.Tables;

namespace HxController.Lab.Experiments;

/// <summary>A rig's probes and meters, and how far they can be trusted.</summary>
internal sealed record Instruments(string Rig, RigSettings Settings, bool ProbesAreCalibrated)
{
    // The share by which a flow from a pump's curve may be wrong.
    private const double EstimatedFlow = 0.1;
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
            string source = Settings.FlowMeters ? "metered" : "estimated from the pump curves";
            string flows = $"Flows are {source}, to ±{100 * Accuracy.Meter:0} %.";
            return $"{probes} {flows} An instrument's error cancels as far as it keeps its role.";
        }
    }

    /// <summary>One of a point's readings, averaged over a window.</summary>
    public Observed Observe(SteadyWindow window, Field signal, Arrangement arrangement)
    {
        var read = new Averaged(window.Mean(signal), window.Scatter(signal), window.Count);
        Observed mean = signal.IsFlow()
            ? Accuracy.Observe(signal, read, FlowResolution, MeterOf(signal.Stream()))
            : Accuracy.Observe(signal, read, ProbeResolution, ProbeAt((ProbeRole)signal, arrangement));
        return mean with { Random = double.Hypot(mean.Random, window.Unsettledness(signal)) };
    }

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
