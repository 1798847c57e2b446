using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// The default controller. A <see cref="GuidedPid"/> holds the target. If it gets stuck at the end of the pump's range,
/// a <see cref="Survey"/> looks for a better flow, and only if there is none is the target out of reach.
/// </summary>
internal sealed class ModelController
{
    private const double EaseInSeconds = 12;
    private const double AtLimit = 0.01;

    // The share of a barred end of the range that stays barred each time that the PID gets stuck at it.
    private const double Widening = 0.747;

    // A share of the inlets' difference.
    private const double SureMiss = 0.12;

    // The share by which the other stream's flow must change for what was found at the old one to be forgotten.
    private const double OtherFlowChange = 0.15;

    private readonly RigModel model;
    private readonly Pairing pairing;
    private readonly StuckWatch watch;
    private readonly Survey survey;
    private readonly Stretch stretch = new();
    private Phase phase;
    private double duty;
    private double running;
    private double lastTarget;
    private double otherFlow;
    private bool wasCounter;
    private bool needsAim;
    private bool wantsWarmer;
    private bool surveyFromTop;
    private double bestWay;

    // The part of the range that a survey has left to the PID, from 0 to 1.
    private double lowWay;
    private double highWay = 1;

    public ModelController(RigModel model, Pairing pairing)
    {
        this.model = model;
        this.pairing = pairing;
        Map = new SteadyMap(model, pairing);
        Pid = new GuidedPid(model, Map, pairing);
        Gate = new ChangeoverGate(model, pairing);
        watch = new StuckWatch(model, pairing);
        survey = new Survey(model, Map, pairing);
    }

    /// <summary>The way from holding a target to calling it out of reach.</summary>
    private enum Phase
    {
        Regulating,
        Surveying,

        /// <summary>At the best flow, waiting for the outlet to settle.</summary>
        Confirming,
        OutOfReach,
    }

    public SteadyMap Map { get; }

    public GuidedPid Pid { get; }

    public ChangeoverGate Gate { get; }

    /// <summary>The pump has been to its best flow, and the outlet has settled there short of the target.</summary>
    public bool IsOutOfReach => phase == Phase.OutOfReach;

    /// <summary>Carries on from this duty, with small moves at first.</summary>
    public void Restart(double from)
    {
        duty = Clamp(from, pairing.MinDuty, pairing.MaxDuty);
        running = 0;
        Gate.Open();
        phase = Phase.Regulating;
        stretch.Direction = pairing.Direction;
        needsAim = true;
    }

    /// <summary>Call in place of <see cref="Update"/> while the valves travel.</summary>
    public void AwaitValves(double target, double measurement)
    {
        if (target != lastTarget && !needsAim)
        {
            Gate.Close(target - measurement);
            Pid.BeCautious();
        }
        lastTarget = target;
        phase = Phase.Regulating;
    }

    public double Update(double target, double measurement, double seconds)
    {
        if (seconds <= 0)
            return duty;
        NoticeChanges(target, measurement);
        stretch.Low = Map.DutyAt(lowWay);
        stretch.High = Map.DutyAt(highWay);
        if (Gate.IsClosed)
            Gate.Update(target, model.Stream(pairing.Pump).Pump.FlowAt(Pid.FeedForward), seconds);
        if (Gate.IsClosed)
            return duty = Pid.FeedForward;

        double next = phase switch
        {
            Phase.Regulating => Regulate(target, measurement, seconds),
            Phase.Surveying => Search(target, measurement, seconds),
            _ => Wait(target, measurement, seconds),
        };
        running = Min(running + seconds, EaseInSeconds);
        double largestMove = running * running / (EaseInSeconds * EaseInSeconds);
        return duty = Clamp(duty + Clamp(next - duty, -largestMove, largestMove), pairing.MinDuty, pairing.MaxDuty);
    }

    /// <summary>
    /// Follows another controller, which makes no survey. So where the response can reverse, its target is out of reach
    /// only if it misses by more than the map could be wrong.
    /// </summary>
    public void WatchOther(double target, double measurement, double itsDuty, double seconds)
    {
        double wantsMore = pairing.Direction * (target - measurement);
        bool atLimit = wantsMore > 0 ? itsDuty > pairing.MaxDuty - AtLimit : itsDuty < Map.LowestDuty + AtLimit;
        double beyondMap = Max(target - Map.Highest, Map.Lowest - target);
        bool isSure = atLimit && (!pairing.CanReverse || beyondMap > SureMiss * model.Span);
        if (watch.Update(isSure ? Abs(wantsMore) : 0, seconds))
            phase = Phase.OutOfReach;
        if (!isSure || Abs(wantsMore) < StuckWatch.LeastMiss)
            phase = Phase.Regulating;
    }

    private void NoticeChanges(double target, double measurement)
    {
        double other = model.Stream(pairing.Pump.Other()).PlannedFlow;
        bool rigChanged = model.Counter != wasCounter || Abs(other - otherFlow) > OtherFlowChange * otherFlow;

        // A target that moves but stays beyond the best that was found needs no new search.
        bool stillBeyond = phase >= Phase.Confirming && Shortfall(target, measurement) > StuckWatch.LeastMiss;
        if (needsAim || rigChanged || (target != lastTarget && !stillBeyond))
        {
            if (rigChanged)
                Map.Redraw();
            if (model.Counter != wasCounter && !needsAim)
                Pid.BePatient();
            otherFlow = other;
            wasCounter = model.Counter;
            Aim(target);
        }

        lastTarget = target;
    }

    private void Aim(double target)
    {
        double usual = Map.DutyFor(target, pairing.Direction, duty);
        bool usualServes = Abs(Map.OutletAt(usual) - target) < StuckWatch.LeastMiss;
        if (usualServes)
            stretch.Direction = pairing.Direction;
        Resume(0, 1, stretch.Direction == pairing.Direction ? usual : Map.DutyFor(target, stretch.Direction, duty));
        needsAim = false;
    }

    private void Resume(double fromWay, double toWay, double steadyDuty)
    {
        phase = Phase.Regulating;
        lowWay = fromWay;
        highWay = toWay;
        watch.Reset();
        Pid.Restart(steadyDuty);
    }

    private double Regulate(double target, double measurement, double seconds)
    {
        double next = Pid.Update(target, measurement, duty, stretch, seconds);
        double wantsMore = stretch.Direction * (target - measurement);
        bool atTop = wantsMore > 0;
        bool atLimit = atTop
            ? next > stretch.High - AtLimit
            : next < stretch.Low + AtLimit && (lowWay > 0 || !model.Stream(pairing.Pump).Floor.IsProvisional);
        if (watch.Update(atLimit && model.IsFlowing ? Abs(wantsMore) : 0, seconds))
            GetUnstuck(atTop, target, measurement);
        return next;
    }

    private void GetUnstuck(bool atTop, double target, double measurement)
    {
        wantsWarmer = target > measurement;
        bool wasNarrowed = lowWay > 0 || highWay < 1;
        bool atRangeEnd = atTop ? highWay == 1 : lowWay == 0;
        if (!pairing.CanReverse)
        {
            phase = Phase.Confirming;
            bestWay = atTop ? 1 : 0;
        }
        else if (wasNarrowed && atRangeEnd)
        {
            // It has been stuck at both ends, so between them the outlet passes the target the other way.
            stretch.Direction = -stretch.Direction;
            Resume(0, 1, Map.DutyFor(target, stretch.Direction, duty));
        }
        else if (!atRangeEnd)
        {
            // By degrees, because what lies beyond has failed once, and may be a pump's dead band.
            Resume(Widened(lowWay), 1 - Widened(1 - highWay), duty);
        }
        else
        {
            phase = Phase.Surveying;
            surveyFromTop = atTop;
            survey.Begin(atTop, wantsWarmer, target);
        }
    }

    private static double Widened(double margin) => margin < 0.03 ? 0 : Widening * margin;

    private double Search(double target, double measurement, double seconds)
    {
        if (!survey.IsDone && survey.Update(target, measurement, seconds))
        {
            ResumeBeyond(survey.Duty);
            return duty;
        }

        if (survey.IsDone)
        {
            phase = Phase.Confirming;
            bestWay = Map.WayTo(survey.Duty);
        }

        Pid.Restart(survey.Duty);
        return survey.Duty;
    }

    // From a flow that passes the target, the PID carries on away from the end at which it was stuck.
    private void ResumeBeyond(double passingDuty)
    {
        double way = Map.WayTo(passingDuty);
        bool isAtEnd = way < 0.01 || way > 0.99;
        if (isAtEnd && surveyFromTop == way < 0.5)
        {
            // Only the far end passes it, so from there to the flow tried before, the outlet responds the other way.
            stretch.Direction = -stretch.Direction;
            Resume(surveyFromTop ? 0 : 1 - Survey.Stride, surveyFromTop ? Survey.Stride : 1, passingDuty);
            return;
        }

        if (isAtEnd)
        {
            Resume(0, 1, passingDuty);
            return;
        }

        Resume(surveyFromTop ? 0 : way, surveyFromTop ? way : 1, passingDuty);
    }

    private double Wait(double target, double measurement, double seconds)
    {
        double best = Map.DutyAt(bestWay);
        double shortfall = Shortfall(target, measurement);
        if (shortfall < 0)
        {
            if (!pairing.CanReverse)
                Resume(0, 1, best);
            else
                ResumeBeyond(best);
            return best;
        }

        if (watch.Update(shortfall, seconds))
            phase = Phase.OutOfReach;
        Pid.Restart(best);
        return best;
    }

    private double Shortfall(double target, double measurement) =>
        wantsWarmer ? target - measurement : measurement - target;
}
