using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// Warns when the two streams' heat rates disagree by more than the instruments' errors, or no heat moves at all. Any
/// flow or probe may be the cause, so the figures are doubtful, but nothing says that the rig is in danger.
/// </summary>
internal sealed class HeatImbalanceDetector
{
    // The one heat rate must be more times the other than two meters' errors give, by the first. Once raised, the warning
    // stays down to the second share of that excess.
    private const double FactorMargin = 0.05;
    private const double KeepingShare = 0.5;

    // The least error of a flow, as a share: the room takes some heat, and a pump's curve is rougher than a meter.
    private const double LeastFlowError = 0.1;

    // K by which a temperature change may be off.
    private const double ErrorKelvin = 0.7;

    // A stated flow that shows so many times the heat of the pumped stream is not there.
    private const double MissingFactor = 3;

    // While the exchanger warms or cools, the factor falls by more than this share of itself in that time.
    private const double LastingSeconds = 60;
    private const double ProgressShare = 0.05;

    private const double MaxFactor = 100;

    private readonly ProgressTimer timer = new();

    public FaultSet Faults { get; private set; } = FaultSet.None;

    public void Update(SensorSnapshot snapshot, RecentReadings recent, RigSettings settings)
    {
        ProcessValues mean = recent.Mean;
        if (recent.RunningFor == 0 || !recent.IsComplete)
        {
            // A warning outlasts a changeover or a pump test, and ends when the rig stops.
            timer.Reset();
            if (!recent.IsComplete || snapshot.Hot.Duty + snapshot.Cold.Duty == 0)
                Faults = FaultSet.None;
            return;
        }

        double hotExcess = Excess(Side.Hot, snapshot, mean);
        double coldExcess = Excess(Side.Cold, snapshot, mean);
        double factor = Max(Max(hotExcess, coldExcess), 1);
        if (!NoHeatMoves(mean, snapshot) && factor < Limit(settings))
        {
            timer.Reset();
            Faults = FaultSet.None;
            return;
        }

        timer.Update(-factor, ProgressShare * factor, snapshot.Seconds);
        if (timer.Seconds > LastingSeconds && (Faults.IsEmpty || Faults.Has(Fault.HeatImbalance)))
            Faults = Diagnose(hotExcess > coldExcess ? Side.Hot : Side.Cold, factor, snapshot, recent);
    }

    private double Limit(RigSettings settings)
    {
        double error = Max(settings.MeterAccuracy, LeastFlowError);
        double excess = (1 + error) / (1 - error) + FactorMargin - 1;
        return 1 + (Faults.IsEmpty ? excess : KeepingShare * excess);
    }

    // The hot stream leaves as it came. That is right for a trickle of cold water, but not for a flow that is stated.
    private bool NoHeatMoves(ProcessValues mean, SensorSnapshot snapshot) =>
        mean.Span > HeatTransferCheck.LeastSpan
        && Abs(mean.Change(Side.Hot)) < (Faults.IsEmpty ? ErrorKelvin : 2 * ErrorKelvin)
        && (IsStated(snapshot.Cold) || mean.Change(Side.Cold) < 3 * HeatTransferCheck.NoChangeKelvin);

    // How many times the other stream's heat rate this one's is, at least; 0 where that cannot be told.
    private static double Excess(Side side, SensorSnapshot snapshot, ProcessValues mean)
    {
        double own = mean.Change(side) - ErrorKelvin;
        double other = mean.Change(side.Other()) + ErrorKelvin;

        // Heat that flows the wrong way needs no meter to show it.
        if ((other < -ErrorKelvin && own > ErrorKelvin) || mean.Span < -HeatTransferCheck.LeastSpan)
            return MaxFactor;
        double otherHeat = FlowOf(side.Other(), snapshot, mean) * Max(other, ErrorKelvin);
        return otherHeat > 0 ? Min(FlowOf(side, snapshot, mean) * own / otherHeat, MaxFactor) : 0;
    }

    private static double FlowOf(Side side, SensorSnapshot snapshot, ProcessValues mean)
    {
        StreamSnapshot stream = snapshot.Stream(side);
        return stream.Meter == null ? stream.Flow.Or(0) : mean.Flow(side);
    }

    private static bool IsStated(StreamSnapshot stream) =>
        !stream.HasPump && stream.Meter == null && stream.Flow.IsKnown;

    private FaultSet Diagnose(Side claimant, double factor, SensorSnapshot snapshot, RecentReadings recent)
    {
        if (SwappedProbeFinder.Find(recent) is { IsEmpty: false } swapped)
            return swapped;
        if (NoHeatMoves(recent.Mean, snapshot))
            return FaultSet.Of(IsStated(snapshot.Cold) ? Fault.StatedFlowMissing : Fault.NoHeatMoves);
        bool isMissing = factor > MissingFactor && IsStated(snapshot.Stream(claimant));
        return FaultSet.Of(isMissing ? Fault.StatedFlowMissing : Fault.HeatImbalance);
    }
}
