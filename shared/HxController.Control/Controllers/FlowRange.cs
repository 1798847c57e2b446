using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>A range of the controlling pump's flow, in L/min. A position in it runs from 0 to 1 on a log scale.</summary>
internal readonly struct FlowRange(double low, double high)
{
    /// <summary>The equal steps in which a range is mapped and searched.</summary>
    public const int Steps = 8;

    public readonly double Low = low;

    public readonly double High = high;

    /// <summary>Its ends stand for those of any range that limits them, wherever they move to.</summary>
    public static FlowRange Unbounded => new(0, double.MaxValue);

    /// <summary>From one duty to another. It is above zero and never empty, whatever has been learned.</summary>
    public static FlowRange Of(PumpModel pump, double lowestDuty, double highestDuty)
    {
        double low = Max(pump.FlowAt(lowestDuty), StreamModel.StillFlow);
        return new FlowRange(low, Max(pump.FlowAt(highestDuty), low + StreamModel.StillFlow));
    }

    public double At(double position) =>
        position <= 0 ? Low
        : position >= 1 ? High
        : Low * Pow(High / Low, position);

    public double Limit(double flow) => Clamp(flow, Low, High);
}
