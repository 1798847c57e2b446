using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// Finds an outlet reading that has fallen with no cause, as that of a probe that has left the water does. A change of
/// flow or of an inlet moves both outlets, and a change of UA keeps the heat in balance. This does neither.
/// </summary>
internal sealed class OutletDropCheck(Side side)
{
    // The drop, and how many times the heat taken the heat given must be.
    private const double DropKelvin = 3;
    private const double ExcessFactor = 1.3;

    // The same where a temperature that could explain it is stated or missing, and may have moved unseen.
    private const double IncompleteDropKelvin = 6;
    private const double IncompleteExcessFactor = 2;

    // The other outlet has dropped by less than this share of it.
    private const double OtherOutletShare = 0.25;

    // A flow ratio that has fallen below this share explains any drop meanwhile, even if the flows then return.
    private const double ExplainingGrowth = 0.5;

    private const double WarmUpSeconds = 60;
    private const double ProgressKelvin = 0.2;

    // The drop lasts for the first; or for the second without meters, where a test of the probe takes the rest.
    private const double LastingSeconds = 30;
    private const double SecondsBeforeTest = 15;

    private readonly ProgressTimer timer = new();
    private double explainedDownTo;

    public bool IsSuspicious => timer.Seconds > 0;

    public bool HasDropped(RecentReadings recent, double seconds)
    {
        double reading = recent.Latest.Outlet(side);
        ProcessValues? settled = recent.Settled;
        if (settled == null || reading > settled.Outlet(side) - DropKelvin)
        {
            explainedDownTo = double.MaxValue;
            timer.Reset();
            return false;
        }

        double flowGrowth = FlowGrowth(settled, recent);
        if (flowGrowth < ExplainingGrowth || reading > explainedDownTo)
            explainedDownTo = reading;
        bool mayJudge = recent.RunningFor > WarmUpSeconds && reading < explainedDownTo - DropKelvin;
        if (mayJudge && IsUnexplained(settled, recent, flowGrowth))
            timer.Update(reading, ProgressKelvin, seconds);
        else
            timer.Reset();
        bool testFollows = !recent.Latest.IsMetered && recent.Latest.HotDuty > 0;
        return timer.Seconds > (testFollows ? SecondsBeforeTest : LastingSeconds);
    }

    // K, beyond what a fall of the inlets explains. An outlet is a mix of the two inlets.
    private static double DropOf(Side outlet, ProcessValues settled, ProcessValues now)
    {
        double before = settled.Outlet(outlet);
        double hotShare = Clamp((before - settled.ColdIn) / Max(settled.Span, 1), 0, 1);
        double byHot = hotShare * Max(settled.HotIn - now.HotIn, 0);
        double byCold = (1 - hotShare) * Max(settled.ColdIn - now.ColdIn, 0);
        return before - byHot - byCold - now.Outlet(outlet);
    }

    private bool IsUnexplained(ProcessValues settled, RecentReadings recent, double flowGrowth)
    {
        ProcessValues now = recent.Latest;

        // A colder cold inlet cannot bring the hot outlet down alone.
        bool seesEveryCause = side == Side.Hot ? recent.HasOutlets : recent.IsComplete;
        double drop = DropOf(side, settled, now);
        if (drop < (seesEveryCause ? DropKelvin : IncompleteDropKelvin))
            return false;
        if (DropOf(side.Other(), settled, now) > OtherOutletShare * drop)
            return false;

        // Either outlet's fall makes the hot stream seem to give more than the cold stream takes.
        double excess = HeatBalance.Excess(Side.Hot, settled, now, flowGrowth);
        return excess > (seesEveryCause ? ExcessFactor : IncompleteExcessFactor);
    }

    // Temperatures lag the flows, so the mean flows may be what explains them. A missing outlet follows no flow.
    private static double FlowGrowth(ProcessValues settled, RecentReadings recent)
    {
        double latest = HeatBalance.LeastFlowGrowth(Side.Hot, settled, recent.Latest);
        double growth = Min(latest, HeatBalance.LeastFlowGrowth(Side.Hot, settled, recent.Mean));
        return recent.HasOutlets ? growth : Min(growth, 1);
    }
}
