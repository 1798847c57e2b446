using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>Says when the pump can do no more and the outlet has settled short of the target.</summary>
internal sealed class StuckWatch(RigModel model, Pairing pairing)
{
    /// <summary>K. A smaller miss is within the probe's own error, and not worth upsetting the rig for.</summary>
    public const double LeastMiss = 0.22;

    // K. A miss of up to this, and the bath's range, may be the bath's doing; so it is watched for over half of a slow
    // cycle.
    private const double NearMiss = 0.5;
    private const double CycleSeconds = 260;
    private const double LeastWait = 20;

    // An outlet that would close its gap in this time has not settled. That is judged over the wait, and over its last
    // part.
    private const double ClosingSeconds = 900;
    private const double LastPart = 0.4;

    private double stuckFor;
    private double meanMiss;
    private double firstMiss;
    private double laterMiss;

    public void Reset() => stuckFor = 0;

    /// <param name="miss">K in the sense that the pump can do nothing about; zero or less if it can.</param>
    /// <param name="seconds">Since the last call.</param>
    public bool Update(double miss, double seconds)
    {
        if (miss <= 0)
        {
            stuckFor = Max(stuckFor - 2 * seconds, 0);
            return false;
        }

        if (stuckFor == 0)
            firstMiss = miss;
        stuckFor += seconds;
        meanMiss += (miss - meanMiss) * seconds / stuckFor;
        double wait = WaitFor(miss);
        if (stuckFor < (1 - LastPart) * wait)
            laterMiss = miss;
        if (stuckFor < wait)
            return false;

        double closingRate = Max(firstMiss - miss, (laterMiss - miss) / LastPart) / stuckFor;
        stuckFor = 0;
        return Min(miss, meanMiss) > LeastMiss && closingRate <= miss / ClosingSeconds;
    }

    private double WaitFor(double miss)
    {
        double settling = LeastWait + model.ResponseSeconds(model.Stream(pairing.Outlet));
        return miss < NearMiss + model.Hot.Inlet.Range ? Max(settling, CycleSeconds) : settling;
    }
}
