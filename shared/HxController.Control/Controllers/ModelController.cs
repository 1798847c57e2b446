using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// The default controller. A <see cref="PredictivePid"/> holds the target. If it gets stuck at an end of the pump's range,
/// an <see cref="ExtremumSearch"/> looks for a better flow, and only if there is none is the target out of reach.
/// </summary>
internal sealed class ModelController : IController
{
    private const double EaseInSeconds = 12;

    private readonly RigModel model;
    private readonly ControlPairing pairing;
    private readonly PumpModel pump;
    private readonly PredictivePid pid;
    private readonly ChangeoverGate gate;
    private readonly SaturationDetector saturation;
    private ExtremumSearch? search;
    private double duty;
    private double running;
    private double lastTarget;
    private double otherFlow;
    private bool wasCounter;

    // K by which the best flow missed the target, or 0 where that flow has not been found.
    private double missAtBest;

    // The part of the flow range that a search has left to the PID.
    private FlowRange allowed = FlowRange.Unbounded;

    /// <summary>Takes over from this duty, with small moves at first.</summary>
    public ModelController(RigModel model, ControlPairing pairing, double duty)
    {
        this.model = model;
        this.pairing = pairing;
        this.duty = duty;
        pump = model.Stream(pairing.Pump).Pump;
        pid = new PredictivePid(model, pairing);
        gate = new ChangeoverGate(model, pairing);
        saturation = new SaturationDetector(model, pairing);
        pid.Restart(pump.FlowAt(duty), pairing.Direction);
    }

    public double Proportional { get; private set; }

    public double Integral { get; private set; }

    public double Derivative { get; private set; }

    public bool IsOutOfReach => saturation.IsStuck && missAtBest != 0;

    public void Pause(double target, double measurement)
    {
        if (target != lastTarget && running > 0)
            gate.Close(target - measurement);
        lastTarget = target;
    }

    public bool HoldsBack(Side pump) => gate.HoldsBack(pump);

    public double Update(double target, double measurement, double lowestDuty, double seconds)
    {
        FlowRange whole = FlowRange.Of(pump, lowestDuty, pairing.MaxDuty);
        NoticeChanges(target, measurement);
        double flow =
            search == null
                ? Regulate(target, measurement, whole, pump.IsFloorFinal(lowestDuty), seconds)
                : Search(search, target, measurement, whole, seconds);
        if (gate.IsClosed)
        {
            flow = pid.SteadyFlow;
            gate.Update(target, flow, seconds);
        }

        double wanted = DutyFor(flow, whole, lowestDuty);
        NoteTerms(wanted, DutyFor(pid.SteadyFlow, whole, lowestDuty));
        running = Min(running + seconds, EaseInSeconds);
        double largestStep = running * running / (EaseInSeconds * EaseInSeconds);
        return duty += Clamp(wanted - duty, -largestStep, largestStep);
    }

    private double DutyFor(double flow, FlowRange whole, double lowestDuty) =>
        flow >= whole.High ? pairing.MaxDuty : Clamp(pump.DutyFor(flow), lowestDuty, pairing.MaxDuty);

    // A duty goes nearly as the flow does, so a share of the one is taken for a share of the other.
    private void NoteTerms(double wanted, double steady)
    {
        double dutyPerShare = Max(steady - PumpCurve.UsualDeadBand, 0);
        Integral = pid.Integral * dutyPerShare;
        Derivative = pid.Derivative * dutyPerShare;
        Proportional = wanted - steady - Derivative;
    }

    // What a search found holds until the rig changes, or the target moves to where the best flow can reach it.
    private void NoticeChanges(double target, double measurement)
    {
        double other = model.Stream(pairing.Pump.Other()).PlannedFlow;
        bool rigChanged = model.Counter != wasCounter || Abs(other - otherFlow) > PumpModel.SmallChange * otherFlow;
        bool staysBeyondBest = missAtBest * (target - measurement) > 0;
        if (!staysBeyondBest)
            missAtBest = 0;
        if (rigChanged)
        {
            otherFlow = other;
            wasCounter = model.Counter;
        }

        if (rigChanged || (target != lastTarget && !staysBeyondBest))
            Resume(FlowRange.Unbounded, pairing.Direction, pid.SteadyFlow);

        lastTarget = target;
    }

    private void Resume(FlowRange part, double direction, double flow)
    {
        allowed = part;
        missAtBest = 0;
        search = null;
        saturation.Reset();
        pid.Restart(flow, direction);
    }

    private double Regulate(double target, double measurement, FlowRange whole, bool floorIsFinal, double seconds)
    {
        FlowRange range = IsNarrowed ? new FlowRange(whole.Limit(allowed.Low), whole.Limit(allowed.High)) : whole;
        double flow = pid.Update(target, measurement, range, seconds);

        // A miss counts as far as both the probe and the model's steady state show it.
        double miss = target - measurement;
        double lastingMiss = miss > 0 ? Min(miss, target - pid.SteadyOutlet) : Min(-miss, pid.SteadyOutlet - target);
        bool wantsMore = pid.Direction * miss > 0;
        bool atLimit = wantsMore
            ? pid.SteadyFlow >= range.High
            : pid.SteadyFlow <= range.Low && (floorIsFinal || allowed.Low > whole.Low);

        // While the model says that the outlet has some way still to come, the watch waits.
        if (!atLimit || lastingMiss <= 0)
            saturation.Reset();
        else if (lastingMiss > Abs(miss) - SaturationDetector.LeastMiss)
            saturation.Update(lastingMiss, seconds);
        if (saturation.IsStuck && missAtBest == 0)
            GetUnstuck(whole, isAtTop: wantsMore, target, miss);
        return flow;
    }

    private bool IsNarrowed => allowed.Low > 0 || allowed.High < double.MaxValue;

    private void GetUnstuck(FlowRange whole, bool isAtTop, double target, double miss)
    {
        if (!pairing.CanReverse)
            missAtBest = miss;
        else if (!IsNarrowed)
            search = new ExtremumSearch(model, pairing, whole, isAtTop, target, pid.SteadyOutlet);
        else if (isAtTop ? allowed.High == double.MaxValue : allowed.Low == 0)
            // It has been stuck at both ends, so between them the outlet passes the target the other way.
            Resume(FlowRange.Unbounded, -pid.Direction, pid.SteadyFlow);
        else
            Resume(FlowRange.Unbounded, pid.Direction, pid.SteadyFlow);
    }

    // From the flow that was found, the PID carries on away from the end at which it was stuck.
    private double Search(ExtremumSearch running, double target, double measurement, FlowRange whole, double seconds)
    {
        saturation.Reset();
        pid.SettleAt(whole.Limit(running.Flow));
        running.Update(target, measurement, pid.SteadyOutlet, whole, seconds);
        if (!running.IsDone)
            return pid.SteadyFlow;

        double found = running.Flow;
        if (running.IsAtFarEnd)
            Resume(FlowRange.Unbounded, -pid.Direction, whole.Limit(found));
        else if (running.StartedAtTop)
            Resume(new FlowRange(0, found), pid.Direction, whole.Limit(found));
        else
            Resume(new FlowRange(found, double.MaxValue), pid.Direction, whole.Limit(found));
        missAtBest = running.HasPassed ? 0 : target - measurement;
        return pid.SteadyFlow;
    }
}
