using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>How a test stands.</summary>
internal enum PumpTestResult
{
    Running,
    Passed,
    Failed,
}

/// <summary>
/// Runs a pump at another duty until a sensor responds. That tells a sound rig from a dry pump or a dead probe, where
/// their readings look alike. It ends at the first response, so it disturbs a sound rig little.
/// </summary>
internal abstract class PumpTest(Side pump, double duty, double limitSeconds)
{
    /// <summary>Above any pump's dead band.</summary>
    public const double SurelyFlowingDuty = 0.45;

    // The least step of duty that is worth trying.
    private const double LeastStep = 0.2;

    public Side Pump { get; } = pump;

    public double Duty { get; protected set; } = duty;

    protected double Elapsed { get; private set; }

    /// <summary>The highest duty that the settings allow, or that the pump already has.</summary>
    public static double FullDuty(double duty, RigSettings settings) => Max(settings.MaxDuty, duty);

    /// <summary>A duty that gives much less flow than full duty, and still some.</summary>
    public static double LowDuty(RigSettings settings) =>
        Max(Min(Max(SurelyFlowingDuty, settings.MinDuty), settings.MaxDuty - LeastStep), settings.MinDuty / 2);

    /// <summary>Whether full duty would be little more than this.</summary>
    public static bool IsHigh(double duty, RigSettings settings) =>
        duty > LowDuty(settings) + LeastStep || duty > settings.MaxDuty - LeastStep;

    /// <summary>A pump's duty during the test, given what it would otherwise be.</summary>
    public virtual double DutyOf(Side side, double usual) => side == Pump ? Duty : usual;

    public PumpTestResult Update(SensorSnapshot snapshot)
    {
        Elapsed += snapshot.Seconds;
        if (Responds(snapshot))
            return PumpTestResult.Passed;
        return Elapsed > limitSeconds - Interlocks.Slack ? PumpTestResult.Failed : PumpTestResult.Running;
    }

    protected abstract bool Responds(SensorSnapshot snapshot);
}
