using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Turns the PID's gain down while the loop swings to and fro without dying down. That happens where the real response
/// is several times the model's, or comes much later. A probe in a well hides a quick swing, so the duty is watched
/// too.
/// </summary>
internal sealed class SwingDamper
{
    // K, and a share of the bath's own range. A smaller turn of the outlet is no swing.
    private const double LeastSwing = 0.252;
    private const double OfBath = 0.587;

    // K by which a turn of the duty would move the settled outlet. Its half cycle is shorter than any bath's.
    private const double LeastChatter = 0.359;
    private const double ChatterSeconds = 18.8;
    private const double SmoothingSeconds = 3;

    // K. A quick swing shows at the probe only as a ripple, of two digits or more.
    private const double LeastRipple = 0.081;
    private const double RippleSeconds = 45.4;

    // For slow swings and for quick ones: what each turn leaves of the gain, the least that is left, and how slowly it
    // returns.
    private const double Cut = 0.738;
    private const double LeastShare = 0.02;
    private const double RecoverySeconds = 7270;
    private const double ChatterCut = 0.633;
    private const double LeastChatterShare = 0.157;
    private const double ChatterRecoverySeconds = 1610;

    private readonly Swings ofOutlet = new(longestHalfCycle: 250, leastTurns: 4);
    private readonly Swings ofDuty = new(ChatterSeconds, leastTurns: 6);
    private readonly Swings ofRipple = new(RippleSeconds, leastTurns: 6);
    private double slowShare = 1;
    private double quickShare = 1;
    private double smoothDuty;

    /// <summary>What is left of the gain.</summary>
    public double Share => slowShare * quickShare;

    /// <summary>A new transient is expected, which is no swing.</summary>
    public void Reset()
    {
        ofOutlet.Reset();
        ofDuty.Reset();
        ofRipple.Reset();
        slowShare = Sqrt(slowShare);
        quickShare = Sqrt(quickShare);
    }

    /// <param name="error">K, as measured.</param>
    /// <param name="bathRange">K over which the bath has lately moved.</param>
    /// <param name="seconds">Since the last call.</param>
    public void WatchOutlet(double error, double bathRange, double seconds)
    {
        slowShare = Min(slowShare * (1 + seconds / RecoverySeconds), 1);
        if (ofOutlet.Persist(error, LeastSwing + OfBath * bathRange, seconds))
            slowShare = Max(slowShare * Cut, LeastShare);
        if (ofRipple.Persist(error, LeastRipple, seconds))
            quickShare = Max(quickShare * ChatterCut, LeastChatterShare);
    }

    /// <param name="duty">As applied.</param>
    /// <param name="response">K of the settled outlet for a unit of duty; above zero.</param>
    /// <param name="seconds">Since the last call.</param>
    public void WatchDuty(double duty, double response, double seconds)
    {
        quickShare = Min(quickShare * (1 + seconds / ChatterRecoverySeconds), 1);
        smoothDuty += (duty - smoothDuty) * seconds / (SmoothingSeconds + seconds);
        if (ofDuty.Persist(smoothDuty, LeastChatter / response, seconds))
            quickShare = Max(quickShare * ChatterCut, LeastChatterShare);
    }
}
