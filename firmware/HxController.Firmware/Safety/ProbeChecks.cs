using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Finds a probe that answers, but with a false temperature. A stream that stands still gives the same symptoms, so its
/// pump is tested first. Any finding stops the rig, but the probe is named only where nothing else could be the cause.
/// </summary>
internal sealed class ProbeChecks(FlowCheck hotFlow, FlowCheck coldFlow)
{
    private readonly HotInletOrderCheck inletOrder = new();
    private readonly FrozenInletCheck frozenInlet = new();
    private readonly OutletDropCheck hotOutletDrop = new(Side.Hot);
    private readonly OutletDropCheck coldOutletDrop = new(Side.Cold);
    private readonly OutletResponseCheck heldOutlet = new();
    private Finding? pending;

    /// <summary>The one that is running on the held outlet, or null.</summary>
    public PumpTest? Test => heldOutlet.Test;

    public bool IsSuspicious =>
        pending != null || inletOrder.IsSuspicious || hotOutletDrop.IsSuspicious || coldOutletDrop.IsSuspicious;

    /// <summary>Gives <see cref="Fault.ProbeFalse"/> with any faults that name probes, or none.</summary>
    public FaultSet Check(Snapshot snapshot, RecentReadings recent, Orders orders, RigSettings settings)
    {
        Finding? found = Find(snapshot, recent, orders, settings);
        hotFlow.IsOnHold = coldFlow.IsOnHold = IsSuspicious;
        pending = orders.Mode == Mode.Off ? null : pending ?? found;
        if (pending is not { } finding)
            return FaultSet.None;
        if (finding.Flow is { IsConfirmed: false } flow && snapshot.Stream(flow.Side).Duty > 0)
        {
            flow.AskForTest();
            return FaultSet.None;
        }

        pending = null;
        FaultSet swapped = SwapFinder.Find(recent);
        return swapped.WithIf(swapped.IsEmpty && finding.IsSure, finding.Fault).With(Fault.ProbeFalse);
    }

    private Finding? Find(Snapshot snapshot, RecentReadings recent, Orders orders, RigSettings settings)
    {
        // A test sets a duty that these would take for a cause, so they wait for its end.
        bool isUnderTest = hotFlow.Test != null || coldFlow.Test != null;
        Finding? found = isUnderTest ? null : FindByHeat(snapshot, recent, orders);
        if (!heldOutlet.IsDead(snapshot, recent, orders, settings))
            return found;

        // Without a meter, only the heat that the other stream exchanges can show that this one flows.
        FlowCheck? flow =
            !settings.FlowMeters ? null
            : orders.Outlet == Side.Hot ? hotFlow
            : coldFlow;
        return new Finding(
            orders.Outlet.Outlet(),
            ProbeProblem.Frozen,
            flow,
            settings.FlowMeters || heldOutlet.HeatMoved
        );
    }

    private Finding? FindByHeat(Snapshot snapshot, RecentReadings recent, Orders orders)
    {
        if (!snapshot.Hot.InletIsStated)
        {
            if (inletOrder.IsBelowAnOutlet(snapshot, recent))
                return new Finding(ProbeRole.HotIn, ProbeProblem.Astray, null, HotInletOrderCheck.IsTheInlet(recent));

            // Without a meter, it may be the cold flow that has fallen.
            if (frozenInlet.IsFrozen(recent, orders, snapshot.Seconds))
                return new Finding(ProbeRole.HotIn, ProbeProblem.Frozen, coldFlow, isSure: snapshot.Cold.Meter != null);
            if (hotOutletDrop.HasDropped(recent, snapshot.Seconds))
                return new Finding(ProbeRole.HotOut, ProbeProblem.Astray, hotFlow, isSure: snapshot.Hot.HasPump);
        }

        return coldOutletDrop.HasDropped(recent, snapshot.Seconds)
            ? new Finding(ProbeRole.ColdOut, ProbeProblem.Astray, hotFlow, isSure: snapshot.Hot.HasPump)
            : null;
    }

    /// <summary>A false reading that has been found.</summary>
    private sealed class Finding(ProbeRole role, ProbeProblem problem, FlowCheck? flow, bool isSure)
    {
        public Fault Fault { get; } = Faults.Of(role, problem);

        /// <summary>The stream whose pump must first pass a test, or null.</summary>
        public FlowCheck? Flow { get; } = flow;

        /// <summary>Once that test is passed, only this probe can be the cause.</summary>
        public bool IsSure { get; } = isSure;
    }
}
