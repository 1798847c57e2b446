using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>An inlet's temperature with its probe's lag taken out. Without a reading the estimate stands.</summary>
internal sealed class InletEstimate
{
    // K/s. Slopes below this are the probe's last digit, not the supply.
    private const double SlopeNoise = 0.03;
    private const double SmoothingSeconds = 2;

    private Reading smoothed;

    public double Update(Reading reading, double probeLag, double seconds)
    {
        if (!reading.IsKnown)
            return smoothed.Or(0);
        double before = smoothed.Or(reading.Value);
        double slope = (reading.Value - before) / (SmoothingSeconds + seconds);
        smoothed = Reading.Of(before + slope * seconds);
        return smoothed.Value + (probeLag + SmoothingSeconds) * (slope - Clamp(slope, -SlopeNoise, SlopeNoise));
    }
}
