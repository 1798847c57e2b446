using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Gives the controlling pump's duty: by the controller that the settings name, or by an autotune.</summary>
internal sealed class PumpRegulator
{
    // K by which a published reach may be rounded.
    private const double ReachRounding = 0.05;

    private RigSettings settings;
    private ModelObserver? observer;
    private SteadyStateMap? map;

    // Null unless it is in charge. A new one takes over from the duty, so no change causes a bump.
    private IController? controller;
    private ControllerKind controllerKind;
    private Setpoints? lastSetpoints;
    private bool isControlling;
    private double lowestDuty;

    public PumpRegulator(RigSettings settings)
    {
        this.settings = settings;
        observer = new ModelObserver(settings);
    }

    public ModelObserver Observer => observer!;

    public ControlPairing Pairing { get; private set; } = new(Side.Cold, Side.Cold, 0, 1);

    /// <summary>The controlling pump's duty in auto, held while the valves travel.</summary>
    public double Duty { get; private set; }

    public RelayTuner? Tuner { get; private set; }

    /// <summary>A slow job: <see cref="Learn"/>.</summary>
    public bool LearningIsDue => Observer.Estimator.Learner.IsStepDue;

    /// <summary>A slow job: <see cref="Redraw"/>.</summary>
    public bool RedrawIsDue { get; private set; }

    // The model cannot start without both inlets, and until then the plain PID stands in.
    private ControllerKind WantedKind => Observer.Model.IsStarted ? settings.Controller : ControllerKind.Pid;

    /// <summary>False between an order to control with this pump and the first step that does.</summary>
    public bool Controls(Side pump) => isControlling && Pairing.Pump == pump;

    /// <summary>Whether control wants this pump still for now, after a changeover.</summary>
    public bool HoldsBack(Side pump) => controller != null && controller.HoldsBack(pump);

    public void Estimate(SensorSnapshot snapshot) => Observer.Update(snapshot, settings);

    public void Learn() => Observer.Estimator.Learner.Step();

    public void Redraw() =>
        map?.DrawNextPoint(FlowRange.Of(Observer.Model.Stream(Pairing.Pump).Pump, lowestDuty, Pairing.MaxDuty));

    public void Reconfigure(RigSettings next)
    {
        bool sameRig =
            observer != null && SettingsFingerprint.OfHydraulics(settings) == SettingsFingerprint.OfHydraulics(next);
        if (!sameRig || settings.MinDuty != next.MinDuty || settings.MaxDuty != next.MaxDuty)
            map = null;
        if (map == null || settings.Kp != next.Kp || settings.Ki != next.Ki || settings.Kd != next.Kd)
            controller = null;

        // The old one goes first, since the board's heap has no room for two.
        if (!sameRig)
            observer = null;
        observer ??= new ModelObserver(next);
        settings = next;
    }

    /// <param name="setpoints">What to hold.</param>
    /// <param name="outlet">The held outlet's reading.</param>
    /// <param name="hold">Whether the valves are travelling.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Control(Setpoints setpoints, Reading outlet, bool hold, double seconds)
    {
        ApplySetpoints(setpoints);
        Observer.Plan(setpoints, settings);
        lowestDuty = Observer.Estimator.LowestDuty(Pairing);
        map!.Advance(seconds);
        RedrawIsDue = setpoints.Mode != Mode.Off && Observer.Model.IsStarted && !hold && map.IsPointDue;
        if (!isControlling || !outlet.IsKnown || seconds <= 0)
            return;

        if (hold)
            controller?.Pause(setpoints.Target, outlet.Value);
        else if (Tuner != null)
            Duty = PreciseMath.Max(Tuner.Update(setpoints.Target, outlet.Value, seconds), lowestDuty);
        else
            Duty = ControllerInCharge().Update(setpoints.Target, outlet.Value, lowestDuty, seconds);
        if (controller is { IsOutOfReach: true })
            map.NoteMeasuredEnd(isHighest: setpoints.Target > outlet.Value, outlet.Value);
    }

    public void StartTuning(Setpoints setpoints)
    {
        Pair(setpoints);
        controller = null;
        Tuner = new RelayTuner(Pairing);
    }

    public void StopTuning() => Tuner = null;

    public void Describe(Sample sample)
    {
        sample.Controller = isControlling ? WantedKind : settings.Controller;
        if (Tuner != null)
            sample[Field.AutotuneProgress] = Reading.Of(Tuner.Progress);
        if (controller != null)
        {
            sample[Field.PTerm] = Reading.Of(controller.Proportional);
            sample[Field.ITerm] = Reading.Of(controller.Integral);
            sample[Field.DTerm] = Reading.Of(controller.Derivative);
        }

        if (sample.Mode != Mode.Off && sample.ArrangementIsKnown && map != null)
            DescribeReach(sample, map);
    }

    private void ApplySetpoints(Setpoints setpoints)
    {
        Pair(setpoints);
        if (setpoints != lastSetpoints)
            NoteNewSetpoints(setpoints);
        if (!isControlling)
            Duty = PreciseMath.Clamp(setpoints.Duty(setpoints.Pump), Pairing.MinDuty, Pairing.MaxDuty);
        isControlling = setpoints.Mode == Mode.Auto;
        if (isControlling)
            return;
        controller = null;
        Tuner = null;
    }

    private void NoteNewSetpoints(Setpoints setpoints)
    {
        Observer.Estimator.ForgetSilence(setpoints.Pump);
        if (lastSetpoints == null || !MapHolds(lastSetpoints, setpoints))
            map!.Forget();
        lastSetpoints = setpoints;
    }

    private static bool MapHolds(Setpoints before, Setpoints now) =>
        now.Mode != Mode.Off
        && now.Arrangement == before.Arrangement
        && now.Duty(now.Pump.Other()) == before.Duty(now.Pump.Other());

    private void Pair(Setpoints setpoints)
    {
        if (map != null && Pairing.Outlet == setpoints.Outlet && Pairing.Pump == setpoints.Pump)
            return;
        isControlling &= Pairing.Pump == setpoints.Pump;
        controller = null;
        Pairing = new ControlPairing(setpoints.Outlet, setpoints.Pump, settings.MinDuty, settings.MaxDuty);
        Duty = PreciseMath.Clamp(Duty, Pairing.MinDuty, Pairing.MaxDuty);
        map = new SteadyStateMap(Observer.Model, Pairing);
    }

    private IController ControllerInCharge()
    {
        if (controller != null && controllerKind == WantedKind)
            return controller;
        controllerKind = WantedKind;
        var gains = new PidGains(settings.Kp, settings.Ki, settings.Kd);
        return controller =
            controllerKind == ControllerKind.Model
                ? new ModelController(Observer.Model, Pairing, Duty)
                : new PidController(Observer.Model, map!, Pairing, new Pid(gains, Duty));
    }

    // Monitors call a target beyond the reach out of reach. So an end that would leave the target out is unknown,
    // until it has been measured.
    private void DescribeReach(Sample sample, SteadyStateMap drawn)
    {
        double target = lastSetpoints!.Target;
        if (drawn.IsDrawn && Observer.Estimator.Learner.HasLearned && !Observer.FlowIsAssumed)
        {
            double lowest = drawn.Lowest;
            double highest = drawn.Highest;
            if (!isControlling || lowest + ReachRounding < target)
                sample[Field.ReachLow] = Reading.Of(lowest);
            if (!isControlling || highest - ReachRounding > target)
                sample[Field.ReachHigh] = Reading.Of(highest);
        }

        if (controller is not { IsOutOfReach: true })
            return;
        Reading best = sample[Pairing.Outlet.Outlet().Temperature()];
        if (best.IsKnown)
            sample[target > best.Value ? Field.ReachHigh : Field.ReachLow] = best;
    }
}
