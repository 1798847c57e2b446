using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Gives the controlling pump's duty: by the controller that the settings name, or by an autotune.</summary>
internal sealed class Regulator
{
    // K by which a published reach may be rounded.
    private const double ReachRounding = 0.05;

    private RigSettings settings;
    private Observer? observer;
    private SteadyMap? map;

    // Null unless it is in charge. A new one takes over from the duty, so no change causes a bump.
    private IController? controller;
    private Controller controllerKind;
    private Orders? lastOrders;
    private bool isSteering;
    private double lowestDuty;

    public Regulator(RigSettings settings)
    {
        this.settings = settings;
        observer = new Observer(settings);
    }

    public Observer Observer => observer!;

    public Pairing Pairing { get; private set; } = new(Side.Cold, Side.Cold, 0, 1);

    /// <summary>The controlling pump's duty in auto, held while the valves travel.</summary>
    public double Duty { get; private set; }

    public RelayTuner? Tuner { get; private set; }

    /// <summary>A slow job: <see cref="Learn"/>.</summary>
    public bool LearningIsDue => Observer.Estimator.Learner.IsStepDue;

    /// <summary>A slow job: <see cref="Redraw"/>.</summary>
    public bool RedrawIsDue { get; private set; }

    // The model cannot start without both inlets, and until then the plain PID stands in.
    private Controller WantedKind => Observer.Model.IsStarted ? settings.Controller : Controller.Pid;

    /// <summary>False between an order to control with this pump and the first step that does.</summary>
    public bool Steers(Side pump) => isSteering && Pairing.Pump == pump;

    /// <summary>Whether control wants this pump still for now, after a changeover.</summary>
    public bool HoldsBack(Side pump) => controller != null && controller.HoldsBack(pump);

    public void Estimate(Snapshot snapshot) => Observer.Update(snapshot, settings);

    public void Learn() => Observer.Estimator.Learner.Step();

    public void Redraw() =>
        map?.DrawNextPoint(FlowRange.Of(Observer.Model.Stream(Pairing.Pump).Pump, lowestDuty, Pairing.MaxDuty));

    public void Reconfigure(RigSettings next)
    {
        bool sameRig = observer != null && RigPrint.OfWater(settings) == RigPrint.OfWater(next);
        if (!sameRig || settings.MinDuty != next.MinDuty || settings.MaxDuty != next.MaxDuty)
            map = null;
        if (map == null || settings.Kp != next.Kp || settings.Ki != next.Ki || settings.Kd != next.Kd)
            controller = null;

        // The old one goes first, since the board's heap has no room for two.
        if (!sameRig)
            observer = null;
        observer ??= new Observer(next);
        settings = next;
    }

    /// <param name="orders">What to hold.</param>
    /// <param name="outlet">The held outlet's reading.</param>
    /// <param name="hold">Whether the valves are travelling.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Steer(Orders orders, Reading outlet, bool hold, double seconds)
    {
        TakeOrders(orders);
        Observer.Plan(orders, settings);
        lowestDuty = Observer.Estimator.LowestDuty(Pairing);
        map!.Pass(seconds);
        RedrawIsDue = orders.Mode != Mode.Off && Observer.Model.IsStarted && !hold && map.IsPointDue;
        if (!isSteering || !outlet.IsKnown || seconds <= 0)
            return;

        if (hold)
            controller?.Pause(orders.Target, outlet.Value);
        else if (Tuner != null)
            Duty = PreciseMath.Max(Tuner.Update(orders.Target, outlet.Value, seconds), lowestDuty);
        else
            Duty = ControllerInCharge().Update(orders.Target, outlet.Value, lowestDuty, seconds);
        if (controller is { IsOutOfReach: true })
            map.NoteMeasuredEnd(isHighest: orders.Target > outlet.Value, outlet.Value);
    }

    public void StartTuning(Orders orders)
    {
        Pair(orders);
        controller = null;
        Tuner = new RelayTuner(Pairing);
    }

    public void StopTuning() => Tuner = null;

    public void Describe(Sample sample)
    {
        sample.Controller = isSteering ? WantedKind : settings.Controller;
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

    private void TakeOrders(Orders orders)
    {
        Pair(orders);
        if (orders != lastOrders)
            NoteNewOrders(orders);
        if (!isSteering)
            Duty = PreciseMath.Clamp(orders.Duty(orders.Pump), Pairing.MinDuty, Pairing.MaxDuty);
        isSteering = orders.Mode == Mode.Auto;
        if (isSteering)
            return;
        controller = null;
        Tuner = null;
    }

    private void NoteNewOrders(Orders orders)
    {
        Observer.Estimator.ForgetSilence(orders.Pump);
        if (lastOrders == null || !MapHolds(lastOrders, orders))
            map!.Forget();
        lastOrders = orders;
    }

    private static bool MapHolds(Orders before, Orders now) =>
        now.Mode != Mode.Off
        && now.Arrangement == before.Arrangement
        && now.Duty(now.Pump.Other()) == before.Duty(now.Pump.Other());

    private void Pair(Orders orders)
    {
        if (map != null && Pairing.Outlet == orders.Outlet && Pairing.Pump == orders.Pump)
            return;
        isSteering &= Pairing.Pump == orders.Pump;
        controller = null;
        Pairing = new Pairing(orders.Outlet, orders.Pump, settings.MinDuty, settings.MaxDuty);
        Duty = PreciseMath.Clamp(Duty, Pairing.MinDuty, Pairing.MaxDuty);
        map = new SteadyMap(Observer.Model, Pairing);
    }

    private IController ControllerInCharge()
    {
        if (controller != null && controllerKind == WantedKind)
            return controller;
        controllerKind = WantedKind;
        var gains = new PidGains(settings.Kp, settings.Ki, settings.Kd);
        return controller =
            controllerKind == Controller.Model
                ? new ModelController(Observer.Model, Pairing, Duty)
                : new PidController(Observer.Model, map!, Pairing, new Pid(gains, Duty));
    }

    // Monitors call a target beyond the reach out of reach. So an end that would leave the target out is unknown,
    // until it has been measured.
    private void DescribeReach(Sample sample, SteadyMap drawn)
    {
        double target = lastOrders!.Target;
        if (drawn.IsDrawn && Observer.Estimator.Learner.HasLearned && !Observer.FlowIsAssumed)
        {
            double lowest = drawn.Lowest;
            double highest = drawn.Highest;
            if (!isSteering || lowest + ReachRounding < target)
                sample[Field.ReachLow] = Reading.Of(lowest);
            if (!isSteering || highest - ReachRounding > target)
                sample[Field.ReachHigh] = Reading.Of(highest);
        }

        if (controller is not { IsOutOfReach: true })
            return;
        Reading best = sample[Pairing.Outlet.Outlet().Temperature()];
        if (best.IsKnown)
            sample[target > best.Value ? Field.ReachHigh : Field.ReachLow] = best;
    }
}
