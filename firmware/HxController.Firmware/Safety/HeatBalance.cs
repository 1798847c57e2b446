using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// The heat that one stream gives is the heat that the other takes, in any exchanger: flow × temperature change is the
/// same on both sides. This compares the balance now with the balance when the rig was settled, so it needs neither the
/// flows themselves nor calibrated meters. Every doubt counts in favour of the readings.
/// </summary>
internal static class HeatBalance
{
    /// <summary>K by which a temperature change may be off.</summary>
    public const double ErrorKelvin = 0.5;

    // Some pumps go no faster above this duty.
    private const double FullSpeedDuty = 0.8;

    // A pump's dead band lies below the first duty, and at least the second below any duty at which water flowed.
    private const double HighestDeadBand = 0.4;
    private const double DeadBandMargin = 0.01;

    // A tap with no meter may have been opened or closed by this factor.
    private const double TapFactor = 3;

    /// <summary>How many times the heat that this stream shows, at least, is what the other stream bears out.</summary>
    /// <param name="side">The stream.</param>
    /// <param name="settled">The standard.</param>
    /// <param name="now">The temperatures to judge.</param>
    /// <param name="flowGrowth">From <see cref="LeastFlowGrowth"/>.</param>
    public static double Excess(Side side, ProcessValues settled, ProcessValues now, double flowGrowth)
    {
        double ownGrowth = Max(now.Change(side) - ErrorKelvin, 0) / (Max(settled.Change(side), 0) + ErrorKelvin);
        Side other = side.Other();
        double otherShrink = Max(settled.Change(other) - ErrorKelvin, 0) / (Max(now.Change(other), 0) + ErrorKelvin);
        return flowGrowth * ownGrowth * otherShrink;
    }

    /// <summary>The least factor by which this stream's flow over the other's has grown since the rig was settled.</summary>
    public static double LeastFlowGrowth(Side side, ProcessValues settled, ProcessValues now)
    {
        bool mayHaveStalled =
            now.Flow(side) == 0 && now.Duty(side) < Min(settled.Duty(side), PumpTest.SurelyFlowingDuty);
        return mayHaveStalled ? 0 : LeastGrowth(side, settled, now) * LeastGrowth(side.Other(), now, settled);
    }

    // Of one stream's flow. A meter is believed no further than the duty allows, since it may be what has failed.
    private static double LeastGrowth(Side side, ProcessValues from, ProcessValues to)
    {
        double fromDuty = from.Duty(side);
        double toDuty = to.Duty(side);
        double fromFlow = from.Flow(side);
        double byMeter = fromFlow > 0 ? to.Flow(side) / fromFlow : 0;
        if (fromDuty <= 0 || toDuty <= 0)
            return byMeter > 0 ? byMeter : 1 / TapFactor;

        // A flow changes at least in proportion to the duty, and at most in proportion to the duty above the dead band.
        double byDuty = Min(toDuty, FullSpeedDuty) / Min(fromDuty, FullSpeedDuty);
        double deadBand = Min(HighestDeadBand, Min(fromDuty, toDuty) - DeadBandMargin);
        double aboveDeadBand = (toDuty - deadBand) / (fromDuty - deadBand);
        return byMeter > 0 ? Min(byMeter, Max(byDuty, aboveDeadBand)) : Min(byDuty, aboveDeadBand);
    }
}
