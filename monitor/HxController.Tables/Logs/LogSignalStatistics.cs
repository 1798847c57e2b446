using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HxController.Tables.Points;

namespace HxController.Tables.Logs;

/// <summary>How a log's rows follow each other.</summary>
/// <param name="Interval">The usual seconds between rows.</param>
/// <param name="MinSteadySeconds">For which it must hold still.</param>
/// <param name="HasSteadyColumn">The rig itself said which rows were steady.</param>
internal sealed record LogSampling(double Interval, double MinSteadySeconds, bool HasSteadyColumn);

/// <summary>Some rows of a log, from one up to, but not including, another.</summary>
/// <param name="From">The first.</param>
/// <param name="To">One past the last.</param>
/// <param name="Cycles">Of a thermostat; 0 where it holds still.</param>
internal readonly record struct RowRange(int From, int To, int Cycles = 0)
{
    public int Count => To - From;
}

/// <summary>A log's signals, and how far each may stray by its own noise.</summary>
internal sealed class LogSignalStatistics
{
    // How far a mean may stray: K, a share of the flow, and standard deviations of the noise besides.
    private const double TemperatureBand = 0.1;
    private const double FlowBand = 0.015;
    private const double NoiseBand = 4.5;

    // The median size of white noise's second difference, in standard deviations: 0.6745 √6.
    private const double MedianSecondDifference = 1.652;
    private const int MaxNoiseSamples = 20_000;

    // A last digit that flickers is no change. Its noise is this share of a digit.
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

    /// <summary>A little over the least by which a probe's reading can change.</summary>
    public double Resolution(Field signal) => 1.01 * resolutions[(int)signal];

    public double Tolerance(Field signal, double level, int averaged) =>
        (signal.IsFlow() ? FlowBand * Math.Abs(level) : TemperatureBand)
        + NoiseBand * noise[(int)signal] / Math.Sqrt(averaged);

    // A long log is done with it before the runtime would get round to optimising it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Mean(RowRange range, Field signal)
    {
        double sum = 0;
        for (int at = range.From; at < range.To; at++)
            sum += this[at, signal];
        return sum / range.Count;
    }

    // From second differences, so that neither a ramp nor a few steps pass for noise.
    private double NoiseOf(Field signal)
    {
        double SecondDifference(int at) => Math.Abs(this[at, signal] - 2 * this[at + 1, signal] + this[at + 2, signal]);
        int stride = Math.Max(1, rows.Count / MaxNoiseSamples);
        IEnumerable<int> places = Enumerable.Range(0, Math.Max(rows.Count - 2, 0) / stride).Select(at => at * stride);
        double[] differences = [.. places.Select(SecondDifference).Where(double.IsFinite).Order()];
        return differences.Length == 0 ? 0 : differences[differences.Length / 2] / MedianSecondDifference;
    }
}
