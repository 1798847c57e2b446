using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>Finds a hot inlet reading that is too low. The temperature limit rests on it, so it would hide a bath that runs away.</summary>
internal sealed class HotInletCheck
{
    // An outlet is this much warmer than both inlets, for so long, and has not cooled by this share of the gap.
    private const double WarmerKelvin = 3;
    private const double WarmerSeconds = 45;
    private const double ProgressShare = 0.1;

    // The cold stream takes so many times the heat that the hot one gives, which puts the true inlet so much higher.
    private const double ExcessFactor = 1.1;
    private const double HiddenKelvin = 2;
    private const double HiddenSeconds = 30;

    // Control answers a warmer bath with more cold water or less hot. The opposite could be a pump that stalls.
    private const double LeastFlowGrowth = 0.9;

    // The balance is a standard once the orders and the cold inlet have stood for this long.
    private const double SettlingSeconds = 180;
    private const double ColdInletKelvin = 1;

    private readonly ProgressTimer hotOutletIsWarmer = new();
    private readonly ProgressTimer coldOutletIsWarmer = new();
    private RigValues? whenLastMoved;
    private Orders? lastOrders;
    private double lastReading;
    private double coldInlet;
    private double undisturbedFor;
    private double hiddenFor;

    public bool IsSuspicious => hotOutletIsWarmer.Seconds > 0 || coldOutletIsWarmer.Seconds > 0;

    /// <summary>No outlet can stay warmer than both inlets. This one has, while the hot stream flowed.</summary>
    public bool IsBelowAnOutlet(Snapshot snapshot, RecentReadings recent)
    {
        RigValues now = recent.Latest;
        double warmerInlet = Max(now.Hot.Inlet, now.Cold.Inlet);
        bool hotFlows = SurelyFlows(snapshot.Hot);
        Time(hotOutletIsWarmer, hotFlows, snapshot.Hot.Outlet, warmerInlet, snapshot.Seconds);
        Time(
            coldOutletIsWarmer,
            hotFlows && SurelyFlows(snapshot.Cold),
            snapshot.Cold.Outlet,
            warmerInlet,
            snapshot.Seconds
        );
        return hotOutletIsWarmer.Seconds > WarmerSeconds || coldOutletIsWarmer.Seconds > WarmerSeconds;
    }

    /// <summary>
    /// The reading has not changed in its last digit, while the heat that the cold stream takes shows a warmer bath. A
    /// still bath repeats one value for hours, so that alone says nothing.
    /// </summary>
    public bool IsFrozen(RecentReadings recent, Orders orders, double seconds)
    {
        RigValues now = recent.Latest;
        bool isDisturbed =
            lastOrders == null
            || !orders.AsksTheSameAs(lastOrders)
            || Abs(now.Cold.Inlet - coldInlet) > ColdInletKelvin;
        undisturbedFor = isDisturbed || recent.RunningFor == 0 || !recent.IsComplete ? 0 : undisturbedFor + seconds;
        if (undisturbedFor == 0)
        {
            coldInlet = now.Cold.Inlet;
            whenLastMoved = null;
        }

        bool isStandard = undisturbedFor - recent.SettledAgo > SettlingSeconds;
        if (isStandard && (now.Hot.Inlet != lastReading || whenLastMoved == null))
            whenLastMoved = recent.Settled;
        hiddenFor = now.Hot.Inlet == lastReading && HidesHeat(recent) ? hiddenFor + seconds : 0;
        lastReading = now.Hot.Inlet;
        lastOrders = orders;
        return hiddenFor > HiddenSeconds;
    }

    private static void Time(ProgressTimer timer, bool isFlushed, Reading outlet, double inlet, double seconds)
    {
        if (!outlet.IsKnown)
            return;
        double gap = outlet.Value - inlet;
        if (isFlushed && gap > WarmerKelvin)
            timer.Update(-outlet.Value, ProgressShare * gap, seconds);
        else
            timer.Reset();
    }

    private static bool SurelyFlows(StreamSnapshot stream) =>
        stream.Meter != null ? stream.Flow.IsKnown : stream.Duty >= Pumps.SurelyFlowingDuty || !stream.HasPump;

    private bool HidesHeat(RecentReadings recent)
    {
        if (whenLastMoved is not { } settled)
            return false;
        double flowGrowth = HeatBalance.LeastFlowGrowth(Side.Cold, settled, recent.Mean);
        if (flowGrowth < LeastFlowGrowth)
            return false;
        double excess = HeatBalance.Excess(Side.Cold, settled, recent.Mean, flowGrowth);
        return excess > ExcessFactor && (excess - 1) * Max(recent.Mean.Change(Side.Hot), 1) > HiddenKelvin;
    }
}
