using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>
/// Filters a meter's pulses. The average is long while the flow holds, and longer the more the meter jitters. It starts
/// again at a change that stands clear of that jitter, and leaves out a spike.
/// </summary>
internal sealed class FlowFilter(Side side, long firstCount)
{
    // Counts in the average: of a quiet meter, and of one that jitters by over this share of its flow.
    private const int QuietAverage = 8;
    private const int JitteryAverage = 30;
    private const double Jittery = 0.05;

    // A count this many times the jitter away from the average is a change of flow.
    private const double ChangeOfJitter = 4;

    // A count this many times the average is a spike, unless the duty has just risen or the count stays.
    private const double SpikeFactor = 1.3;
    private const double LongestSpikeSeconds = 3;

    private const double DutyStep = 0.02;
    private const double PumpSettlingSeconds = 5;
    private const double WarningSeconds = 10;

    private long lastCount = firstCount;
    private double lastCounted;
    private double lastDuty;
    private double sinceDutyRose;
    private double spikeLasted;
    private double warningLeft;
    private double average;
    private int averaged;

    // L/min: the mean step from one count to the next. For white noise that is near its standard deviation.
    private double jitter;
    private int jitterSteps;

    /// <summary>A spike was left out in the last seconds.</summary>
    public bool IsNoisy => warningLeft > 0;

    /// <summary>Null on a rig without meters.</summary>
    public MeterReading? Update(long count, RigSettings settings, double duty, double seconds)
    {
        long pulses = count - lastCount;
        warningLeft -= warningLeft > 0 ? seconds : 0;
        if (!settings.FlowMeters)
        {
            lastCount = count;
            return null;
        }

        if (seconds <= 0)
            return new MeterReading(lastCounted, 0, average, jitter, isSpike: false);
        lastCount = count;
        double resolution = 60 / (settings.MeterFactors[(int)side] * seconds);
        double counted = pulses * resolution;
        FollowDuty(duty, seconds);

        bool isSpike = IsSpike(counted, settings.MeterMinFlow + resolution, seconds);
        if (isSpike)
            warningLeft = WarningSeconds;
        else
            Average(counted, resolution);
        MeasureJitter(counted, resolution);
        return new MeterReading(counted, resolution, average, jitter / Sqrt(2 * averaged + 1), isSpike);
    }

    // A new duty means a new flow, however much the jitter hides it.
    private void FollowDuty(double duty, double seconds)
    {
        double step = duty - lastDuty;
        sinceDutyRose = step > DutyStep ? 0 : sinceDutyRose + seconds;
        if (Abs(step) > DutyStep && averaged > QuietAverage)
            averaged = QuietAverage;
        lastDuty = duty;
    }

    private bool IsSpike(double counted, double margin, double seconds)
    {
        bool isFarAbove = counted > SpikeFactor * average + margin + ChangeOfJitter * jitter;
        spikeLasted = isFarAbove && sinceDutyRose > PumpSettlingSeconds ? spikeLasted + seconds : 0;

        // One that lasts is real: a tap was opened, or a pump has primed.
        if (spikeLasted > LongestSpikeSeconds)
            warningLeft = 0;
        return counted < 0 || (spikeLasted > 0 && spikeLasted <= LongestSpikeSeconds);
    }

    private void Average(double counted, double resolution)
    {
        bool hasChanged = Abs(counted - average) > Max(1.5 * resolution + 0.02 * average, ChangeOfJitter * jitter);
        int longest = jitter > Jittery * average + resolution ? JitteryAverage : QuietAverage;
        averaged =
            hasChanged ? 1
            : averaged < longest ? averaged + 1
            : longest;
        average += (counted - average) / averaged;
    }

    // One step counts for little more than the jitter so far, so that a spike or a true change hardly raises it.
    private void MeasureJitter(double counted, double resolution)
    {
        double step = Min(Abs(counted - lastCounted), 3 * jitter + Jittery * average + resolution);
        lastCounted = counted;
        if (jitterSteps < JitteryAverage)
            jitterSteps++;
        jitter += (step - jitter) / jitterSteps;
    }
}
