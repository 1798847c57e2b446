using HxController.Monitor.Samples;

namespace HxController.Monitor.Storage;

/// <summary>
/// Thins samples for a plot: both ends and each field's extremes first, and then, again and again, the sample that lies
/// farthest from the lines through those kept so far. A one-sample spike is therefore among the first to stay.
/// </summary>
internal sealed class Decimator
{
    private readonly List<SampleRecord> samples;
    private readonly List<(int Field, double Scale)> fields = [];
    private readonly SortedSet<int> kept = [];

    private Decimator(List<SampleRecord> samples) => this.samples = samples;

    public static List<SampleRecord> Choose(List<SampleRecord> samples, int points) =>
        samples.Count <= points ? samples : new Decimator(samples).Thin(points);

    // Changes below this are noise, however flat the field is otherwise.
    private static double LeastRange(int field) =>
        Fields.Decimals[field] <= 2 ? ((Field)field >= Field.HotHeatRate ? 300 : 3)
        : (Field)field is Field.Ua or Field.Lmtd ? 10
        : 0.5;

    private List<SampleRecord> Thin(int points)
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
            int lowest = -1,
                highest = -1,
                count = 0;
            double low = double.MaxValue,
                high = double.MinValue,
                sum = 0;
            for (int i = 0; i < samples.Count; i++)
            {
                if (samples[i].Numbers[field] is not { } value)
                    continue;
                if (value < low)
                    (low, lowest) = (value, i);
                if (value > high)
                    (high, highest) = (value, i);
                sum += value;
                count++;
            }

            if (count == 0 || (high == low && count == samples.Count))
                continue;
            double scale = 1 / Math.Max(high - low, LeastRange(field));
            fields.Add((field, scale));
            extremes.Add((lowest, (sum / count - low) * scale));
            extremes.Add((highest, (high - sum / count) * scale));
        }

        return [.. extremes.OrderByDescending(extreme => extreme.Prominence).Select(extreme => extreme.Index)];
    }

    private void Offer(PriorityQueue<(int, int, int), double> gaps, int from, int to)
    {
        double largest = -1,
            duration = Math.Max(samples[to].Time - samples[from].Time, 1);
        double?[] start = samples[from].Numbers,
            end = samples[to].Numbers;
        int worst = -1;
        for (int i = from + 1; i < to; i++)
        {
            double?[] here = samples[i].Numbers;
            double share = (samples[i].Time - samples[from].Time) / duration,
                distance = 1e-6 * (to - from) / samples.Count;
            foreach ((int field, double scale) in fields)
            {
                double away =
                    here[field].HasValue != start[field].HasValue && here[field].HasValue != end[field].HasValue ? 0.5
                    : start[field].HasValue != end[field].HasValue ? 0.1
                    : Math.Abs(here[field] - start[field] - share * (end[field] - start[field]) ?? 0) * scale;
                if (away > distance)
                    distance = away;
            }

            // Of near equals the middle one wins, which keeps the splits even and the work near n log n.
            distance *= 1 + 0.2 * Math.Min(i - from, to - i) / (to - from);
            if (distance > largest)
                (largest, worst) = (distance, i);
        }

        if (worst >= 0)
            gaps.Enqueue((from, worst, to), -largest);
    }
}
