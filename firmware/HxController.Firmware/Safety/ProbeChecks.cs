using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Finds a probe that answers, but with a false temperature. A stream that stands still gives the same symptoms, so its
/// pump is tested first, and the probe is named only where that leaves no doubt.
/// </summary>
internal sealed class ProbeChecks(FlowCheck hotFlow, FlowCheck coldFlow)
{
    private readonly HotInletCheck hotInlet = new();
    private readonly OutletDropCheck hotOutlet = new(Side.Hot);
    private readonly OutletDropCheck coldOutlet = new(Side.Cold);
    private readonly OutletResponseCheck heldOutlet = new();

    // Found, and waiting for the test of a pump.
    private Finding? pending;

    /// <summary>The one that is running on the held outlet, or null.</summary>
    public PumpTest? Test => heldOutlet.Test;

    public bool IsSuspicious =>
        pending != null || hotInlet.IsSuspicious || hotOutlet.IsSuspicious || coldOutlet.IsSuspicious;

    /// <summary>Gives <see cref="Fault.ProbeFalse"/> with the faults that name the probe, or none.</summary>
    public FaultSet Check(Snapshot snapshot, RecentReadings recent, Orders orders, RigSettings settings)
    {
        Finding? found = Find(snapshot, recent, orders, settings);
        pending = orders.Mode == Mode.Off ? null : pending ?? found;
        if (pending is not { } finding)
            return FaultSet.None;

        StreamSnapshot stream = snapshot.Stream(finding.Stream);
        FlowCheck flow = finding.Stream == Side.Hot ? hotFlow : coldFlow;
        if (finding.NeedsFlowTest && stream.Duty > 0 && !flow.IsConfirmed)
        {
            flow.AskForTest();
            return FaultSet.None;
        }

        pending = null;
        FaultSet swapped = SwapFinder.Find(recent);
        return (swapped.IsEmpty ? finding.Name : swapped).With(Fault.ProbeFalse);
    }

    private Finding? Find(Snapshot snapshot, RecentReadings recent, Orders orders, RigSettings settings)
    {
        double seconds = snapshot.Seconds;
        if (!snapshot.Hot.InletIsStated)
        {
            if (hotInlet.IsBelowAnOutlet(snapshot, recent))
                return new Finding(ProbeRole.HotIn, ProbeProblem.Astray, Side.Hot, false);
            if (hotInlet.IsFrozen(recent, orders, seconds))
                return new Finding(ProbeRole.HotIn, ProbeProblem.Frozen, Side.Cold, true);
            if (hotOutlet.HasDropped(recent, seconds))
                return new Finding(ProbeRole.HotOut, ProbeProblem.Astray, Side.Hot, true);
        }

        if (coldOutlet.HasDropped(recent, seconds))
            return new Finding(ProbeRole.ColdOut, ProbeProblem.Astray, Side.Hot, true);
        if (heldOutlet.IsDead(snapshot, recent, orders, settings))
            return new Finding(orders.Outlet.Outlet(), ProbeProblem.Frozen, orders.Outlet, snapshot.Hot.Meter != null);
        return null;
    }

    private sealed class Finding(ProbeRole role, ProbeProblem problem, Side stream, bool needsFlowTest)
    {
        public FaultSet Name { get; } = FaultSet.Of(Faults.Of(role, problem));

        public Side Stream { get; } = stream;

        public bool NeedsFlowTest { get; } = needsFlowTest;
    }
}
