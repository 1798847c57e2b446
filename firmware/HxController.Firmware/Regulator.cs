using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Keeps the model in step with the rig, and gives the controlling pump's duty: by the model, the PID or an autotune.</summary>
internal sealed class Regulator
{
    // What the model takes for a stream with no pump, no meter and no setting, L/min.
    private const double AssumedFlow = 1;

    private readonly Pid pid = new();
    private readonly LearnedPump[] learnedPumps = new LearnedPump[2];
    private RigSettings settings;
    private RigModel model;
    private Pairing pairing = new(false, false, 0, 1);
    private ModelController? predictive;
    private bool flowIsAssumed;
    private bool wasSteering;
    private bool usedModel;

    public Regulator(RigSettings settings)
    {
        this.settings = settings;
        model = NewModel();
        pid.Retune(new PidGains(settings.Kp, settings.Ki, settings.Kd));
    }

    /// <summary>The controlling pump's duty in auto, held while the valves travel.</summary>
    public double Duty { get; private set; }

    public RelayTuner? Tuner { get; private set; }

    /// <summary>False between an order to control with this pump and the first step that does.</summary>
    public bool Steers(Side pump) => wasSteering && pairing.HotPump == (pump == Side.Hot);

    public void Reconfigure(RigSettings next)
    {
        RigSettings before = settings;
        settings = next;
        pid.Retune(new PidGains(next.Kp, next.Ki, next.Kd));
        bool sameRig =
            before.HasPipeOf(next)
            && before.FlowMeters == next.FlowMeters
            && before.PumpCurves[0] == next.PumpCurves[0]
            && before.PumpCurves[1] == next.PumpCurves[1];
        if (!sameRig)
            model = NewModel();
        if (!sameRig || before.MinDuty != next.MinDuty || before.MaxDuty != next.MaxDuty)
            predictive = null;
    }

    /// <summary>Follows the second that has just passed, in every mode.</summary>
    public void Observe(Sensors sensors, Pumps pumps, Valves valves, double seconds)
    {
        flowIsAssumed = false;
        model.Now.HotFlow = FlowOf(Side.Hot, sensors, pumps, seconds);
        model.Now.ColdFlow = FlowOf(Side.Cold, sensors, pumps, seconds);
        model.Now.Counter = valves.Position == Arrangement.Counter;
        model.Update(sensors.Temperatures, seconds);
    }

    public void Steer(Orders orders, Reading outlet, bool hold, double seconds)
    {
        ModelController controller = Pair(orders);
        bool steering = orders.Mode == Mode.Auto;
        if (!steering)
            Tuner = null;
        if (model.IsStarted && orders.Mode != Mode.Off && !hold)
            controller.Map.Refresh();

        bool useModel = settings.Controller == Controller.Model && model.IsStarted;
        if (!wasSteering)
            Duty = PreciseMath.Clamp(orders.Duty(orders.Pump), pairing.MinDuty, pairing.MaxDuty);
        if (!wasSteering || useModel != usedModel || Tuner != null)
            controller.Restart(Duty);
        if (!wasSteering || useModel || Tuner != null)
            pid.Restart(Duty);
        if (hold)
            pid.Pause();
        wasSteering = steering;
        usedModel = useModel;
        if (!steering || hold || !outlet.IsKnown)
            return;

        Duty =
            Tuner != null ? Tuner.Update(orders.Target, outlet.Value, seconds)
            : useModel ? controller.Update(orders.Target, outlet.Value, seconds)
            : pid.Update(
                pairing.Direction * orders.Target,
                pairing.Direction * outlet.Value,
                seconds,
                pairing.MinDuty,
                pairing.MaxDuty
            );
    }

    public void StartTuning(Orders orders)
    {
        Pair(orders);
        Tuner = new RelayTuner(pairing);
    }

    public void StopTuning() => Tuner = null;

    public void Describe(Sample sample)
    {
        sample.Controller = usedModel || sample.Mode != Mode.Auto ? settings.Controller : Controller.Pid;
        if (Tuner != null)
            sample[Field.AutotuneProgress] = Reading.Of(Tuner.Progress);
        if (sample.Mode == Mode.Auto && !usedModel && Tuner == null)
        {
            sample[Field.PTerm] = Reading.Of(pid.Proportional);
            sample[Field.ITerm] = Reading.Of(pid.Integral);
            sample[Field.DTerm] = Reading.Of(pid.Derivative);
        }

        if (
            !model.HasLearned
            || sample.Mode == Mode.Off
            || flowIsAssumed
            || !sample.ArrangementIsKnown
            || predictive == null
        )
            return;
        sample[Field.ReachLow] = Reading.Of(predictive.Map.Lowest);
        sample[Field.ReachHigh] = Reading.Of(predictive.Map.Highest);

        // Without both flows the factor also holds the pumps' error, and says nothing of the tube.
        if (!sample.IsKnown(Field.HotFlow) || !sample.IsKnown(Field.ColdFlow))
            return;
        sample[Field.UaFactor] = Reading.Of(model.UaFactor);
        sample[Field.Fouling] = Reading.Of(1 - model.UaFactor / settings.CleanUaFactor);
    }

    private RigModel NewModel()
    {
        for (int side = 0; side < 2; side++)
            learnedPumps[side] = new LearnedPump(settings.PumpCurves[side]);
        return new RigModel(settings.Pipe(), settings.FlowMeters);
    }

    private ModelController Pair(Orders orders)
    {
        bool hotOutlet = orders.Outlet == Side.Hot,
            hotPump = orders.Pump == Side.Hot;
        if (predictive != null && pairing.HotOutlet == hotOutlet && pairing.HotPump == hotPump)
            return predictive;
        pairing = new Pairing(hotOutlet, hotPump, settings.MinDuty, settings.MaxDuty);
        wasSteering = false;
        return predictive = new ModelController(model, learnedPumps[(int)orders.Pump], pairing);
    }

    private double FlowOf(Side side, Sensors sensors, Pumps pumps, double seconds)
    {
        Reading flow = sensors.Flows[(int)side];
        if (!settings.HasPump(side))
        {
            flowIsAssumed |= !flow.IsKnown;
            return flow.Or(AssumedFlow);
        }

        LearnedPump pump = learnedPumps[(int)side];
        pump.Update(pumps.Duty(side), settings.FlowMeters ? flow : Reading.Unknown, seconds);
        return pump.Flow;
    }
}
