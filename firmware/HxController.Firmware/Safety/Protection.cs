using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Decides when the pumps must stop. It knows the snapshot, the duties and the clock, and nothing of the controller or the
/// exchanger. Apart from a stop command, these are all the conditions. All but the last two stay until they are
/// cleared. The warnings, which stop nothing, are in the folder Diagnostics.
/// <list type="table">
/// <item>overTemperature, probeLost, leak, controlStalled: <see cref="Interlocks"/></item>
/// <item>hotNoFlow, coldNoFlow: a pump has failed a test, in <see cref="FlowCheck"/></item>
/// <item>probeFalse: a temperature cannot be true, in <see cref="ProbeChecks"/></item>
/// <item>controlFailed: the control thread threw or hung, and the <see cref="Supervisor"/> restarted the board</item>
/// <item>settingsLost, and any start that is not resumed: <see cref="ResumeDecision"/></item>
/// <item>emergencyStop: the <see cref="Supervisor"/> has seen the button, and cut the pumps itself</item>
/// <item>leaseExpired: whoever drives the rig has not renewed the <see cref="Lease"/></item>
/// </list>
/// The cold pump also pauses while the valves travel, and a <see cref="PumpTest"/> may pause one pump.
/// </summary>
internal sealed class Protection
{
    private readonly FlowCheck hotFlow = new(Side.Hot);
    private readonly FlowCheck coldFlow = new(Side.Cold);
    private readonly ProbeChecks probes;
    private readonly RigStatus status;
    private readonly Pumps pumps;
    private readonly IFileStore files;

    public Protection(FaultSet latched, RigStatus status, Pumps pumps, CommandLease lease, IFileStore files)
    {
        Latched = latched;
        this.status = status;
        this.pumps = pumps;
        this.files = files;
        Lease = lease;
        Recent = new RecentReadings(status.Settings);
        probes = new ProbeChecks(hotFlow, coldFlow);
    }

    public Interlocks Interlocks { get; } = new();

    public CommandLease Lease { get; }

    public RecentReadings Recent { get; }

    /// <summary>The faults that stay until they are cleared.</summary>
    public FaultSet Latched { get; private set; }

    public FaultSet Faults => Latched.WithIf(Lease.WasLost, Fault.LeaseExpired);

    /// <summary>The faults that keep the rig from starting.</summary>
    public FaultSet StoppingFaults => (Latched | status.Faults) & Protocol.Faults.Stopping;

    /// <summary>Runs every check on this snapshot, which may start a pump test. It is true if the pumps must stop.</summary>
    public bool CheckForStop(SensorSnapshot snapshot, Setpoints setpoints, RigSettings settings)
    {
        Recent.Update(snapshot, setpoints.Mode);
        Latched |= Interlocks.Check(snapshot, setpoints, settings);
        if (hotFlow.Check(snapshot, Recent, setpoints, settings))
            Latched = Latched.With(Fault.HotNoFlow);
        if (coldFlow.Check(snapshot, Recent, setpoints, settings))
            Latched = Latched.With(Fault.ColdNoFlow);
        Latched |= probes.Check(snapshot, Recent, setpoints, settings);
        if (!hotFlow.IsSuspicious && !coldFlow.IsSuspicious && !probes.IsSuspicious)
            Recent.NoteIfSettled();

        bool leaseRanOut = Lease.RunsOut(setpoints.Mode);
        return EmergencyStopWasPressed() || leaseRanOut || Latched.Overlaps(Protocol.Faults.Stopping);
    }

    /// <summary>The duty of the test that this pump is under, or else the one given. A test never starts a pump.</summary>
    public double DutyUnderTest(Side pump, double duty)
    {
        PumpTest? test = (pump == Side.Hot ? hotFlow : coldFlow).Test ?? probes.Test;
        return duty > 0 && test != null ? test.DutyOf(pump, duty) : duty;
    }

    /// <summary>See <see cref="FlowCheck.NoHeatDuty"/>.</summary>
    public double NoHeatDuty(Side pump) => (pump == Side.Hot ? hotFlow : coldFlow).NoHeatDuty;

    public void Clear()
    {
        Latched = FaultSet.None;
        Lease.WasLost = false;
        if (status.LastFailure == null)
            return;
        RestartReasonFile.Clear(files);
        status.LastFailure = null;
        status.InfoVersion++;
    }

    // The supervisor has cut the pumps already, even for a press between two ticks. They may run again once it is released.
    private bool EmergencyStopWasPressed()
    {
        bool wasPressed = pumps.IsInhibited || status.EmergencyStop;
        if (wasPressed && !status.EmergencyStop)
            pumps.IsInhibited = false;
        return wasPressed;
    }
}
