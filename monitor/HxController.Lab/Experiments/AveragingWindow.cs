using HxController.Control;
using HxController.Recording.Samples;
using HxController.Tables.Points;

namespace HxController.Lab.Experiments;

/// <summary>
/// The most recent samples, which are averaged into a point. The means obey the steady-state relations only if the
/// exchanger stores as much heat at the end as at the start, as it does after whole thermostat cycles. The remaining
/// error, from part of a cycle or from settling, is the window's <see cref="DriftError"/>.
/// </summary>
internal sealed class AveragingWindow
{
    private const int MinSamples = 40;
    private const int LengthStep = 5;

    // Samples that are averaged to give a reading at either end.
    private const int EndSamples = 5;

    // A rig's other lags: the heat capacity of shell and fittings in J/K, and the delay of hose and probe in seconds.
    private const double FittingsHeatCapacity = 1000;
    private const double ProbeSeconds = 20;

    private readonly List<SampleRecord> samples;
    private readonly int first;
    private readonly double lagSeconds;

    private AveragingWindow(List<SampleRecord> samples, int count, double lagSeconds)
    {
        this.samples = samples;
        this.lagSeconds = lagSeconds;
        Count = count;
        first = samples.Count - count;
    }

    public int Count { get; }

    /// <summary>K, of all four temperatures together.</summary>
    public double TotalDriftError =>
        Math.Sqrt(MeasuredSignals.Temperatures.Sum(signal => Math.Pow(DriftError(signal), 2)));

    /// <summary>
    /// The window with the least drift that ends now, or null if there are too few samples. All samples must have the
    /// same readings.
    /// </summary>
    public static AveragingWindow? Best(List<SampleRecord> samples, DoublePipe pipe)
    {
        int longest = Math.Min(samples.Count - EndSamples, (int)BathCycleDetector.Longest);
        if (longest < MinSamples)
            return null;
        double lag = LagSeconds(samples[^1], pipe);
        return Enumerable
            .Range(0, (longest - MinSamples) / LengthStep + 1)
            .Select(step => new AveragingWindow(samples, MinSamples + step * LengthStep, lag))
            .MinBy(window => window.TotalDriftError);
    }

    public double Mean(Field signal) => Mean(signal, first, Count);

    /// <summary>The standard deviation from one sample to the next, which leaves out a slow cycle.</summary>
    public double StandardDeviation(Field signal) =>
        Math.Sqrt(
            Enumerable.Range(first, Count).Average(at => Math.Pow(Value(signal, at) - Value(signal, at - 1), 2)) / 2
        );

    /// <summary>
    /// K by which a temperature's mean may be behind its steady value: its mean slope, times the rig's lag.
    /// </summary>
    public double DriftError(Field signal)
    {
        if (signal.IsFlow())
            return 0;
        double change =
            Mean(signal, first + Count - EndSamples, EndSamples) - Mean(signal, first - EndSamples, EndSamples);
        return lagSeconds * Math.Abs(change) / Count;
    }

    // The rig's heat capacity divided by the capacity rate of its streams.
    private static double LagSeconds(SampleRecord sample, DoublePipe pipe)
    {
        double held = pipe.TubeHeatCapacity + pipe.WallHeatCapacity + pipe.AnnulusHeatCapacity + FittingsHeatCapacity;
        double flow = (sample[Field.HotFlow] ?? 0) + (sample[Field.ColdFlow] ?? 0);
        return ProbeSeconds + held / Water.CapacityRate(Math.Max(flow, 0.05), 35, 35);
    }

    private double Value(Field signal, int at) => samples[at][signal]!.Value;

    private double Mean(Field signal, int from, int count) =>
        Enumerable.Range(from, count).Average(at => Value(signal, at));
}
