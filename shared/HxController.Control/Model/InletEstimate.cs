using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>An inlet's temperature with its probe's lag taken out. Without a reading the estimate stands.</summary>
internal sealed class InletEstimate
{
    // A tracker of level and slope. It is slow while the reading only flickers, and quickens when it is left behind.
    private const double CalmSeconds = 3.16;
    private const double QuickestSeconds = 1.53;
    private const double FlickerKelvin = 0.0922;

    // K/s at which the range forgets.
    private const double RangeShrinks = 0.001;

    private bool isStarted;
    private double level;
    private double low;
    private double high;

    /// <summary>°C.</summary>
    public double Celsius => level + Lead;

    /// <summary>K by which the water is ahead of its probe.</summary>
    public double Lead { get; private set; }

    /// <summary>K/s.</summary>
    public double Slope { get; private set; }

    /// <summary>K over which it has moved in the last minutes.</summary>
    public double Range => high - low;

    public void Update(Reading reading, double probeLag, double seconds)
    {
        if (!reading.IsKnown)
        {
            Slope *= CalmSeconds / (CalmSeconds + seconds);
            Lead = probeLag * Slope;
            return;
        }

        if (!isStarted)
            level = low = high = reading.Value;
        isStarted = true;
        level += Slope * seconds;
        double surprise = reading.Value - level;
        double flickers = surprise / FlickerKelvin;
        double memory = Max(CalmSeconds / (1 + flickers * flickers), QuickestSeconds);
        double taken = seconds / (memory + seconds);
        level += taken * (2 - taken) * surprise;
        Slope += taken * taken * surprise / seconds;
        Lead = probeLag * Slope;
        double shrink = (RangeShrinks + Range / 1000) * seconds;
        low = Min(level, low + shrink);
        high = Max(level, high - shrink);
    }
}
