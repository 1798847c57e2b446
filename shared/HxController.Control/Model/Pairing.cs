namespace HxController.Control;

/// <summary>Which outlet is held, by which pump, and that pump's working range.</summary>
internal sealed class Pairing(bool hotOutlet, bool hotPump, double minDuty, double maxDuty)
{
    public bool HotOutlet { get; } = hotOutlet;

    public bool HotPump { get; } = hotPump;

    public double MinDuty { get; } = minDuty;

    public double MaxDuty { get; } = maxDuty;

    /// <summary>Both outlets rise with the hot flow and fall with the cold, except where a side turns turbulent.</summary>
    public double Direction => HotPump ? 1 : -1;

    /// <summary>More flow always passes more heat, so only the pump's own outlet can respond the wrong way.</summary>
    public bool CanReverse => HotOutlet == HotPump;
}

/// <summary>The duties that control may use, and the least flow in L/min that it may ask for.</summary>
internal sealed class WorkingRange(double minDuty, double maxDuty, double leastFlow)
{
    public double MinDuty { get; } = minDuty;

    public double MaxDuty { get; } = maxDuty;

    public double LeastFlow { get; } = leastFlow;
}
