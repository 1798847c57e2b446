namespace HxController.Control;

/// <summary>The duties that control may use, and the least flow in L/min that it may ask for.</summary>
internal sealed class WorkingRange(double minDuty, double maxDuty, double leastFlow)
{
    public double MinDuty { get; } = minDuty;

    public double MaxDuty { get; } = maxDuty;

    public double LeastFlow { get; } = leastFlow;
}
