using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>Keeps a model of the rig in step with the readings, and learning from them.</summary>
internal sealed class StateEstimator
{
    // By side; null without meters.
    private readonly PumpLearner[]? pumpLearners;
    private readonly SilentMeterFloor[]? floors;

    public StateEstimator(RigModel model)
    {
        bool hasMeters = model.Hot.Pump.HasMeter;
        Model = model;
        Learner = new ModelLearner(model, learnsDeadBands: !hasMeters);
        if (!hasMeters)
            return;
        pumpLearners = [new(model.Hot.Pump, model.Tuning), new(model.Cold.Pump, model.Tuning)];
        floors = [new(), new()];
    }

    public RigModel Model { get; }

    public ModelLearner Learner { get; }

    /// <summary>Call for each side that has a pump, before <see cref="Update"/>.</summary>
    /// <param name="side">Whose pump it is.</param>
    /// <param name="duty">As applied in the last step.</param>
    /// <param name="counted">L/min by that step's pulses alone; unknown where they were not believed.</param>
    /// <param name="seconds">The step's length.</param>
    public void FollowPump(Side side, double duty, Reading counted, double seconds)
    {
        StreamModel stream = Model.Stream(side);
        PumpModel pump = stream.Pump;
        pump.Run(duty, seconds);
        stream.Flow = pump.Flow;
        if (pumpLearners != null)
        {
            pumpLearners[(int)side].Observe(counted, seconds);
            floors![(int)side].Observe(duty, counted, seconds);
        }
        else if (duty > 0)
        {
            // Without a meter a driven pump is never taken for still, or nothing more could be learned of it.
            stream.Flow = Max(pump.Flow, StreamModel.StillFlow);
            if (Learner.HasLearned)
                pump.TriedDuty += Min(duty - pump.TriedDuty, 0) * seconds / (Model.SettlingSeconds(stream) + seconds);
        }
    }

    /// <summary>Takes readings by <see cref="ProbeRole"/>.</summary>
    public void Update(Reading[] readings, bool counter, double seconds)
    {
        if (!Model.IsStarted && Model.TryStart(readings))
            Learner.Start();
        if (!Model.IsStarted)
            return;
        Model.Update(readings, counter, seconds);
        Learner.Update(readings, seconds);
    }

    /// <summary>
    /// Whether a silent meter is explained by the lowest flow that it is said to count, so that control may go on by the
    /// pump's curve. Near the least flow it is more likely the dead band.
    /// </summary>
    public bool ExpectsSilence(Side side, double meterMinFlow)
    {
        double flow = Model.Stream(side).Pump.Flow;
        return flow < meterMinFlow * (1 + PumpModel.SmallChange)
            && flow * Model.Tuning.UntriedFlowShare > Model.Tuning.LeastFlow;
    }

    /// <summary>
    /// A pump passed next to no heat at this duty, and yet works. Without a meter, the learner cannot find that out: the
    /// outlet's probe keeps the last water's reading, and a trickle with a poor film would explain that as well.
    /// </summary>
    public void NoteNoHeat(Side side, double duty)
    {
        PumpModel pump = Model.Stream(side).Pump;
        bool isNearDeadBand = pump.FlowAt(duty) * Model.Tuning.UntriedFlowShare < Model.Tuning.LeastFlow;
        if (!pump.HasMeter && duty < PumpModel.FlowingDuty && isNearDeadBand)
            pump.NoteStall(duty);
    }

    /// <summary>A meter's silence may have been a passing blockage, so new setpoints try the low duties again.</summary>
    public void ForgetSilence(Side side) => floors?[(int)side].Forget();

    /// <summary>
    /// The lowest duty at which a pump is taken to move water. A stall overheats the standing water and leaves the
    /// outlet's probe blind, so it comes down by degrees from the duties that have been tried.
    /// </summary>
    public double LowestDuty(ControlPairing pairing)
    {
        Tuning tuning = Model.Tuning;
        PumpModel pump = Model.Stream(pairing.Pump).Pump;
        double share = pump.HasMeter ? tuning.UntriedFlowShare : tuning.UnmeteredFlowShare;
        double duty = pump.DutyFor(Max(tuning.LeastFlow, share * pump.FlowAt(pump.TriedDuty)));
        if (floors != null)
            duty = Max(duty, floors[(int)pairing.Pump].Duty);
        double highest = Min(PumpModel.FlowingDuty, pairing.MaxDuty - SilentMeterFloor.Step);
        return Max(Min(duty, highest), pairing.MinDuty);
    }
}
