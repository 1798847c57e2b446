using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// No outlet can stay warmer than both inlets while water flows. If one does, the hot inlet most likely reads too low, and
/// would hide a bath that runs away from the temperature limit.
/// </summary>
internal sealed class HotInletOrderCheck
{
    // An outlet is this much warmer than both inlets, for so long, and the gap has not closed by this share.
    private const double WarmerKelvin = 3;
    private const double LastingSeconds = 50;
    private const double ProgressShare = 0.1;

    private readonly ProgressTimer hotOutlet = new();
    private readonly ProgressTimer coldOutlet = new();

    public bool IsSuspicious => hotOutlet.Seconds > 0 || coldOutlet.Seconds > 0;

    /// <summary>Whether it is the inlet that is wrong, and no outlet: it has fallen, or both outlets are above it.</summary>
    public static bool IsTheInlet(RecentReadings recent)
    {
        ProcessValues now = recent.Latest;
        bool hasFallen = recent.Settled is { } settled && settled.HotIn - now.HotIn > WarmerKelvin;
        return hasFallen || Min(now.HotOut, now.ColdOut) > now.HotIn + WarmerKelvin;
    }

    public bool IsBelowAnOutlet(SensorSnapshot snapshot, RecentReadings recent)
    {
        ProcessValues now = recent.Latest;
        double limit = Max(now.HotIn, now.ColdIn) + WarmerKelvin;
        bool isPumped = snapshot.Hot.Duty > 0 || snapshot.Cold.Duty > 0;
        if (!isPumped || (now.HotOut <= limit && now.ColdOut <= limit))
        {
            hotOutlet.Reset();
            coldOutlet.Reset();
            return false;
        }

        bool hotFlows = SurelyFlows(snapshot.Hot);
        Time(hotOutlet, hotFlows, snapshot.Hot.Outlet, limit, snapshot.Seconds);
        Time(coldOutlet, hotFlows && SurelyFlows(snapshot.Cold), snapshot.Cold.Outlet, limit, snapshot.Seconds);
        return hotOutlet.Seconds > LastingSeconds || coldOutlet.Seconds > LastingSeconds;
    }

    // Water that stands at a probe may be from an earlier, warmer time.
    private static bool SurelyFlows(StreamSnapshot stream) =>
        stream.Duty >= PumpTest.SurelyFlowingDuty || (stream.Meter != null ? stream.Flow.IsKnown : !stream.HasPump);

    private static void Time(ProgressTimer timer, bool flows, Reading outlet, double limit, double seconds)
    {
        if (!outlet.IsKnown)
            return;
        if (outlet.Value <= limit)
            timer.Reset();
        else if (flows)
            timer.Update(limit - outlet.Value, ProgressShare * (outlet.Value - limit + WarmerKelvin), seconds);
    }
}
