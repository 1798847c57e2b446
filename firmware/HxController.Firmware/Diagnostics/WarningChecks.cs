using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Finds what a person should check. Nothing here stops the rig.</summary>
internal sealed class WarningChecks(RecentReadings recent)
{
    private readonly HeatImbalanceDetector imbalance = new();
    private readonly MeterRangeChecker hotMeter = new(Side.Hot);
    private readonly MeterRangeChecker coldMeter = new(Side.Cold);
    private readonly StuckValveDetector valves = new();

    public FaultSet Faults =>
        (imbalance.Faults | hotMeter.Faults | coldMeter.Faults).WithIf(valves.AreStuck, Fault.ValvesStuck);

    /// <summary>The heat rates, ε and UA rest on readings that do not agree.</summary>
    public bool FiguresAreDoubtful => !imbalance.Faults.IsEmpty;

    public void Check(SensorSnapshot snapshot, RigSettings settings)
    {
        imbalance.Update(snapshot, recent, settings);
        hotMeter.Update(snapshot.Hot, recent.RunningFor > 0, settings, snapshot.Seconds);
        coldMeter.Update(snapshot.Cold, recent.RunningFor > 0, settings, snapshot.Seconds);
    }

    /// <summary>Takes a sample that is known to be steady or not.</summary>
    public void CheckValves(Sample sample, double seconds) => valves.Update(sample, seconds);

    public void Clear() => valves.Reset();
}
