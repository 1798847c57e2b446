using HxController.Thermal;

namespace HxController.Control;

/// <summary>The duties that the PID may use, and whether the outlet rises (1) or falls (−1) with them.</summary>
internal sealed class Stretch
{
    public double Low { get; set; }

    public double High { get; set; }

    public double Direction { get; set; }

    public double Clamp(double duty) => PreciseMath.Clamp(duty, Low, High);
}
