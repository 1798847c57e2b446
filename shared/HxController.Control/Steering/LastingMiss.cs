using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Integrates a measured error that outlasts any transient. A model that is still learning can promise for ever that
/// the outlet is about to arrive, and this overrules it.
/// </summary>
internal sealed class LastingMiss
{
    // K. A smaller miss is the probe's last digit.
    private const double LeastMiss = 0.1;

    // In response times of the rig: how long a miss must last, the integral time, and how long the trim is remembered.
    private const double Lasts = 1.93;
    private const double IntegralTime = 3.26;
    private const double Memory = 30;

    private double lastedFor;
    private bool isBelow;

    /// <summary>K to add to the target.</summary>
    public double Trim { get; private set; }

    public void Reset() => Trim = lastedFor = 0;

    /// <param name="miss">K: the target less the reading.</param>
    /// <param name="canAnswer">Whether the pump has room to answer it.</param>
    /// <param name="responseSeconds">For a change to show at the probe.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Update(double miss, bool canAnswer, double responseSeconds, double seconds)
    {
        double step = seconds / responseSeconds;
        bool goesOn = canAnswer && Abs(miss) > LeastMiss && miss > 0 == isBelow;
        lastedFor = goesOn ? lastedFor + step : 0;
        isBelow = miss > 0;
        if (lastedFor > Lasts || Trim * miss < 0)
            Trim += miss * Min(step / IntegralTime, 1);
        else
            Trim *= Memory / (Memory + step);
    }
}
