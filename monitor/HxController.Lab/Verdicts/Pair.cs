using HxController.Lab.Points;

namespace HxController.Lab.Verdicts;

/// <summary>Two points at the same flows, the second's lead over the first, and the lead that theory expects.</summary>
internal sealed record Pair(Findings First, Findings Second, Estimate Lead, double Expected = 0)
{
    private const double SameFlow = 0.06;
    private const int MostCandidates = 500;

    /// <summary>
    /// Gives each first point the nearest second one that is alike, at the same flows, and not yet taken.
    /// </summary>
    public static List<(Findings First, Findings Second)> Match(
        IReadOnlyList<Findings> points,
        Predicate<Point> isFirst,
        Func<Point, Point, bool> areAlike
    )
    {
        ILookup<bool, Findings> sides = points.Where(one => one.IsComplete).ToLookup(one => isFirst(one.Point));
        List<Findings> free = [.. sides[false].Take(MostCandidates)];
        List<(Findings, Findings)> matches = [];
        foreach (Findings first in sides[true].Take(MostCandidates))
        {
            double Mismatch(Findings other) => first.Point.FlowMismatch(other.Point);
            bool Fits(Findings other) => areAlike(first.Point, other.Point) && Mismatch(other) <= SameFlow;
            if (free.Where(Fits).MinBy(Mismatch) is not { } second)
                continue;
            free.Remove(second);
            matches.Add((first, second));
        }

        return matches;
    }

    /// <summary>An instrument's error is the same in every pair, so more pairs do not narrow the interval.</summary>
    public static Estimate MeanLead(List<Pair> pairs) =>
        new(pairs.Average(pair => pair.Lead.Value), pairs.Average(pair => pair.Lead.Interval));
}
