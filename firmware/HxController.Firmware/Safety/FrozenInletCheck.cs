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
    private const double HiddenKelvin = 2;
    private const double LastingSeconds = 30;

    // Control answers a warmer bath with more cold water or less hot. The opposite could be a pump that stalls.
    private const double LeastFlowGrowth = 0.9;

    // A balance is compared with only if the orders and the cold inlet had by then stood for this long.
    private const double SettlingSeconds = 180;
    private const double ColdInletKelvin = 1;

    // A reading that has moved within this time is alive.
    private const double RepeatingSeconds = 10;

    private readonly RigValues whenLastMoved = new();
    private bool hasReference;
    private Orders? lastOrders;
    private double coldInlet;
    private double undisturbedFor;
    private double lastReading;
    private double repeatedFor;
    private double hiddenFor;

    public bool IsFrozen(RecentReadings recent, Orders orders, double seconds)
    {
        double reading = recent.Latest.HotIn;
        repeatedFor = reading == lastReading ? repeatedFor + seconds : 0;
        lastReading = reading;
        FollowDisturbances(recent, orders, seconds);
        bool isUsable = undisturbedFor - recent.SettledAgo > SettlingSeconds;
        if (isUsable && (repeatedFor == 0 || !hasReference) && recent.Settled is { } settled)
        {
            whenLastMoved.MoveTowards(settled, 1);
            hasReference = true;
        }

        hiddenFor = repeatedFor > RepeatingSeconds && hasReference && HidesHeat(recent.Mean) ? hiddenFor + seconds : 0;
        return hiddenFor > LastingSeconds;
    }

    private void FollowDisturbances(RecentReadings recent, Orders orders, double seconds)
    {
        bool hasNewOrders = orders != lastOrders && (lastOrders == null || !orders.AsksTheSameAs(lastOrders));
        bool coldInletMoved = Abs(recent.Latest.ColdIn - coldInlet) > ColdInletKelvin;
        lastOrders = orders;
        undisturbedFor += seconds;
        if (!hasNewOrders && !coldInletMoved && recent.RunningFor > 0 && recent.IsComplete)
            return;
        undisturbedFor = 0;
        coldInlet = recent.Latest.ColdIn;
        hasReference = false;
    }

    private bool HidesHeat(RigValues mean)
    {
        double flowGrowth = HeatBalance.LeastFlowGrowth(Side.Cold, whenLastMoved, mean);
        double excess = HeatBalance.Excess(Side.Cold, whenLastMoved, mean, flowGrowth);
        double hiddenKelvin = (excess - 1) * Max(mean.Change(Side.Hot), 1);
        return flowGrowth > LeastFlowGrowth && excess > ExcessFactor && hiddenKelvin > HiddenKelvin;
    }
}
