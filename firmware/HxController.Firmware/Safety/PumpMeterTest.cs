using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>Whether a pump's meter responds to it. Water does, and hum on the meter's wire does not.</summary>
/// <param name="pump">The pump.</param>
/// <param name="firstDuty">For the first seconds.</param>
/// <param name="secondDuty">For the rest, in case the flow was already that of the first.</param>
/// <param name="flow">L/min at the start.</param>
internal sealed class PumpMeterTest(Side pump, double firstDuty, double secondDuty, double flow)
    : PumpTest(pump, firstDuty, Seconds)
{
    public const double Seconds = 5;

    private const double FirstDutySeconds = 3;

    // A response is this share of the flow, and some pulses.
    private const double ResponseShare = 0.1;
    private const double ResponsePulses = 2;

    private double lowest = flow;
    private double highest = flow;

    protected override bool Responds(SensorSnapshot snapshot)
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
