using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Swings the pump between the ends of its range around the target, and measures the oscillation that follows.
/// </summary>
internal sealed class RelayTuner(ControlPairing pairing)
{
    // K of hysteresis, and seconds.
    private const double Band = 0.25;
    private const double LongestHalfCycle = 300;
    private const int SettlingSwitches = 3;
    private const int MeasuredCycles = 3;

    private bool raising = true;
    private bool started;
    private int switches;
    private double sinceSwitch;
    private double measuredSeconds;
    private double peak;
    private double peakSum;

    private static int Switches => SettlingSwitches + 2 * MeasuredCycles;

    public double Progress => (double)switches / Switches;

    public bool IsDone => switches >= Switches;

    /// <summary>Why it gave up, or null.</summary>
    public string? Failure { get; private set; }

    /// <summary>
    /// Åström and Hägglund's Ku = 4 d / (π a), in duty per K, for a relay of ±d that gives a swing of ±a.
    /// </summary>
    public double UltimateGain => 2 * (pairing.MaxDuty - pairing.MinDuty) / (Pi * peakSum / (2 * MeasuredCycles));

    public double UltimatePeriod => measuredSeconds / MeasuredCycles;

    /// <summary>
    /// Far gentler than Ziegler and Nichols's rule, because the response grows tenfold towards low flow.
    /// </summary>
    public PidGains Gains =>
        new(0.2 * UltimateGain, 0.2 * UltimateGain / UltimatePeriod, 0.02 * UltimateGain * UltimatePeriod);

    public double Update(double target, double measurement, double seconds)
    {
        double error = target - measurement;
        if (!started)
            raising = error > 0;
        started = true;
        sinceSwitch += seconds;
        peak = Max(peak, raising ? error : -error);
        if (raising ? error < -Band : error > Band)
            Switch(Abs(error));
        if (sinceSwitch > LongestHalfCycle)
            Failure =
                "the outlet stayed "
                + (raising ? "below" : "above")
                + " the target for 300 s; choose a target nearer the middle of its reach";
        return raising == (pairing.Pump == Side.Hot) ? pairing.MaxDuty : pairing.MinDuty;
    }

    private void Switch(double excursion)
    {
        if (++switches > SettlingSwitches)
        {
            measuredSeconds += sinceSwitch;
            peakSum += peak;
        }

        raising = !raising;
        sinceSwitch = 0;
        peak = excursion;
    }
}
