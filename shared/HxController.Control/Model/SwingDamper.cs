using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Slows the pump's moves while the outlet swings about the target without dying down. That happens where a stream turns
/// turbulent at another flow than the model has it, so that the real response is several times the model's.
/// </summary>
internal sealed class SwingDamper
{
    private const double Band = 0.1,
        LeastSwing = 0.15;
    private const double LongestHalfCycle = 120,
        LongestLag = 200,
        ForgettingSeconds = 1500;

    private double side,
        peak,
        earlierPeak,
        sinceCrossing;
    private double lag;
    private bool persisted;

    public void Reset() => lag = side = peak = earlierPeak = 0;

    /// <summary>The share of a wanted move to make in this step.</summary>
    public double Share(double error, double seconds)
    {
        sinceCrossing += seconds;
        lag -= lag * seconds / (ForgettingSeconds + seconds);
        if (Abs(error) > Band && error * side <= 0)
        {
            bool persists =
                earlierPeak > 0 && peak > LeastSwing && peak > 0.6 * earlierPeak && sinceCrossing < LongestHalfCycle;

            // An upset can bring one such swing, but not two in a row.
            if (persists && (persisted || lag > 1))
                lag = Min(2 * lag + 10, LongestLag);
            persisted = persists;
            earlierPeak = peak;
            side = error;
            peak = sinceCrossing = 0;
        }

        peak = Max(peak, Abs(error));
        return seconds / (lag + seconds);
    }
}
