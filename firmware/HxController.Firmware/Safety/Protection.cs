using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Decides when the pumps must stop.</summary>
internal sealed class Protection(FaultSet latched, RigStatus status, Pumps pumps, Lease lease, IFileStore files)
{
    public Interlocks Interlocks { get; } = new();

    public Lease Lease { get; } = lease;

    public FaultSet Latched { get; private set; } = latched;

    public FaultSet Faults => Latched.WithIf(Lease.WasLost, Fault.LeaseExpired);

    public FaultSet StoppingFaults => (Latched | status.Faults) & Protocol.Faults.Stopping;

    public bool MustStop(Snapshot snapshot, Orders orders, RigSettings settings)
    {
        Latched |= Interlocks.Check(snapshot, orders, settings);
        bool wasInhibited = pumps.IsInhibited;
        if (!status.EmergencyStop)
            pumps.IsInhibited = false;
        return Lease.RunsOut(orders.Mode) || wasInhibited || !StoppingFaults.IsEmpty;
    }

    public double DutyUnderTest(Side side, double duty) => duty;

    public void Clear()
    {
        Latched = FaultSet.None;
        Lease.WasLost = false;
        if (status.LastFailure == null)
            return;
        FailureNote.Clear(files);
        status.LastFailure = null;
        status.InfoVersion++;
    }
}
