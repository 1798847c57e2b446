using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Builds a model of the rig from its settings, and feeds it each snapshot, in every mode.</summary>
internal sealed class ModelObserver
{
    // What the model takes for a stream with no pump, no meter and no setting, L/min.
    private const double AssumedFlow = 1;

    public ModelObserver(RigSettings settings)
    {
        var tuning = new Tuning();
        Model = new RigModel(NewStream(Side.Hot, settings, tuning), NewStream(Side.Cold, settings, tuning), tuning);
        Estimator = new StateEstimator(Model);
    }

    public RigModel Model { get; }

    public StateEstimator Estimator { get; }

    /// <summary>One stream's flow is a guess, so nothing that depends on it should be reported.</summary>
    public bool FlowIsAssumed { get; private set; }

    /// <summary>Follows the second that has just passed.</summary>
    public void Update(SensorSnapshot snapshot, RigSettings settings)
    {
        if (snapshot.Seconds <= 0)
            return;
        FlowIsAssumed = false;
        Follow(Side.Hot, snapshot.Hot, settings, snapshot.Seconds);
        Follow(Side.Cold, snapshot.Cold, settings, snapshot.Seconds);
        Reading[] temperatures = [snapshot.Hot.Inlet, snapshot.Hot.Outlet, snapshot.Cold.Inlet, snapshot.Cold.Outlet];
        Estimator.Update(temperatures, snapshot.Arrangement == Arrangement.Counter, snapshot.Seconds);
    }

    /// <summary>Tells the model what the stream that is not controlled has been ordered to do.</summary>
    public void Plan(Setpoints setpoints, RigSettings settings)
    {
        Side other = setpoints.Pump.Other();
        StreamModel stream = Model.Stream(other);
        stream.PlannedFlow = settings.HasPump(other) ? stream.Pump.FlowAt(setpoints.Duty(other)) : stream.Flow;
    }

    private static StreamModel NewStream(Side side, RigSettings settings, Tuning tuning) =>
        new(
            side,
            StreamDimensions.Of(settings.Pipe(), side),
            new PumpModel(settings.PumpCurves[(int)side], settings.FlowMeters, tuning),
            tuning
        );

    private Reading Counted(Side side, MeterReading? meter, RigSettings settings)
    {
        if (meter == null || meter.IsSpike || meter.Counted > settings.MeterMaxFlow)
            return Reading.Unknown;
        bool isBelowRange = meter.Counted == 0 && Estimator.ExpectsSilence(side, settings.MeterMinFlow);
        return isBelowRange ? Reading.Unknown : Reading.Of(meter.Counted);
    }

    private void Follow(Side side, StreamSnapshot seen, RigSettings settings, double seconds)
    {
        if (seen.HasPump)
        {
            Estimator.FollowPump(side, seen.Duty, Counted(side, seen.Meter, settings), seconds);
            return;
        }

        FlowIsAssumed |= !seen.Flow.IsKnown;
        Model.Stream(side).Flow = seen.Flow.Or(AssumedFlow);
    }
}
