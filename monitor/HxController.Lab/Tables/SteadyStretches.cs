using System.Runtime.InteropServices;
using HxController.Lab.Points;

namespace HxController.Lab.Tables;

/// <summary>Some rows of a log, from one up to, but not including, another.</summary>
internal readonly record struct Stretch(int From, int To)
{
    public int Count => To - From;
}

/// <summary>One signal over some rows, and the share of its readings that are zero or negative.</summary>
internal readonly record struct Summary(Averaged Read, double NotPositive);

/// <summary>Finds where a log holds still. It works on means of five rows, against each signal's own noise.</summary>
internal sealed class SteadyStretches
{
    public const double ShortestSeconds = 30;

    private const int Block = 5;

    // How far a block's mean may stray: K, a share of the flow, and standard deviations of the noise besides.
    private const double TemperatureBand = 0.1;
    private const double FlowBand = 0.015;
    private const double NoiseBand = 4.5;

    // The median size of white noise's second difference, in standard deviations: 0.6745 √6.
    private const double MedianBend = 1.652;
    private const int MostBends = 20_000;

    // A last digit that flickers is no change. Its noise is this share of a digit.
    private const double Flicker = 0.4;

    // A stretch this short can lie within the band and still be part of a ramp, so its ends must lie closer.
    private const double RampSeconds = 300;
    private const double RampBand = 0.75;

    private readonly List<Measurement> rows;
    private readonly double[] noise;
    private readonly double step;

    /// <param name="rows">In order of time.</param>
    /// <param name="step">The usual seconds between rows.</param>
    /// <param name="resolution">Of each signal.</param>
    public SteadyStretches(List<Measurement> rows, double step, Func<Field, double> resolution)
    {
        this.rows = rows;
        this.step = step;
        double Least(Field signal) => signal.IsFlow() ? 0 : resolution(signal) * Flicker;
        noise = Array.ConvertAll(Signals.All, signal => Math.Max(NoiseOf(signal), Least(signal)));
    }

    public IEnumerable<Stretch> Find(double shortestSeconds) =>
        Unbroken()
            .SelectMany(Levels)
            .Where(level => level.Count >= 2 * Block && level.Count * step >= shortestSeconds && !IsDrifting(level));

    public Summary Summarise(Stretch stretch, Field signal)
    {
        double mean = Mean(stretch, signal);
        double squares = 0;
        double notPositive = 0;
        for (int at = stretch.From; at < stretch.To; at++)
        {
            squares += Math.Pow(Value(at, signal) - mean, 2);
            if (Value(at, signal) <= 0)
                notPositive++;
        }

        double scatter = Math.Sqrt(squares / (stretch.Count - 1));
        return new Summary(new Averaged(mean, scatter, stretch.Count), notPositive / stretch.Count);
    }

    // From second differences, so that neither a ramp nor a few steps pass for noise.
    private double NoiseOf(Field signal)
    {
        double Bend(int at) => Math.Abs(Value(at, signal) - 2 * Value(at + 1, signal) + Value(at + 2, signal));
        int stride = Math.Max(1, rows.Count / MostBends);
        IEnumerable<int> places = Enumerable.Range(0, Math.Max(rows.Count - 2, 0) / stride).Select(at => at * stride);
        double[] bends = [.. places.Select(Bend).Where(double.IsFinite).Order()];
        return bends.Length == 0 ? 0 : bends[bends.Length / 2] / MedianBend;
    }

    private IEnumerable<Stretch> Unbroken()
    {
        int start = 0;
        for (int at = 1; at <= rows.Count; at++)
        {
            if (at < rows.Count && Continues(rows[at - 1], rows[at]))
                continue;
            yield return new Stretch(start, at);
            start = at;
        }
    }

    private bool Continues(Measurement before, Measurement now)
    {
        bool skipsTime = Math.Abs(now.Seconds - before.Seconds) > 5 * step + 1;
        bool hasSameMeters =
            double.IsNaN(now[Field.HotFlow]) == double.IsNaN(before[Field.HotFlow])
            && double.IsNaN(now[Field.ColdFlow]) == double.IsNaN(before[Field.ColdFlow]);
        return now.Part == before.Part && now.Arrangement == before.Arrangement && !skipsTime && hasSameMeters;
    }

    private IEnumerable<Stretch> Levels(Stretch part)
    {
        int from = part.From;
        while (from + 2 * Block <= part.To)
        {
            int to = HoldsUntil(from, part.To);

            // The blocks next to a change may hold its beginning or its end.
            yield return new Stretch(from == part.From ? from : from + Block, to == part.To ? to : to - Block);
            from = to;
        }
    }

    private int HoldsUntil(int from, int end)
    {
        double[] sums = Array.ConvertAll(Signals.All, signal => Block * Mean(new(from, from + Block), signal));
        for (int at = from + Block; at < end; at += Block)
        {
            var block = new Stretch(at, Math.Min(at + Block, end));
            foreach (Field signal in Signals.All)
            {
                double level = sums[(int)signal] / (at - from);
                double mean = Mean(block, signal);
                if (Math.Abs(mean - level) > Band(signal, level, block.Count))
                    return at;
                sums[(int)signal] += mean * block.Count;
            }
        }

        return end;
    }

    private bool IsDrifting(Stretch stretch)
    {
        int third = stretch.Count / 3;
        bool Drifts(Field signal)
        {
            double early = Mean(stretch with { To = stretch.From + third }, signal);
            double late = Mean(stretch with { From = stretch.To - third }, signal);
            return Math.Abs(late - early) > RampBand * Band(signal, Mean(stretch, signal), third);
        }

        return stretch.Count * step < RampSeconds && Signals.All.Any(Drifts);
    }

    private double Band(Field signal, double level, int averaged) =>
        (signal.IsFlow() ? FlowBand * Math.Abs(level) : TemperatureBand)
        + NoiseBand * noise[(int)signal] / Math.Sqrt(averaged);

    private double Mean(Stretch stretch, Field signal)
    {
        double sum = 0;
        for (int at = stretch.From; at < stretch.To; at++)
            sum += Value(at, signal);
        return sum / stretch.Count;
    }

    private double Value(int at, Field signal) => CollectionsMarshal.AsSpan(rows)[at][signal];
}
