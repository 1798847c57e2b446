using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// Whether the temperatures show that a pump moves water. At full duty its outlet must come nearer its inlet, or the
/// other stream must exchange more heat. A pump that already runs fast is first slowed down.
/// </summary>
/// <param name="pump">The pump.</param>
/// <param name="firstDuty">Full duty, or a low one to begin with.</param>
/// <param name="fullDuty">For the rest.</param>
/// <param name="now">The readings, as they go on.</param>
internal sealed class PumpHeatTest(Side pump, double firstDuty, double fullDuty, ProcessValues now)
    : PumpTest(pump, firstDuty, FullDutySeconds + (firstDuty < fullDuty ? LowDutySeconds : 0))
{
    private const double LowDutySeconds = 20;
    private const double FullDutySeconds = 30;
    private const double ResponseKelvin = 0.3;

    // Still water cools to the room, which brings the cold outlet nearer its inlet too. So that one must fall by more.
    private const double ColdResponseShare = 0.15;

    // More hot flow raises both outlets, and more cold flow lowers them. Times this, each rises with the flow.
    private readonly double sign = pump == Side.Hot ? 1 : -1;
    private double leastOwn = double.MaxValue;
    private double leastOther = double.MaxValue;
    private double leastOtherChange = double.MaxValue;

    protected override bool Responds(SensorSnapshot snapshot)
    {
        if (Elapsed > LowDutySeconds - Interlocks.Slack)
            Duty = fullDuty;
        double own = sign * now.Outlet(Pump);
        double other = sign * now.Outlet(Pump.Other());
        double otherChange = now.Change(Pump.Other());
        leastOwn = Min(leastOwn, own);
        leastOther = Min(leastOther, other);
        leastOtherChange = Min(leastOtherChange, otherChange);

        double needed = Pump == Side.Hot ? ResponseKelvin : Max(ResponseKelvin, ColdResponseShare * now.Change(Pump));
        return own - leastOwn > needed || Min(other - leastOther, otherChange - leastOtherChange) > ResponseKelvin;
    }
}
