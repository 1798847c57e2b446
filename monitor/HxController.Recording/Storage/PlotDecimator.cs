using HxController.Recording.Samples;

namespace HxController.Recording.Storage;

/// <summary>
/// Thins samples for a plot: both ends and each field's extremes first, and then, again and again, the sample that lies
/// farthest from the lines through those kept so far. A one-sample spike is therefore among the first to stay.
/// </summary>
internal sealed class PlotDecimator
{
    // The distances that it counts as where a field comes or goes between two kept samples, or does both.
    private const double EdgeOfUnknown = 0.1;
    private const double IslandOfUnknown = 0.5;

    private readonly List<SampleRecord> samples;
    private readonly List<(int Field, double Scale)> fields = [];
    private readonly SortedSet<int> kept = [];

    private PlotDecimator(List<SampleRecord> samples) => this.samples = samples;

    public static List<SampleRecord> Choose(List<SampleRecord> samples, int points) =>
        samples.Count <= points ? samples : new PlotDecimator(samples).Decimate(points);

    /// <summary>What makes a field's changes comparable with another's.</summary>
    public static double ScaleOf(Field field, double range) => 1 / Math.Max(range, LeastRange(field));

    // Changes below this are noise, however flat the field is otherwise.
    private static double LeastRange(Field field) =>
        field switch
        {
            Field.HotHeatRate or Field.ColdHeatRate or Field.HeatRate => 300,
            Field.Ua or Field.Lmtd or Field.TickTime => 10,
            Field.FreeHeap => 1e7,
            _ when field.Decimals() <= 2 => 3,
            _ => 0.5,
        };

    private List<SampleRecord> Decimate(int points)
    {
        foreach (int index in new[] { samples.Count - 1, 0 }.Concat(ExtremesByProminence()))
            if (kept.Count < points)
                kept.Add(index);

        var gaps = new PriorityQueue<(int From, int Worst, int To), double>();
        foreach ((int from, int to) in kept.Zip(kept.Skip(1)))
            Offer(gaps, from, to);
        while (kept.Count < points && gaps.TryDequeue(out var gap, out _))
        {
            kept.Add(gap.Worst);
            Offer(gaps, gap.From, gap.Worst);
            Offer(gaps, gap.Worst, gap.To);
        }

        return [.. kept.Select(index => samples[index])];
    }

    private List<int> ExtremesByProminence()
    {
        List<(int Index, double Prominence)> extremes = [];
        for (int field = 0; field < Fields.Count; field++)
        {
            FieldStatistics spread = SpreadOf(field);
            bool isConstant = spread.High == spread.Low && spread.Count == samples.Count;
            if (spread.Count == 0 || isConstant)
                continue;
            double scale = ScaleOf((Field)field, spread.High - spread.Low);
            fields.Add((field, scale));
            extremes.Add((spread.LowAt, (spread.Mean - spread.Low) * scale));
            extremes.Add((spread.HighAt, (spread.High - spread.Mean) * scale));
        }

        return [.. extremes.OrderByDescending(extreme => extreme.Prominence).Select(extreme => extreme.Index)];
    }

    private FieldStatistics SpreadOf(int field)
    {
        var spread = new FieldStatistics();
        for (int i = 0; i < samples.Count; i++)
            if (samples[i].Numbers[field] is { } value)
                spread.Add(value, i);
        return spread;
    }

    private void Offer(PriorityQueue<(int, int, int), double> gaps, int from, int to)
    {
        if (to - from < 2)
            return;
        double largest = double.MinValue;
        int worst = from;
        for (int i = from + 1; i < to; i++)
        {
            // Of near equals the middle one wins, which keeps the splits even and the work near n log n.
            double distance = DistanceFromLine(from, i, to) * (1 + 0.2 * Math.Min(i - from, to - i) / (to - from));
            if (distance > largest)
                (largest, worst) = (distance, i);
        }

        gaps.Enqueue((from, worst, to), -largest);
    }

    // In the field where it is largest, as a share of that field's range.
    private double DistanceFromLine(int from, int at, int to)
    {
        double duration = Math.Max(samples[to].Time - samples[from].Time, 1);
        double share = (samples[at].Time - samples[from].Time) / duration;
        double?[] start = samples[from].Numbers;
        double?[] here = samples[at].Numbers;
        double?[] end = samples[to].Numbers;

        // Where all is flat, the longest gap is split first.
        double distance = 1e-6 * (to - from) / samples.Count;
        foreach ((int field, double scale) in fields)
            distance = Math.Max(distance, Away(start[field], here[field], end[field], share, scale));
        return distance;
    }

    private static double Away(double? start, double? here, double? end, double share, double scale)
    {
        if (start.HasValue != end.HasValue)
            return EdgeOfUnknown;
        if (here.HasValue != start.HasValue)
            return IslandOfUnknown;
        return Math.Abs(here - start - share * (end - start) ?? 0) * scale;
    }

    /// <summary>One field over all the samples that have it.</summary>
    private sealed class FieldStatistics
    {
        private double sum;

        public int Count { get; private set; }

        public double Low { get; private set; } = double.MaxValue;

        public double High { get; private set; } = double.MinValue;

        public int LowAt { get; private set; }

        public int HighAt { get; private set; }

        public double Mean => sum / Count;

        public void Add(double value, int at)
        {
            if (value < Low)
                (Low, LowAt) = (value, at);
            if (value > High)
                (High, HighAt) = (value, at);
            sum += value;
            Count++;
        }
    }
}
