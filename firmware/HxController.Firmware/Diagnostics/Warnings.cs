using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Finds what a person should check. Nothing here stops the rig.</summary>
internal sealed class Warnings(Protection protection)
{
    private readonly ValveWatch valves = new();

    public FaultSet Faults => FaultSet.None.WithIf(valves.AreStuck, Fault.ValvesStuck);

    public bool FiguresAreDoubtful => protection.Latched.Has(Fault.ProbeFalse);

    public void Check(Snapshot snapshot, RigSettings settings) { }

    public void CheckValves(Sample sample, double seconds) => valves.Watch(sample, seconds);

    public void Clear() => valves.Forget();
}
