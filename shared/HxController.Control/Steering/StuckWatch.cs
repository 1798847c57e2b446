using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>Says when the pump can do no more and the outlet has settled short of the target.</summary>
internal sealed class StuckWatch(RigModel model, Pairing pairing)
{
    /// <summary>K. A smaller miss is within the probe's own error, and not worth upsetting the rig for.</summary>
    public const double LeastMiss = 0.22;

    // Over half of a slow bath's cycle, which may bring a near target back within reach.
    private const double CycleSeconds = 260;

    // An outlet that would close its gap in this time has not settled.
    private const double ClosingSeconds = 900;

    private double stuckFor;
    private double firstMiss;
    private double laterMiss;

    public void Reset() => stuckFor = 0;

    /// <param name="miss">K in the sense that the pump can do nothing about; zero or less if it can.</param>
    /// <param name="seconds">Since the last call.</param>
    public bool Update(double miss, double seconds)
    {
        if (miss < LeastMiss)
        {
            stuckFor = Max(stuckFor - 2 * seconds, 0);
            return false;
        }

        if (stuckFor == 0)
            firstMiss = miss;
        stuckFor += seconds;
        bool nearMiss = miss < 0.5 + model.Hot.Inlet.Range;
        double wait = Max(20 + model.ResponseSeconds(model.Stream(pairing.HotOutlet)), nearMiss ? CycleSeconds : 0);
        if (stuckFor < 0.6 * wait)
            laterMiss = miss;
        if (stuckFor < wait)
            return false;

        double fastest = Max(firstMiss - miss, (laterMiss - miss) / 0.4) / stuckFor;
        bool closing = fastest > miss / ClosingSeconds;
        stuckFor = 0;
        return !closing;
    }
}
