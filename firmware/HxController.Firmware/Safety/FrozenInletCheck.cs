using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// Finds a hot inlet reading that has not changed in its last digit, while the heat that the cold stream takes shows a
/// warmer bath. A still bath repeats one value for hours, so that alone says nothing.
/// </summary>
internal sealed class FrozenInletCheck
{
    // The cold stream takes so many times the heat that the hot one gives, which puts the true inlet so much higher.
    private const double ExcessFactor = 1.1;
    private const double LeastHiddenKelvin = 2;
    private const double LastingSeconds = 30;

    // Control answers a warmer bath with more cold water or less hot. The opposite could be a pump that stalls.
    private const double LeastFlowGrowth = 0.9;

    // Without meters or the cold inlet, a turned valve or a warmer tap would look the same. But those are steps, and a
    // bath that runs away goes on: by the first in each minute, for the second.
    private const double KelvinEachMinute = 0.3;
    private const double GrowingSeconds = 180;

    // A balance is compared with only if the setpoints and the cold inlet had by then stood for this long.
    private const double SettlingSeconds = 180;
    private const double ColdInletKelvin = 1;

    // A reading that has moved within this time is alive.
    private const double RepeatingSeconds = 10;

    private readonly ProcessValues whenLastMoved = new();
    private bool hasReference;
    private Setpoints? lastSetpoints;
    private double coldInlet;
    private double undisturbedFor;
    private double lastReading;
    private double repeatedFor;
    private double hiddenFor;
    private double hiddenAtLastStep;
    private double sinceStep;
    private double growingFor;

    public bool IsFrozen(RecentReadings recent, Setpoints setpoints, double seconds)
    {
        double reading = recent.Latest.HotIn;
        repeatedFor = reading == lastReading ? repeatedFor + seconds : 0;
        lastReading = reading;
        FollowDisturbances(recent, setpoints, seconds);
        bool isUsable = undisturbedFor - recent.SettledAgo > SettlingSeconds;
        if (isUsable && (repeatedFor == 0 || !hasReference) && recent.Settled is { } settled)
        {
            whenLastMoved.MoveTowards(settled, 1);
            hasReference = true;
        }

        double hidden = repeatedFor > RepeatingSeconds && hasReference ? HiddenKelvin(recent.Mean) : 0;
        hiddenFor = hidden > LeastHiddenKelvin ? hiddenFor + seconds : 0;
        FollowGrowth(hidden, seconds);
        if (hiddenFor <= LastingSeconds)
            return false;
        bool isMetered = recent.Mean.IsMetered;
        return (isMetered && recent.IsComplete)
            || (growingFor > GrowingSeconds && (isMetered || setpoints.Mode == Mode.Auto));
    }

    private void FollowGrowth(double hidden, double seconds)
    {
        sinceStep += seconds;
        if (hidden > 0 && hidden < hiddenAtLastStep + KelvinEachMinute && sinceStep <= 60)
            return;
        growingFor = hidden > 0 && sinceStep <= 60 ? growingFor + sinceStep : 0;
        hiddenAtLastStep = hidden;
        sinceStep = 0;
    }

    private void FollowDisturbances(RecentReadings recent, Setpoints setpoints, double seconds)
    {
        bool hasNewSetpoints =
            setpoints != lastSetpoints && (lastSetpoints == null || !setpoints.HasSameOperatingPoint(lastSetpoints));
        bool coldInletMoved = Abs(recent.Latest.ColdIn - coldInlet) > ColdInletKelvin;
        lastSetpoints = setpoints;
        undisturbedFor += seconds;
        if (!hasNewSetpoints && !coldInletMoved && recent.RunningFor > 0 && recent.HasOutlets)
            return;
        undisturbedFor = 0;
        coldInlet = recent.Latest.ColdIn;
        hasReference = false;
    }

    // By how much the true inlet must be above the reading, at least.
    private double HiddenKelvin(ProcessValues mean)
    {
        double flowGrowth = HeatBalance.LeastFlowGrowth(Side.Cold, whenLastMoved, mean);
        double excess = HeatBalance.Excess(Side.Cold, whenLastMoved, mean, flowGrowth);
        return flowGrowth > LeastFlowGrowth && excess > ExcessFactor ? (excess - 1) * Max(mean.Change(Side.Hot), 1) : 0;
    }
}
