using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Warns when one meter's reading does not fit its pump's duty.</summary>
internal sealed class MeterRangeChecker(Side side)
{
    // A warning begins and ends only after this long, so that a flow at the edge of the range does not make it flap. A
    // pump that has stopped also needs it, for its hoses to drain.
    private const double LastingSeconds = 15;

    private const Fault None = Fault.FirstProbe;

    private Fault seen = None;
    private double seenFor;

    public FaultSet Faults { get; private set; } = FaultSet.None;

    public void Update(StreamSnapshot stream, bool isRunning, RigSettings settings, double seconds)
    {
        Fault now = stream.Meter == null ? None : Classify(stream, stream.Meter, isRunning, settings);
        seenFor = now == seen ? seenFor + seconds : 0;
        seen = now;
        if (seenFor >= LastingSeconds && seenFor - seconds < LastingSeconds)
            Faults = seen == None ? FaultSet.None : FaultSet.Of(seen);
    }

    private Fault Classify(StreamSnapshot stream, MeterReading meter, bool isRunning, RigSettings settings)
    {
        if (stream.HasPump && stream.Duty == 0)
            return meter.Counted > 0 && SilentMeterCheck.ShowsFlow(meter, settings) ? Fault.FlowWhileOff : None;
        if (meter.Filtered > settings.MeterMaxFlow)
            return Suspect;
        if (meter.Filtered >= settings.MeterMinFlow || !(stream.HasPump || isRunning))
            return None;

        // A rotor does not turn so far below its range, so its pulses are more likely counted with the wrong factor.
        bool countsTooFew = meter.Counted > 0 && meter.Filtered < stream.Duty * settings.MeterMinFlow;
        return countsTooFew ? Suspect : BelowRange;
    }

    private Fault Suspect => side == Side.Hot ? Fault.HotMeterSuspect : Fault.ColdMeterSuspect;

    private Fault BelowRange => side == Side.Hot ? Fault.HotFlowBelowRange : Fault.ColdFlowBelowRange;
}
