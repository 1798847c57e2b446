using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Finds a probe that answers, but with a false temperature. A finding stops the rig once two other causes are ruled
/// out: a stream that stands still, by a test of its pump; and, without meters, a valve that someone has turned, by a
/// test of the probe. The probe is named only if those tests were conclusive.
/// </summary>
internal sealed class ProbeChecks(FlowCheck hotFlow, FlowCheck coldFlow)
{
    private readonly HotInletOrderCheck inletOrder = new();
    private readonly FrozenInletCheck frozenInlet = new();
    private readonly OutletDropCheck hotOutletDrop = new(Side.Hot);
    private readonly OutletDropCheck coldOutletDrop = new(Side.Cold);
    private readonly OutletResponseCheck heldOutlet = new();
    private ProbeFinding? pending;

    /// <summary>The one that is running on a probe, or null.</summary>
    public PumpTest? Test => pending is { Flow: null } ? pending.ProbeTest : heldOutlet.Test;

    public bool IsSuspicious =>
        pending != null || inletOrder.IsSuspicious || hotOutletDrop.IsSuspicious || coldOutletDrop.IsSuspicious;

    /// <summary>Gives <see cref="Fault.ProbeFalse"/> with any faults that name probes, or none.</summary>
    public FaultSet Check(SensorSnapshot snapshot, RecentReadings recent, Setpoints setpoints, RigSettings settings)
    {
        if (setpoints.Mode == Mode.Off)
            pending = null;
        pending ??= Find(snapshot, recent, setpoints, settings);
        hotFlow.IsOnHold = coldFlow.IsOnHold = IsSuspicious;
        if (pending is not { } finding || AwaitsFlowTest(finding, snapshot))
            return FaultSet.None;

        PumpTestResult result = finding.ProbeTest is { } test ? test.Update(snapshot) : PumpTestResult.Failed;
        if (result == PumpTestResult.Running)
            return FaultSet.None;
        pending = null;
        if (result == PumpTestResult.Passed)
        {
            // The flows are no longer what their duties gave.
            recent.ForgetSettled();
            return FaultSet.None;
        }

        FaultSet swapped = SwappedProbeFinder.Find(recent);
        return swapped.WithIf(swapped.IsEmpty && finding.IsSure, finding.Fault).With(Fault.ProbeFalse);
    }

    private static bool AwaitsFlowTest(ProbeFinding finding, SensorSnapshot snapshot)
    {
        if (finding.Flow is not { } flow)
            return false;
        if (!flow.WasTested && snapshot.Stream(flow.Side).Duty > 0)
        {
            flow.AskForTest();
            return true;
        }

        finding.IsSure &= flow.WasTested ? flow.HasPassed : snapshot.Stream(flow.Side).Meter != null;
        finding.Flow = null;
        return false;
    }

    private ProbeFinding? Find(
        SensorSnapshot snapshot,
        RecentReadings recent,
        Setpoints setpoints,
        RigSettings settings
    )
    {
        if (heldOutlet.IsDead(snapshot, recent, setpoints, settings))
            return NewDeadOutlet(setpoints.Outlet, settings);

        // A test sets a duty that the other checks would take for a cause, so they wait for its end.
        if (hotFlow.Test != null || coldFlow.Test != null || heldOutlet.Test != null)
            return null;
        if (!snapshot.Hot.InletIsStated)
        {
            if (inletOrder.IsBelowAnOutlet(snapshot, recent))
                return new ProbeFinding(ProbeRole.HotIn, ProbeProblem.Astray)
                {
                    IsSure = HotInletOrderCheck.IsTheInlet(recent),
                };
            if (frozenInlet.IsFrozen(recent, setpoints, snapshot.Seconds))
                return new ProbeFinding(ProbeRole.HotIn, ProbeProblem.Frozen)
                {
                    Flow = coldFlow,
                    IsSure = settings.FlowMeters && recent.IsComplete,
                };
            if (hotOutletDrop.HasDropped(recent, snapshot.Seconds))
                return NewHotOutletDrop(snapshot, recent.Latest, settings);
        }

        return coldOutletDrop.HasDropped(recent, snapshot.Seconds)
            ? NewColdOutletDrop(snapshot, recent.Latest, settings)
            : null;
    }

    // Without a meter, only the heat that both streams exchanged can show that they flow.
    private ProbeFinding NewDeadOutlet(Side outlet, RigSettings settings) =>
        new(outlet.Outlet(), ProbeProblem.Frozen)
        {
            Flow =
                !settings.FlowMeters ? null
                : outlet == Side.Hot ? hotFlow
                : coldFlow,
            IsSure = settings.FlowMeters || heldOutlet.HeatMoved,
        };

    private ProbeFinding NewHotOutletDrop(SensorSnapshot snapshot, ProcessValues now, RigSettings settings)
    {
        var finding = new ProbeFinding(ProbeRole.HotOut, ProbeProblem.Astray) { IsSure = true };
        if (now.IsMetered)
            finding.Flow = hotFlow;
        else
            finding.ProbeTest = snapshot.Cold.HasPump
                ? new OutletRiseTest(Side.Cold, 0, Side.Hot)
                : MoreHotFlow(Side.Hot, now, settings);
        return finding;
    }

    private ProbeFinding NewColdOutletDrop(SensorSnapshot snapshot, ProcessValues now, RigSettings settings)
    {
        bool canTestFlow = FlowCheck.CanTest(snapshot.Hot);
        return new ProbeFinding(ProbeRole.ColdOut, ProbeProblem.Astray)
        {
            Flow = canTestFlow ? hotFlow : null,
            ProbeTest = now.IsMetered || !snapshot.Hot.HasPump ? null : MoreHotFlow(Side.Cold, now, settings),
            IsSure = canTestFlow,
        };
    }

    private static OutletRiseTest MoreHotFlow(Side outlet, ProcessValues now, RigSettings settings) =>
        new(Side.Hot, PumpTest.FullDuty(now.HotDuty, settings), outlet);

    /// <summary>A reading that seems false, and the tests that are still to come, in their order.</summary>
    private sealed class ProbeFinding(ProbeRole role, ProbeProblem problem)
    {
        public Fault Fault { get; } = Faults.Of(role, problem);

        public FlowCheck? Flow { get; set; }

        public PumpTest? ProbeTest { get; set; }

        /// <summary>Only this probe can be the cause.</summary>
        public bool IsSure { get; set; }
    }
}
