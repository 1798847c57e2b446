using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// Finds a stream that may be standing still, from the temperatures: the other stream leaves nearly as it came, or the
/// hot inlet stays cold. Its pump is then tested. This finds a dry pump that has no meter, or whose meter counts hum.
/// </summary>
internal sealed class HeatTransferCheck(Side side)
{
    /// <summary>K between the inlets, below which the outlets say too little.</summary>
    public const double LeastSpan = 10;

    /// <summary>K. A stream that changes by less may be exchanging no heat.</summary>
    public const double NoChangeKelvin = 1;

    // The other stream's change has collapsed below this share of what it was, and this stream shows so many times more heat.
    private const double CollapsedShare = 0.6;
    private const double ExcessFactor = 1.5;

    private const double SmallDutyStep = 0.1;

    private const double WarmUpSeconds = 60;
    private const double LastingSeconds = 10;
    private const double ProgressKelvin = 0.2;

    // After a test that passed, the other stream's change must move by this much before there is another.
    private const double RetestKelvin = 1;
    private const double NotTested = 1000;

    private readonly ProgressTimer timer = new();
    private double testedAt = NotTested;

    public bool IsSuspicious => timer.Seconds > 0;

    public bool NeedsTest(RecentReadings recent, Mode mode, double seconds)
    {
        double otherChange = recent.Latest.Change(side.Other());
        if (recent.RunningFor == 0 || otherChange > 2 * (Max(testedAt, 0) + RetestKelvin))
            testedAt = NotTested;
        bool isNew = recent.RunningFor > WarmUpSeconds && otherChange < testedAt - RetestKelvin;

        // Without hot flow, a hot inlet probe in the pipe never warms. In manual, a cold bath may be what someone wants.
        bool isSuspect =
            recent.Latest.Span > LeastSpan
                ? isNew && ShowsNoFlow(recent, otherChange)
                : isNew && testedAt == NotTested && side == Side.Hot && mode == Mode.Auto;
        if (isSuspect)
            timer.Update(otherChange, ProgressKelvin, seconds);
        else
            timer.Reset();
        return timer.Seconds > LastingSeconds;
    }

    public void NoteTested(RecentReadings recent)
    {
        testedAt = recent.Latest.Change(side.Other());
        timer.Reset();
    }

    private bool ShowsNoFlow(RecentReadings recent, double otherChange)
    {
        // Heat that flows the wrong way is a false reading, and no sign of a still stream.
        if (otherChange < -2 * NoChangeKelvin)
            return false;
        if (otherChange < NoChangeKelvin && !MetersExplain(recent.Latest, otherChange))
            return true;
        if (recent.Settled is not { } settled || otherChange > CollapsedShare * settled.Change(side.Other()))
            return false;
        if (MeterHasDropped(settled, recent.Latest))
            return true;
        double flowGrowth = HeatBalance.LeastFlowGrowth(side, settled, recent.Latest);
        return HeatBalance.Excess(side, settled, recent.Latest, flowGrowth) > ExcessFactor;
    }

    // At much the same duty. What the meter still counts may be only hum.
    private bool MeterHasDropped(ProcessValues settled, ProcessValues now) =>
        now.Flow(side) < CollapsedShare * settled.Flow(side) && now.Duty(side) > settled.Duty(side) - SmallDutyStep;

    // A small change is right where this stream is a trickle beside the other.
    private bool MetersExplain(ProcessValues now, double otherChange)
    {
        double ownFlow = now.Flow(side);
        double otherFlow = now.Flow(side.Other());
        double borneOut = otherFlow * (Max(otherChange, 0) + HeatBalance.ErrorKelvin);
        return ownFlow > 0
            && ownFlow * now.Change(side) < ExcessFactor * borneOut
            && now.Change(side) > 3 * NoChangeKelvin;
    }
}
