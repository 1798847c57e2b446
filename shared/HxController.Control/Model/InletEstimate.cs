using HxController.Thermal;

namespace HxController.Control;

/// <summary>
/// An inlet's temperature with its probe's lag taken out, by an alpha-beta filter. Without a reading it comes to rest.
/// </summary>
internal sealed class InletEstimate
{
    private double level;

    /// <summary>°C.</summary>
    public double Celsius => level + Lead;

    /// <summary>K by which the water is ahead of its probe.</summary>
    public double Lead { get; private set; }

    /// <summary>K/s.</summary>
    public double Slope { get; private set; }

    public void Start(double celsius) => level = celsius;

    public void Update(Reading reading, double probeLag, double smoothing, double seconds)
    {
        double predicted = level + Slope * seconds;
        double innovation = reading.Or(level) - predicted;
        double taken = seconds / (smoothing + seconds);
        level = predicted + taken * (2 - taken) * innovation;
        Slope += taken * taken * innovation / seconds;
        Lead = probeLag * Slope;
    }
}
