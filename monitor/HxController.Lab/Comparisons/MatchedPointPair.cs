using HxController.Lab.Analysis;
using HxController.Tables.Points;

namespace HxController.Lab.Comparisons;

/// <summary>
/// Two points at the same flows, with the measured and the predicted difference (second minus first).
/// </summary>
internal sealed record MatchedPointPair(
    PointAnalysis First,
    PointAnalysis Second,
    UncertainValue Difference,
    double Expected = 0
)
{
    private const double FlowTolerance = 0.06;
    private const int MaxCandidates = 500;

    /// <summary>
    /// Pairs each first point with the nearest unused second point that is comparable and has the same flows.
    /// </summary>
    public static List<(PointAnalysis First, PointAnalysis Second)> Match(
        IReadOnlyList<PointAnalysis> points,
        Predicate<SteadyPoint> isFirst,
        Func<SteadyPoint, SteadyPoint, bool> areAlike
    )
    {
        ILookup<bool, PointAnalysis> sides = points.Where(one => one.IsComplete).ToLookup(one => isFirst(one.Point));
        List<PointAnalysis> free = [.. sides[false].Take(MaxCandidates)];
        List<(PointAnalysis, PointAnalysis)> matches = [];
        foreach (PointAnalysis first in sides[true].Take(MaxCandidates))
        {
            double Mismatch(PointAnalysis other) => first.Point.FlowMismatch(other.Point);
            bool Fits(PointAnalysis other) => areAlike(first.Point, other.Point) && Mismatch(other) <= FlowTolerance;
            if (free.Where(Fits).MinBy(Mismatch) is not { } second)
                continue;
            free.Remove(second);
            matches.Add((first, second));
        }

        return matches;
    }

    /// <summary>An instrument's error is the same in every pair, so more pairs do not narrow the interval.</summary>
    public static UncertainValue MeanDifference(List<MatchedPointPair> pairs) =>
        new(pairs.Average(pair => pair.Difference.Value), pairs.Average(pair => pair.Difference.Interval));
}
