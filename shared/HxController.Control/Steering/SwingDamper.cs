using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Turns the PID's gain down while the loop swings to and fro without dying down. That happens where the real response is
/// several times the model's, or comes much later. A probe in a well hides a quick swing, so the duty is watched too.
/// </summary>
internal sealed class SwingDamper
{
    // K, and a share of the bath's own range. A smaller turn of the outlet is no swing.
    private const double LeastSwing = 0.257;
    private const double OfBath = 0.585;

    // K by which a turn of the duty would move the settled outlet. Its half cycle is shorter than any bath's.
    private const double LeastChatter = 0.353;
    private const double ChatterSeconds = 24.4;
    private const double SmoothingSeconds = 3;

    private const double Cut = 0.616;
    private const double ChatterCut = 0.677;
    private const double LeastShare = 0.02;
    private const double LeastChatterShare = 0.177;
    private const double RecoverySeconds = 7270;
    private const double ChatterRecoverySeconds = 1620;

    private readonly Swings ofOutlet = new(longestHalfCycle: 250, leastTurns: 4);
    private readonly Swings ofDuty = new(ChatterSeconds, leastTurns: 6);
    private double outletShare = 1;
    private double dutyShare = 1;
    private double smoothDuty;

    /// <summary>What is left of the gain.</summary>
    public double Share => outletShare * dutyShare;

    /// <summary>A new transient is expected, which is no swing.</summary>
    public void Reset()
    {
        ofOutlet.Reset();
        ofDuty.Reset();
        outletShare = Sqrt(outletShare);
        dutyShare = Sqrt(dutyShare);
    }

    /// <param name="error">K, as measured.</param>
    /// <param name="bathRange">K over which the bath has lately moved.</param>
    /// <param name="seconds">Since the last call.</param>
    public void WatchOutlet(double error, double bathRange, double seconds)
    {
        outletShare = Min(outletShare * (1 + seconds / RecoverySeconds), 1);
        if (ofOutlet.Persist(error, LeastSwing + OfBath * bathRange, seconds))
            outletShare = Max(outletShare * Cut, LeastShare);
    }

    /// <param name="duty">As applied.</param>
    /// <param name="response">K of the settled outlet for a unit of duty; above zero.</param>
    /// <param name="seconds">Since the last call.</param>
    public void WatchDuty(double duty, double response, double seconds)
    {
        dutyShare = Min(dutyShare * (1 + seconds / ChatterRecoverySeconds), 1);
        smoothDuty += (duty - smoothDuty) * seconds / (SmoothingSeconds + seconds);
        if (ofDuty.Persist(smoothDuty, LeastChatter / response, seconds))
            dutyShare = Max(dutyShare * ChatterCut, LeastChatterShare);
    }
}
