using System.Runtime.InteropServices;

namespace HxController.Monitor.Analysis;

/// <summary>Finds where a log holds still. It works on means of five rows, against each signal's own noise.</summary>
internal sealed class SteadyStretches
{
    public const double ShortestSeconds = 30;

    private const int Block = 5;
    private const double TemperatureBand = 0.1,
        FlowBand = 0.015;

    private readonly List<Record> records;
    private readonly double[] noise;
    private readonly double step;

    /// <param name="records">In order of time.</param>
    /// <param name="step">The usual seconds between rows.</param>
    /// <param name="resolution">Of each signal: a last digit that flickers is no change.</param>
    public SteadyStretches(List<Record> records, double step, Func<int, double> resolution)
    {
        (this.records, this.step) = (records, step);
        int stride = Math.Max(1, records.Count / 20_000);
        noise =
        [
            .. Enumerable
                .Range(0, Point.Count)
                .Select(signal =>
                {
                    // Second differences, so that neither a ramp nor a few steps pass for noise.
                    double[] bends =
                    [
                        .. Enumerable
                            .Range(0, Math.Max(records.Count - 2, 0) / stride)
                            .Select(at => at * stride)
                            .Select(at =>
                                Math.Abs(Value(at, signal) - 2 * Value(at + 1, signal) + Value(at + 2, signal))
                            )
                            .Where(double.IsFinite)
                            .Order(),
                    ];
                    return Math.Max(
                        bends.Length == 0 ? 0 : bends[bends.Length / 2] / 1.652,
                        signal < Point.HotFlow ? resolution(signal) * 0.4 : 0
                    );
                }),
        ];
    }

    /// <param name="shortest">Seconds.</param>
    public IEnumerable<(int From, int Count)> Find(double shortest)
    {
        for (int start = 0, end; start < records.Count; start = end)
        {
            for (end = start + 1; end < records.Count && Continues(end); )
                end++;
            for (int from = start, to; from + 2 * Block <= end; from = to)
            {
                to = HoldsUntil(from, end);

                // The blocks next to a change may hold its beginning or its end.
                int first = from == start ? from : from + Block,
                    last = to == end ? to : to - Block;
                if (last - first >= 2 * Block && (last - first) * step >= shortest && !IsDrifting(first, last))
                    yield return (first, last - first);
            }
        }
    }

    public (double Mean, double Scatter, double NotPositive) Summarise(int from, int count, int signal)
    {
        double mean = Mean(from, from + count, signal),
            squares = 0,
            notPositive = 0;
        for (int at = from; at < from + count; at++)
        {
            squares += Math.Pow(Value(at, signal) - mean, 2);
            if (Value(at, signal) <= 0)
                notPositive++;
        }

        return (mean, Math.Sqrt(squares / (count - 1)), notPositive / count);
    }

    private double Value(int at, int signal) => CollectionsMarshal.AsSpan(records)[at].Values[signal];

    private bool Continues(int at)
    {
        (Record before, Record now) = (records[at - 1], records[at]);
        return now.Part == before.Part
            && now.Arrangement == before.Arrangement
            && !(Math.Abs(now.Seconds - before.Seconds) > 5 * step + 1)
            && double.IsNaN(now.Values[Point.HotFlow]) == double.IsNaN(before.Values[Point.HotFlow])
            && double.IsNaN(now.Values[Point.ColdFlow]) == double.IsNaN(before.Values[Point.ColdFlow]);
    }

    private double Mean(int from, int to, int signal)
    {
        double sum = 0;
        for (int at = from; at < to; at++)
            sum += Value(at, signal);
        return sum / (to - from);
    }

    private double Band(int signal, double level, int rows) =>
        (signal < Point.HotFlow ? TemperatureBand : FlowBand * Math.Abs(level)) + 4.5 * noise[signal] / Math.Sqrt(rows);

    private int HoldsUntil(int from, int end)
    {
        double[] sums =
        [
            .. Enumerable.Range(0, Point.Count).Select(signal => Block * Mean(from, from + Block, signal)),
        ];
        for (int at = from + Block; at < end; at += Block)
        {
            int to = Math.Min(at + Block, end);
            for (int signal = 0; signal < Point.Count; signal++)
            {
                double level = sums[signal] / (at - from),
                    block = Mean(at, to, signal);
                if (Math.Abs(block - level) > Band(signal, level, to - at))
                    return at;
                sums[signal] += block * (to - at);
            }
        }

        return end;
    }

    // A short stretch can lie within the band and still be part of a ramp.
    private bool IsDrifting(int from, int to)
    {
        int third = (to - from) / 3;
        return (to - from) * step < 300
            && Enumerable
                .Range(0, Point.Count)
                .Any(signal =>
                    Math.Abs(Mean(to - third, to, signal) - Mean(from, from + third, signal))
                    > 0.75 * Band(signal, Mean(from, to, signal), third)
                );
    }
}
