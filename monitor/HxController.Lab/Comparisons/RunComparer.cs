using HxController.Lab.Analysis;
using HxController.Tables.Points;

namespace HxController.Lab.Comparisons;

/// <summary>Compares two runs by U if both have an area, and otherwise by UA.</summary>
internal static class RunComparer
{
    // UA grows at most as this power of the flow, so a mismatch of the flows can explain that much of a difference.
    private const double MaxFlowExponent = 0.8;

    // m
    private const double TypicalWall = 0.001;

    private const string Advice =
        "Use higher flows, so that the wall or its fouling is a larger part of the resistance. "
        + "Measure both inlets with probes, keep each probe in its place, and calibrate the probes.";

    /// <summary>The difference is a fraction of the first run's value. Null if no two points make a pair.</summary>
    public static PerformanceComparison? Compare(IReadOnlyList<PointAnalysis> points)
    {
        string? first = points[0].Point.Group;
        string? second = points[^1].Point.Group;
        bool byArea = points.All(analysis => analysis.Point.Area != null);
        var matches = MatchedPointPair.Match(
            points,
            point => point.Group == first,
            (one, other) => one.ArrangementName == other.ArrangementName
        );
        List<MatchedPointPair> pairs =
        [
            .. matches.Select(match => Measure(match.First, match.Second, byArea)).OfType<MatchedPointPair>(),
        ];
        if (pairs.Count == 0)
            return null;

        UncertainValue difference = MatchedPointPair.MeanDifference(pairs);
        string figure = byArea ? "U" : "UA";
        string counted = pairs.Count > 1 ? $"{pairs.Count} pairs" : "1 pair";
        string measured =
            $"The {figure} of “{second}” differs from that of “{first}” by {difference.Times(100)} %, "
            + $"over {counted} at the same flows.";
        if (!difference.ExcludesZero)
            return new(
                ComparisonVerdict.CannotTell,
                pairs,
                difference,
                [
                    "These data show no clear difference between the two runs.",
                    measured,
                    .. DescribeWallResistance(pairs[0].First),
                    Advice,
                ]
            );
        (ComparisonVerdict verdict, string? winner) =
            difference.Value > 0 ? (ComparisonVerdict.Second, second) : (ComparisonVerdict.First, first);
        return new(verdict, pairs, difference, [$"“{winner}” has the higher {figure}.", measured]);
    }

    // People compare metals, and may think that the experiment failed when it shows no difference.
    private static string[] DescribeWallResistance(PointAnalysis point)
    {
        if (point.U is not { } u)
            return [];
        double ShareOf(WallMaterial material) => 100 * u.Value * TypicalWall / Wall.Conductivity(material);
        return
        [
            $"At this U, a wall of 1 mm is {ShareOf(WallMaterial.Copper):0.##} % of the resistance in "
                + $"copper, {ShareOf(WallMaterial.Aluminium):0.##} % in aluminium and "
                + $"{ShareOf(WallMaterial.Stainless):0.#} % in stainless steel. "
                + "Another metal cannot change U by more than that.",
        ];
    }

    private static MatchedPointPair? Measure(PointAnalysis first, PointAnalysis second, bool byArea)
    {
        double? areas = byArea ? first.Point.Area / second.Point.Area : 1;
        double? Difference(SteadyPointValues[] values) =>
            second.PerformanceAt(values[1]).Ua / first.PerformanceAt(values[0]).Ua * areas - 1;
        if (UncertainValue.Propagate([first.Point, second.Point], Difference) is not { } difference)
            return null;
        double byFlows = MaxFlowExponent * first.Point.FlowMismatch(second.Point);
        return new MatchedPointPair(
            first,
            second,
            difference with
            {
                Interval = double.Hypot(difference.Interval, byFlows),
            }
        );
    }
}
