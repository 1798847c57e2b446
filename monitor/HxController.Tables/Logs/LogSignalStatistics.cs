using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HxController.Tables.Points;

namespace HxController.Tables.Logs;

/// <summary>A log's sampling interval, and how its steady periods are recognised.</summary>
/// <param name="Interval">The usual seconds between rows.</param>
/// <param name="MinSteadySeconds">For which it must hold still.</param>
/// <param name="HasSteadyColumn">The rig itself said which rows were steady.</param>
internal sealed record LogSampling(double Interval, double MinSteadySeconds, bool HasSteadyColumn);

/// <summary>A range of a log's rows. The end is excluded.</summary>
/// <param name="From">The first.</param>
/// <param name="To">One past the last.</param>
/// <param name="Cycles">Of a thermostat; 0 where it holds still.</param>
internal readonly record struct RowRange(int From, int To, int Cycles = 0)
{
    public int Count => To - From;
}

/// <summary>The means and noise of a log's signals, and the tolerance within which each counts as constant.</summary>
internal sealed class LogSignalStatistics
{
    // The tolerance on a mean: K for a temperature, a fraction of a flow, and standard deviations of the noise.
    private const double TemperatureBand = 0.1;
    private const double FlowBand = 0.015;
    private const double NoiseBand = 4.5;

    // The median size of white noise's second difference, in standard deviations: 0.6745 √6.
    private const double MedianSecondDifference = 1.652;
    private const int MaxNoiseSamples = 20_000;

    // A last digit that flickers is noise, of this fraction of a digit.
    private const double QuantisationNoise = 0.4;

    private readonly List<MeasurementRow> rows;
    private readonly double[] resolutions;
    private readonly double[] noise;

    /// <param name="rows">In order of time.</param>
    /// <param name="resolution">Of each signal.</param>
    public LogSignalStatistics(List<MeasurementRow> rows, Func<Field, double> resolution)
    {
        this.rows = rows;
        resolutions = Array.ConvertAll(MeasuredSignals.All, signal => signal.IsFlow() ? 0 : resolution(signal));
        noise = Array.ConvertAll(MeasuredSignals.All, signal =>
            Math.Max(NoiseOf(signal), QuantisationNoise * Resolution(signal))
        );
    }

    public double this[int at, Field signal] => CollectionsMarshal.AsSpan(rows)[at][signal];

    /// <summary>A little more than the probe's resolution.</summary>
    public double Resolution(Field signal) => 1.01 * resolutions[(int)signal];

    public double Tolerance(Field signal, double level, int averaged) =>
        (signal.IsFlow() ? FlowBand * Math.Abs(level) : TemperatureBand)
        + NoiseBand * noise[(int)signal] / Math.Sqrt(averaged);

    // Without this, a long log is finished before the runtime optimises the method.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Mean(RowRange range, Field signal)
    {
        double sum = 0;
        for (int at = range.From; at < range.To; at++)
            sum += this[at, signal];
        return sum / range.Count;
    }

    // Uses second differences, so that a ramp or a few steps do not count as noise.
    private double NoiseOf(Field signal)
    {
        double SecondDifference(int at) => Math.Abs(this[at, signal] - 2 * this[at + 1, signal] + this[at + 2, signal]);
        int stride = Math.Max(1, rows.Count / MaxNoiseSamples);
        IEnumerable<int> places = Enumerable.Range(0, Math.Max(rows.Count - 2, 0) / stride).Select(at => at * stride);
        double[] differences = [.. places.Select(SecondDifference).Where(double.IsFinite).Order()];
        return differences.Length == 0 ? 0 : differences[differences.Length / 2] / MedianSecondDifference;
    }
}
