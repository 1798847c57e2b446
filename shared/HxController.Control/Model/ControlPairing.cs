using HxController.Thermal;

namespace HxController.Control;

/// <summary>Which outlet is held, by which pump, and that pump's working range.</summary>
internal sealed class ControlPairing(Side outlet, Side pump, double minDuty, double maxDuty)
{
    public readonly Side Outlet = outlet;

    public readonly Side Pump = pump;

    public readonly double MinDuty = minDuty;

    public readonly double MaxDuty = maxDuty;

    /// <summary>
    /// Both outlets rise with the hot flow and fall with the cold, except where a side turns turbulent.
    /// </summary>
    public readonly double Direction = pump == Side.Hot ? 1 : -1;

    /// <summary>More flow always passes more heat, so only the pump's own outlet can respond the wrong way.</summary>
    public readonly bool CanReverse = outlet == pump;
}
