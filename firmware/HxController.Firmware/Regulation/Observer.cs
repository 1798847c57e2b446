using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Keeps a model of the rig in step with the sensors and learning from them, in every mode.</summary>
internal sealed class Observer
{
    // What the model takes for a stream with no pump, no meter and no setting, L/min.
    private const double AssumedFlow = 1;

    // The least flow that control may ask for: a share of the meter's least, or without meters of the pump's top flow.
    private const double LeastOfMeter = 0.65;
    private const double LeastOfPump = 0.0334;

    // Without meters a driven pump is never taken for quite still, or nothing more could be learned of it.
    private const double Trickle = 0.06;

    private readonly PumpLearner?[] pumpLearners = new PumpLearner?[2];
    private readonly DeadBandProbe?[] deadBands = new DeadBandProbe?[2];
    private readonly Reading[] temperatures = new Reading[Sides.RoleCount];
    private WorkingRange range;
    private RigSettings settings;

    public Observer(RigSettings settings)
    {
        this.settings = settings;
        var learned = new Learned();
        KalmanFilter filter = ModelLearner.NewFilter(settings.FlowMeters);
        Model = new RigModel(settings.Pipe(), settings.PumpCurves, learned, filter);
        Learner = new ModelLearner(Model, filter);
        for (Side side = Side.Hot; side <= Side.Cold; side++)
        {
            StreamModel stream = Model.Stream(side);
            if (settings.FlowMeters)
                pumpLearners[(int)side] = new PumpLearner(stream.Pump, learned);
            else if (settings.HasPump(side))
                deadBands[(int)side] = new DeadBandProbe(Model, stream);
        }

        range = RangeOf(settings);
    }

    public RigModel Model { get; }

    public ModelLearner Learner { get; }

    /// <summary>One stream's flow is a guess, so nothing that depends on it should be reported.</summary>
    public bool FlowIsAssumed { get; private set; }

    /// <summary>Takes settings that describe the same rig.</summary>
    public void Reconfigure(RigSettings next)
    {
        settings = next;
        range = RangeOf(next);
    }

    /// <summary>Follows the second that has just passed.</summary>
    public void Update(Snapshot snapshot)
    {
        double seconds = snapshot.Seconds;
        if (seconds <= 0)
            return;
        for (ProbeRole role = ProbeRole.HotIn; role <= ProbeRole.ColdOut; role++)
            temperatures[(int)role] = snapshot.Temperature(role);
        FlowIsAssumed = false;
        Follow(Side.Hot, snapshot.Hot, seconds);
        Follow(Side.Cold, snapshot.Cold, seconds);
        Model.Update(temperatures, snapshot.Arrangement == Arrangement.Counter, seconds);
        Learner.Update(seconds);
        FeelForDeadBand(Side.Hot, snapshot);
        FeelForDeadBand(Side.Cold, snapshot);
    }

    public void Learn() => Learner.Learn(temperatures);

    /// <summary>Tells the model what each stream has been ordered to do.</summary>
    public void Plan(Orders orders)
    {
        for (Side side = Side.Hot; side <= Side.Cold; side++)
        {
            StreamModel stream = Model.Stream(side);
            stream.PlannedFlow = settings.HasPump(side) ? stream.Pump.FlowAt(orders.Duty(side)) : stream.Flow;
        }
    }

    /// <summary>Moves a controlling pump's lowest duty clear of its dead band, as far as that is known.</summary>
    public void AdjustFloor(Side side)
    {
        StreamModel stream = Model.Stream(side);
        if (pumpLearners[(int)side] is { } learner)
            stream.Floor.Follow(learner, range);
        if (deadBands[(int)side] is not { } deadBand)
            return;
        stream.Floor.MoveTowards(deadBand.Safe, range);
        stream.Floor.IsProvisional = deadBand.HasRoom;
        stream.Pump.KnowFlowing(PreciseMath.Max(deadBand.Safe, range.MinDuty), range.LeastFlow);
    }

    /// <summary>Takes up where an earlier run left off. A floor of 0 was never used.</summary>
    public void RestoreFloor(Side side, double duty)
    {
        DutyFloor floor = Model.Stream(side).Floor;
        floor.Restore(duty);
        if (floor.Duty > 0 && deadBands[(int)side] is { } deadBand)
            deadBand.Safe = floor.Duty;
    }

    private void FeelForDeadBand(Side side, Snapshot snapshot)
    {
        if (deadBands[(int)side] is not { } deadBand || !Model.IsStarted)
            return;
        StreamModel other = Model.Stream(side.Other());
        double otherFlow = settings.HasPump(side.Other())
            ? other.Pump.NominalFlowAt(snapshot.Stream(side.Other()).Duty)
            : other.Flow;
        deadBand.Update(snapshot.Stream(side).Duty, otherFlow, temperatures, range, snapshot.Seconds);
    }

    private WorkingRange RangeOf(RigSettings of)
    {
        double topFlow = PreciseMath.Min(Model.Hot.Pump.TopFlow, Model.Cold.Pump.TopFlow);
        return new WorkingRange(
            of.MinDuty,
            of.MaxDuty,
            of.FlowMeters ? LeastOfMeter * of.MeterMinFlow : LeastOfPump * topFlow
        );
    }

    private void Follow(Side side, StreamSnapshot seen, double seconds)
    {
        StreamModel stream = Model.Stream(side);
        if (!settings.HasPump(side))
        {
            Reading flow = seen.Flow;
            FlowIsAssumed |= !flow.IsKnown;
            stream.Flow = flow.Or(AssumedFlow);
            return;
        }

        double duty = seen.Duty;
        stream.Pump.Run(duty, seconds);
        if (seen.Meter is { } meter)
        {
            bool isUsable = !meter.IsSpike && meter.Counted <= settings.MeterMaxFlow;
            Reading counted = isUsable ? Reading.Of(meter.Counted) : Reading.Unknown;
            pumpLearners[(int)side]?.Observe(duty, counted, meter.Resolution, seconds);
        }

        bool mayTrickle = !settings.FlowMeters && duty >= range.MinDuty;
        stream.Flow = PreciseMath.Max(stream.Pump.Flow, mayTrickle ? Trickle : 0);
    }
}
