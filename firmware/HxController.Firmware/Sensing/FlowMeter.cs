using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// A hall meter: averaged while the flow holds, quick when it changes, and doubtful of what no pump could have caused.
/// </summary>
internal sealed class FlowMeter(Side side, long firstCount)
{
    private const int LongestAverage = 8;
    private const double DoubtSeconds = 3;
    private const double FlagSeconds = 10;
    private const double PumpSettlingSeconds = 5;

    private long lastCount = firstCount;
    private double average;
    private double lastDuty;
    private double sinceDutyRose;
    private double doubted;
    private double flagLeft;
    private int averaged;

    /// <summary>L/min; unknown below the meter's range.</summary>
    public Reading Flow { get; private set; }

    /// <summary>L/min by the last step's pulses alone, in range or not; unknown where they were not believed.</summary>
    public Reading Counted { get; private set; }

    /// <summary>L/min for one pulse in the last step.</summary>
    public double Resolution { get; private set; }

    /// <summary>Whether believable pulses came, even too few to measure by.</summary>
    public bool SeesFlow { get; private set; }

    public PulseWitness Witness { get; } = new();

    public bool IsNoisy => flagLeft > 0;

    public void Update(long count, RigSettings settings, double duty, double seconds)
    {
        if (seconds <= 0)
            return;

        double perPulse = 60 / (settings.MeterFactors[(int)side] * seconds);
        double flow = (count - lastCount) * perPulse;
        lastCount = count;
        sinceDutyRose = duty > lastDuty + 0.02 ? 0 : sinceDutyRose + seconds;
        lastDuty = duty;
        flagLeft = Max(0, flagLeft - seconds);

        bool impossible = flow < 0 || flow > 1.25 * settings.MeterMaxFlow;
        bool jumped = flow > 1.3 * average + settings.MeterMinFlow + perPulse;
        bool unexplained = jumped && sinceDutyRose > PumpSettlingSeconds;
        doubted = unexplained && !impossible ? doubted + seconds : 0;
        if (impossible || (unexplained && doubted <= DoubtSeconds))
        {
            flagLeft = FlagSeconds;
            Flow = Counted = Reading.Unknown;
            SeesFlow = false;
            return;
        }

        // A jump that lasts is real: a tap was opened, or a pump has primed.
        if (unexplained)
            flagLeft = 0;
        Average(flow, perPulse);
        bool inRange = average >= settings.MeterMinFlow && average <= settings.MeterMaxFlow;
        Flow = inRange ? Reading.Of(average) : Reading.Unknown;
        Counted = Reading.Of(flow);
        Resolution = perPulse;
        SeesFlow = flow >= settings.MeterMinFlow / 2;
        Witness.Watch(duty, flow, perPulse, seconds);
    }

    // A change of more than the count's own jitter starts the average afresh.
    private void Average(double flow, double perPulse)
    {
        if (Abs(flow - average) > 1.5 * perPulse + 0.02 * average)
            averaged = 1;
        else if (averaged < LongestAverage)
            averaged++;
        average += (flow - average) / averaged;
    }
}
