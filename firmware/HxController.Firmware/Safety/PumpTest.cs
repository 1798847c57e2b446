using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>How a test stands.</summary>
internal enum TestResult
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
    // The least step down that is worth trying. From a lower duty a test goes up to full duty.
    private const double LeastStep = 0.2;

    public Side Pump { get; } = pump;

    public double Duty { get; protected set; } = duty;

    protected double Elapsed { get; private set; }

    /// <summary>A duty that gives a very different flow from this one, and still some flow.</summary>
    public static double DutyFarFrom(double duty, RigSettings settings)
    {
        double low = Max(Pumps.SurelyFlowingDuty, settings.MinDuty);
        return duty > low + LeastStep ? low : 1;
    }

    public TestResult Update(Snapshot snapshot)
    {
        Elapsed += snapshot.Seconds;
        if (Responds(snapshot))
            return TestResult.Passed;
        return Elapsed > limitSeconds - Interlocks.Slack ? TestResult.Failed : TestResult.Running;
    }

    protected abstract bool Responds(Snapshot snapshot);
}

/// <summary>Whether a pump's meter responds to it. Water does, and hum on the meter's wire does not.</summary>
/// <param name="pump">The pump.</param>
/// <param name="firstDuty">For the first seconds.</param>
/// <param name="secondDuty">For the rest, in case the flow was already that of the first.</param>
/// <param name="flow">L/min at the start.</param>
internal sealed class MeterTest(Side pump, double firstDuty, double secondDuty, double flow)
    : PumpTest(pump, firstDuty, Seconds)
{
    public const double Seconds = 5;

    private const double FirstDutySeconds = 3;

    // A response is this share of the flow, and some pulses.
    private const double ResponseShare = 0.1;
    private const double ResponsePulses = 2;

    private double lowest = flow;
    private double highest = flow;

    protected override bool Responds(Snapshot snapshot)
    {
        if (Elapsed > FirstDutySeconds - Interlocks.Slack)
            Duty = secondDuty;
        if (snapshot.Stream(Pump).Meter is not { } meter)
            return false;
        lowest = Min(lowest, meter.Counted);
        highest = Max(highest, meter.Counted);
        return highest - lowest > ResponseShare * lowest + ResponsePulses * meter.Resolution;
    }
}

/// <summary>Whether the temperatures show that a pump with no meter moves water.</summary>
/// <param name="pump">The pump.</param>
/// <param name="duty">Its duty meanwhile.</param>
/// <param name="before">The readings at the start.</param>
/// <param name="now">The readings, as they go on.</param>
internal sealed class HeatTest(Side pump, double duty, RigValues before, RigValues now) : PumpTest(pump, duty, Seconds)
{
    private const double Seconds = 30;
    private const double ResponseKelvin = 0.3;

    // Its own outlet moves, or the other stream exchanges more heat.
    protected override bool Responds(Snapshot snapshot)
    {
        Side other = Pump.Other();
        double otherMoved = now.Outlet(other) - before.Outlet(other);
        double moreHeat = Min(now.Change(other) - before.Change(other), other == Side.Cold ? otherMoved : -otherMoved);
        return Abs(now.Outlet(Pump) - before.Outlet(Pump)) > ResponseKelvin || moreHeat > ResponseKelvin;
    }
}

/// <summary>Whether an outlet's reading, now so many °C, responds to a pump by so many K.</summary>
internal sealed class ProbeTest(Side pump, double duty, Side outlet, double celsius, double responseKelvin)
    : PumpTest(pump, duty, Seconds)
{
    private const double Seconds = 50;

    protected override bool Responds(Snapshot snapshot) =>
        Abs(snapshot.Stream(outlet).Outlet.Or(celsius) - celsius) > responseKelvin;
}
