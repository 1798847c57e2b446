using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Holds the readings against physics. A check that is unsure warns, and one that is sure latches a fault that stops the
/// rig.
/// </summary>
internal sealed class Plausibility(Sensors sensors, Pumps pumps, Interlocks interlocks)
{
    // A pump spins down in a second or two, and its hoses drain in a few more.
    private const double StillSeconds = 15;
    private const double SecondsApart = 1.5;

    private readonly HeatAudit audit = new(sensors.Temperatures, pumps);
    private readonly FreezeWatch freezes = new(sensors);
    private readonly DryWatch dryness = new(sensors, pumps);
    private double uncheckedFor;
    private double flowedWhileOff;
    private FaultSet blamed = FaultSet.None;
    private FaultSet warnings = FaultSet.None;

    public ValveWatch Valves { get; } = new();

    public FaultSet Faults => (blamed | warnings).WithIf(Valves.AreStuck, Fault.ValvesStuck);

    public void Clear()
    {
        blamed = FaultSet.None;
        Valves.Forget();
    }

    /// <summary>Call each tick. It does its work in every other one, to keep them short.</summary>
    public void Check(Observer observer, Orders orders, Valves valves, RigSettings settings, double seconds)
    {
        if (orders.Mode == Mode.Off)
            audit.Restart();
        uncheckedFor += seconds;
        if (uncheckedFor < SecondsApart)
            return;

        warnings = FlowsWhileOff(settings, uncheckedFor) ? Bit(Fault.FlowWhileOff) : FaultSet.None;
        bool isRunning = orders.Mode != Mode.Off && valves.IsKnown && observer.Model.IsStarted;
        // A stated inlet may be far from the truth, and would make a sound probe seem false.
        audit.Update(
            observer,
            isRunning && settings.FittedProbes == FittedProbes.All,
            settings.FlowMeters,
            uncheckedFor
        );
        dryness.Update(audit, observer.Model, settings, uncheckedFor);
        freezes.Update(observer.Model, audit);
        if (audit.IsOpen)
            Judge(observer.Model, orders);
        uncheckedFor = 0;
    }

    private static FaultSet Bit(Fault fault) => FaultSet.Of(fault);

    private static FaultSet Bit(ProbeRole role, ProbeProblem problem) => Bit(Protocol.Faults.Of(role, problem));

    private void Judge(RigModel model, Orders orders)
    {
        FaultSet swapped = audit.MayBeSwapped ? Swap(model) : FaultSet.None;
        if (swapped.IsEmpty && dryness.IsSure)
            interlocks.Latch(dryness.Side == Side.Hot ? Fault.HotNoFlow : Fault.ColdNoFlow);
        else if (audit.IsSure || (freezes.IsSure && Interlocks.Needs(orders, freezes.Role)))
            Stop(!swapped.IsEmpty ? swapped : Culprit(model));
        else if (!swapped.IsEmpty)
            warnings |= swapped;
        else if (dryness.IsLikely)
            warnings |= Bit(Fault.NoHeatMoves);
        else if (audit.IsDoubtful || freezes.IsSure)
            warnings |= Culprit(model);
    }

    private void Stop(FaultSet culprits)
    {
        interlocks.Latch(Fault.ProbeFalse);
        blamed = culprits;
    }

    private FaultSet Swap(RigModel model) =>
        SwapFinder.Find(sensors.Temperatures, model, audit.Factor, out ProbeRole first, out ProbeRole second)
            ? Bit(first, ProbeProblem.Swapped) | Bit(second, ProbeProblem.Swapped)
            : FaultSet.None;

    private FaultSet Culprit(RigModel model)
    {
        if (freezes.IsSure)
            return Bit(freezes.Role, ProbeProblem.Frozen);

        ProbeRole suspect = audit.Suspect(model);
        return Bit(suspect, freezes.HasStood(suspect) && audit.HasBalanced ? ProbeProblem.Frozen : ProbeProblem.Astray);
    }

    private bool FlowsWhileOff(RigSettings settings, double seconds)
    {
        bool flows = settings.FlowMeters && (FlowsUnpumped(Side.Hot, settings) || FlowsUnpumped(Side.Cold, settings));
        flowedWhileOff = flows ? flowedWhileOff + seconds : 0;
        return flowedWhileOff > StillSeconds;
    }

    private bool FlowsUnpumped(Side side, RigSettings settings) =>
        pumps.Duty(side) == 0 && settings.HasPump(side) && sensors.Meter(side).SeesFlow;
}
