using HxController.Lab.Points;

namespace HxController.Lab.Verdicts;

/// <summary>Sets two runs against each other, by U where both have an area and otherwise by UA.</summary>
internal static class RunJudge
{
    // UA grows at most as this power of the flow, so that much of a lead may be the flows' own difference.
    private const double SteepestExponent = 0.8;

    // m
    private const double UsualWall = 0.001;

    private const string Advice =
        "Use higher flows, so that the films resist less and the wall or its fouling counts for more; "
        + "measure both inlets with probes, keep each probe in its place, and calibrate them.";

    /// <summary>The lead is a share of the first run's figure. Null where no two points make a pair.</summary>
    public static Comparison? Compare(IReadOnlyList<Findings> points)
    {
        string? first = points[0].Point.Group;
        string? second = points[^1].Point.Group;
        bool byArea = points.All(findings => findings.Point.Area != null);
        var matches = Pair.Match(
            points,
            point => point.Group == first,
            (one, other) => one.ArrangementName == other.ArrangementName
        );
        List<Pair> pairs = [.. matches.Select(match => Measure(match.First, match.Second, byArea)).OfType<Pair>()];
        if (pairs.Count == 0)
            return null;

        Estimate lead = Pair.MeanLead(pairs);
        string figure = byArea ? "U" : "UA";
        string counted = pairs.Count > 1 ? $"{pairs.Count} pairs" : "1 pair";
        string measured =
            $"The {figure} of “{second}” differs from that of “{first}” by {lead.Times(100)} %, "
            + $"over {counted} at the same flows.";
        if (!lead.ExcludesZero)
            return new(
                Verdict.CannotTell,
                pairs,
                lead,
                ["The two runs cannot be told apart.", measured, .. OnWalls(pairs[0].First), Advice]
            );
        (Verdict verdict, string? winner) = lead.Value > 0 ? (Verdict.Second, second) : (Verdict.First, first);
        return new(verdict, pairs, lead, [$"“{winner}” has the higher {figure}.", measured]);
    }

    // People compare metals, and take a tie for a failure.
    private static string[] OnWalls(Findings point)
    {
        if (point.U is not { } u)
            return [];
        double ShareOf(WallMaterial material) => 100 * u.Value * UsualWall / Wall.Conductivity(material);
        return
        [
            $"At this U, a wall of 1 mm is {ShareOf(WallMaterial.Copper):0.##} % of the resistance in copper, "
                + $"{ShareOf(WallMaterial.Aluminium):0.##} % in aluminium and {ShareOf(WallMaterial.Stainless):0.#} % in stainless steel. "
                + "A change of metal can do no more than that.",
        ];
    }

    private static Pair? Measure(Findings first, Findings second, bool byArea)
    {
        double? areas = byArea ? first.Point.Area / second.Point.Area : 1;
        double? Lead(PointValues[] values) => second.Measure(values[1]).Ua / first.Measure(values[0]).Ua * areas - 1;
        if (Estimate.Of([first.Point, second.Point], Lead) is not { } lead)
            return null;
        double byFlows = SteepestExponent * first.Point.FlowMismatch(second.Point);
        return new Pair(first, second, lead with { Interval = double.Hypot(lead.Interval, byFlows) });
    }
}
