using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Gives the controlling pump's duty: by the model controller, the plain PID or an autotune.</summary>
internal sealed class Regulator
{
    private readonly Pid pid = new();
    private RigSettings settings;
    private Observer? observer;
    private ModelController? guided;
    private bool wasSteering;
    private bool usedModel;

    public Regulator(RigSettings settings)
    {
        this.settings = settings;
        observer = new Observer(settings);
        pid.Retune(new PidGains(settings.Kp, settings.Ki, settings.Kd));
    }

    public Observer Observer => observer!;

    public Pairing Pairing { get; private set; } = new(Side.Cold, Side.Cold, 0, 1);

    /// <summary>The controlling pump's duty in auto, held while the valves travel.</summary>
    public double Duty { get; private set; }

    public RelayTuner? Tuner { get; private set; }

    /// <summary>A slow job: <see cref="Learn"/>.</summary>
    public bool LearningIsDue => Observer.Learner.IsDue;

    /// <summary>A slow job: <see cref="Redraw"/>.</summary>
    public bool RedrawIsDue { get; private set; }

    /// <summary>False between an order to control with this pump and the first step that does.</summary>
    public bool Steers(Side pump) => wasSteering && Pairing.Pump == pump;

    /// <summary>Whether control wants this pump still for now, after a changeover.</summary>
    public bool HoldsBack(Side pump) => wasSteering && usedModel && guided != null && guided.Gate.HoldsBack(pump);

    public void Estimate(Snapshot snapshot) => Observer.Update(snapshot);

    public void Learn() => Observer.Learn();

    public void Redraw() => guided?.Map.Refresh();

    public void Reconfigure(RigSettings next)
    {
        pid.Retune(new PidGains(next.Kp, next.Ki, next.Kd));
        bool sameRig = observer != null && RigPrint.OfWater(settings) == RigPrint.OfWater(next);
        if (!sameRig || settings.MinDuty != next.MinDuty || settings.MaxDuty != next.MaxDuty)
            guided = null;

        // The old one goes first, since the board's heap has no room for two.
        if (!sameRig)
            observer = null;
        observer ??= new Observer(next);
        observer.Reconfigure(next);
        settings = next;
    }

    /// <param name="orders">What to hold.</param>
    /// <param name="outlet">The held outlet's reading.</param>
    /// <param name="hold">Whether the valves are travelling.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Steer(Orders orders, Reading outlet, bool hold, double seconds)
    {
        ModelController controller = Pair(orders);
        bool steering = orders.Mode == Mode.Auto;
        bool modelRuns = Observer.Model.IsStarted;
        if (!steering)
            Tuner = null;
        Observer.Plan(orders);
        if (steering && !hold)
            Observer.AdjustFloor(orders.Pump);
        if (orders.Mode == Mode.Off)
            controller.Map.Forget();
        RedrawIsDue = orders.Mode != Mode.Off && modelRuns && !hold;
        if (RedrawIsDue)
            controller.Map.DrawIfNew();

        HandOver(orders, controller, settings.Controller == Controller.Model && modelRuns);
        wasSteering = steering;
        if (hold)
            pid.Pause();
        if (hold && steering && usedModel && outlet.IsKnown)
            controller.AwaitValves(orders.Target, outlet.Value);
        if (steering && !hold && outlet.IsKnown)
            Duty = NextDuty(controller, orders.Target, outlet.Value, seconds);
    }

    public void StartTuning(Orders orders)
    {
        Pair(orders);
        Tuner = new RelayTuner(Pairing);
    }

    public void StopTuning() => Tuner = null;

    public void Describe(Sample sample)
    {
        sample.Controller = usedModel || sample.Mode != Mode.Auto ? settings.Controller : Controller.Pid;
        if (Tuner != null)
            sample[Field.AutotuneProgress] = Reading.Of(Tuner.Progress);
        else if (sample.Mode == Mode.Auto)
            DescribeTerms(sample);
        if (sample.Mode != Mode.Off && sample.ArrangementIsKnown && guided != null)
            DescribeReach(sample, guided);
    }

    // Whichever controller is not in charge follows the duty, so that it can take over without a bump.
    private void HandOver(Orders orders, ModelController controller, bool useModel)
    {
        if (!wasSteering)
            Duty = PreciseMath.Clamp(orders.Duty(orders.Pump), Pairing.MinDuty, Pairing.MaxDuty);
        if (!wasSteering || useModel != usedModel || Tuner != null)
            controller.Restart(Duty);
        if (!wasSteering || useModel || Tuner != null)
            pid.Restart(Duty);
        usedModel = useModel;
    }

    private double NextDuty(ModelController controller, double target, double outlet, double seconds)
    {
        double lowest = controller.Map.LowestDuty;
        if (Tuner != null)
            return PreciseMath.Max(Tuner.Update(target, outlet, seconds), lowest);
        if (usedModel)
            return controller.Update(target, outlet, seconds);
        double duty = pid.Update(
            Pairing.Direction * target,
            Pairing.Direction * outlet,
            seconds,
            lowest,
            Pairing.MaxDuty
        );
        controller.WatchOther(target, outlet, duty, seconds);
        return duty;
    }

    private void DescribeTerms(Sample sample)
    {
        GuidedPid? terms = usedModel ? guided?.Pid : null;
        sample[Field.PTerm] = Reading.Of(terms == null ? pid.Proportional : terms.Proportional);
        sample[Field.ITerm] = Reading.Of(terms == null ? pid.Integral : terms.Integral);
        sample[Field.DTerm] = Reading.Of(terms == null ? pid.Derivative : terms.Derivative);
    }

    // Monitors call a target beyond the reach out of reach. So an end that would leave the target out is unknown,
    // until it has been measured.
    private void DescribeReach(Sample sample, ModelController controller)
    {
        double target = sample[Field.Target].Or(0);
        bool steering = sample.Mode == Mode.Auto;
        if (Observer.Learner.HasLearned && !Observer.FlowIsAssumed)
        {
            const double Rounding = 0.05;
            if (!steering || controller.Map.Lowest + Rounding < target)
                sample[Field.ReachLow] = Reading.Of(controller.Map.Lowest);
            if (!steering || controller.Map.Highest - Rounding > target)
                sample[Field.ReachHigh] = Reading.Of(controller.Map.Highest);
        }

        Reading best = sample[Pairing.Outlet.Outlet().Temperature()];
        if (steering && controller.IsOutOfReach && best.IsKnown)
            sample[target > best.Value ? Field.ReachHigh : Field.ReachLow] = best;
    }

    private ModelController Pair(Orders orders)
    {
        if (guided != null && Pairing.Outlet == orders.Outlet && Pairing.Pump == orders.Pump)
            return guided;
        Pairing = new Pairing(orders.Outlet, orders.Pump, settings.MinDuty, settings.MaxDuty);
        wasSteering = false;
        return guided = new ModelController(Observer.Model, Pairing);
    }
}
