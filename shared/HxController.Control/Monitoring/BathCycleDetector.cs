using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>Finds the cycle of a bath's thermostat in the hot inlet's readings.</summary>
internal sealed class BathCycleDetector
{
    /// <summary>s.</summary>
    public const double Longest = 480;

    private const double Shortest = 30;

    // K. The reading has turned once it is two digits and a half back from its extreme.
    private const double Turn = 0.15;

    private bool rising = true;
    private double peak = -double.MaxValue;
    private double trough = double.MaxValue;
    private double sincePeak = 2 * Longest;

    /// <summary>Seconds, or 0 where no cycle is known.</summary>
    public double Period { get; private set; }

    /// <summary>K from trough to peak, or 0 where no cycle is known.</summary>
    public double Range { get; private set; }

    public void Add(double celsius, double seconds)
    {
        sincePeak += seconds;
        if (sincePeak > 1.5 * Longest)
            Period = Range = 0;

        if (rising)
        {
            peak = Max(peak, celsius);
            if (celsius < peak - Turn)
                PassPeak(celsius);
            return;
        }

        trough = Min(trough, celsius);
        rising = celsius > trough + Turn;
        peak = celsius;
    }

    private void PassPeak(double celsius)
    {
        if (sincePeak >= Shortest && sincePeak <= Longest)
        {
            Period = sincePeak;
            Range = peak - trough;
        }

        sincePeak = 0;
        rising = false;
        trough = celsius;
    }
}
