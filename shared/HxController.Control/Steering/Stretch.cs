using HxController.Thermal;

namespace HxController.Control;

/// <summary>The duties that the PID may use, and whether the outlet rises (1) or falls (−1) with them.</summary>
internal sealed class Stretch
{
    private const double AtLimit = 0.001;

    public double Low { get; set; }

    public double High { get; set; }

    public double Direction { get; set; }

    /// <summary>Whether a duty can move the way that this miss of the target, in K, calls for.</summary>
    public bool Allows(double duty, double miss) => Direction * miss > 0 ? duty < High - AtLimit : duty > Low + AtLimit;

    public double Clamp(double duty) => PreciseMath.Clamp(duty, Low, High);
}
