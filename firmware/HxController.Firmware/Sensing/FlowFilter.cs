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
    // The average takes as many counts as bring its standard error down to this share of the flow.
    private const double WantedError = 0.01;
    private const int ShortAverage = 8;
    private const int LongestAverage = 300;

    // A count this many times the jitter away from the average is a change of flow, and so is a short average that is
    // the second away.
    private const double ChangeOfJitter = 4;
    private const double DriftOfJitter = 1;

    // Steps in the mean that gives the jitter, and the share of the flow that a step always counts for.
    private const int JitterSteps = 30;
    private const double LeastJitterStep = 0.1;

    // A count this many times the average is a spike, unless the duty has just risen or the count stays.
    private const double SpikeFactor = 1.3;
    private const double LongestSpikeSeconds = 3;

    private const double DutyStep = 0.02;
    private const double LargeDutyStep = 0.1;
    private const double PumpSettlingSeconds = 5;
    private const double WarningSeconds = 10;

    // After a large step of the duty, the counts of this long are kept out of the average and of the jitter.
    private const double SpinUpSeconds = 3;

    private long lastCount = firstCount;
    private double lastCounted;
    private double lastDuty;
    private double averagedDuty;
    private double sinceDutyRose;
    private double spinUpLeft;
    private double spikeLasted;
    private double warningLeft;
    private double average;
    private double shortAverage;
    private int averaged;
    private double rootOfAveraged = 1;

    // L/min: the mean step from one count to the next, beyond a single pulse. For white noise that is near its standard deviation.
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

        // A rotor starts all at once, at whatever flow it needs.
        bool isStarting = duty > 0 && average < resolution && counted <= settings.MeterMaxFlow;
        bool isSpike = IsSpike(counted, settings.MeterMinFlow + resolution, seconds) && !isStarting;
        if (isSpike)
            warningLeft = WarningSeconds;
        else
            Average(counted, resolution);
        if (spinUpLeft <= 0 && (counted > 0 || lastCounted > 0))
            MeasureJitter(counted, resolution);
        lastCounted = counted;
        double uncertainty = (jitter + resolution / ShortAverage) / rootOfAveraged;
        return new MeterReading(counted, resolution, average, uncertainty, isSpike) { Jitter = jitter };
    }

    // A new duty means a new flow, however much the jitter hides it.
    private void FollowDuty(double duty, double seconds)
    {
        sinceDutyRose = duty > lastDuty + DutyStep ? 0 : sinceDutyRose + seconds;
        spinUpLeft = Abs(duty - lastDuty) > LargeDutyStep ? SpinUpSeconds : spinUpLeft - seconds;
        lastDuty = duty;
        if (spinUpLeft > 0)
            averaged = 0;
        if (averaged <= ShortAverage)
            averagedDuty = duty;
        else if (Abs(duty - averagedDuty) > DutyStep)
            Shorten();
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
        double least = 1.5 * resolution + 0.02 * average;
        if (Abs(counted - average) > Max(least, ChangeOfJitter * jitter))
            averaged = 0;
        else if (averaged > ShortAverage && Abs(shortAverage - average) > DriftOfJitter * jitter + resolution / 2)
            Shorten();

        double wantedError = WantedError * average;
        bool isTooNoisy = jitter * jitter > wantedError * wantedError * averaged;
        if (averaged < ShortAverage || (isTooNoisy && averaged < LongestAverage))
            rootOfAveraged = Sqrt(++averaged);
        average += (counted - average) / averaged;
        shortAverage += (counted - shortAverage) / (averaged < ShortAverage ? averaged : ShortAverage);
    }

    private void Shorten()
    {
        average = shortAverage;
        averaged = ShortAverage - 1;
    }

    // One step counts for little more than the jitter so far, so that a spike or a true change hardly raises it.
    private void MeasureJitter(double counted, double resolution)
    {
        double step = Clamp(
            Abs(counted - lastCounted) - resolution,
            0,
            3 * jitter + LeastJitterStep * average + resolution
        );
        if (jitterSteps < JitterSteps)
            jitterSteps++;
        jitter += (step - jitter) / jitterSteps;
    }
}
