using MathNet.Numerics.Distributions;

namespace HxController.Monitor.Analysis;

internal enum Verdict
{
    CannotTell,
    Counter,
    SystematicError,
    First,
    Second,
}

/// <summary>Two points at the same flows, and the second's lead over the first.</summary>
internal sealed record Pair(Findings First, Findings Second, Estimate Lead, double Expected = 0);

/// <summary>Which of two things did better, where the data can say; otherwise what to change.</summary>
internal sealed record Comparison(
    Verdict Verdict,
    IReadOnlyList<Pair> Pairs,
    Estimate Lead,
    IReadOnlyList<string> Sentences
)
{
    private const double SameFlow = 0.06;
    private const int MostCandidates = 500;

    /// <summary>Parallel against counterflow, by ε. Null where no two points make a pair.</summary>
    public static Comparison? OfArrangements(IReadOnlyList<Findings> points)
    {
        List<Pair> pairs = Match(
            points,
            point => point.Arrangement == Arrangement.Parallel,
            (first, second) => first.Area == second.Area,
            ArrangementLead
        );
        if (pairs.Count == 0)
            return null;

        Estimate lead = MeanLead(pairs);
        double expected = pairs.Average(pair => pair.Expected),
            effectiveness = pairs.Average(pair => pair.First["effectiveness"]!.Value),
            ntu = pairs.Average(pair => pair.First["ntu"]!.Value);
        int behind = pairs.Count(pair => pair.Lead.Value < 0);
        bool alwaysBehind = Binomial.CDF(0.5, pairs.Count, pairs.Count - behind) < 0.025,
            tooGood = lead.Value - lead.Interval > 2 * expected + 0.005;
        Verdict verdict =
            alwaysBehind || tooGood || lead.Value < -lead.Interval ? Verdict.SystematicError
            : lead.ExcludesZero ? Verdict.Counter
            : Verdict.CannotTell;

        string measured =
            $"Counterflow's ε minus parallel flow's is {lead}{(pairs.Count > 1 ? $", over {pairs.Count} pairs" : "")}. "
            + $"At NTU {ntu:0.00}, theory gives counterflow {expected.ToString(expected < 0.01 ? "0.0000" : "0.000", null)} more, or {100 * expected / effectiveness:0.#} %.";
        List<string> sentences = verdict switch
        {
            Verdict.Counter => ["Counterflow transfers more heat.", measured],
            Verdict.CannotTell => ["Parallel flow and counterflow cannot be told apart in these data.", measured],
            _ =>
            [
                "No winner: these data hold a systematic error.",
                measured,
                tooGood
                    ? "Counterflow leads by far more than it can."
                    : $"Parallel flow came out ahead{(pairs.Count > 1 ? $" in {behind} of {pairs.Count} pairs" : "")}, which no exchanger can do.",
                .. ImbalanceShift(pairs),
                "Check whether the cold probes swap roles when the flow reverses, whether air is trapped in the shell, and whether the arrangements are labelled rightly.",
            ],
        };
        if (verdict != Verdict.Counter)
            sentences.Add(
                (
                    ntu < 1
                        ? "Use lower flows, or a longer tube, to bring NTU above 1"
                        : "Bring the two flows nearer each other"
                ) + ", and calibrate the probes together in one bath."
            );
        if (
            verdict == Verdict.Counter
            && pairs.Find(pair =>
                pair.Second.Point.Values is var values && values[Point.ColdOut] > values[Point.HotOut]
            )
                is { Second.Point.Values: var crossed }
        )
            sentences.Add(
                $"In counterflow the cold outlet, {crossed[Point.ColdOut]:0.0} °C, ends above the hot outlet, {crossed[Point.HotOut]:0.0} °C. Parallel flow can never do that."
            );
        return new Comparison(verdict, pairs, lead, sentences);
    }

    /// <summary>Two runs, by U where both have an area and otherwise by UA. The lead is a share of the first's.</summary>
    public static Comparison? OfRuns(IReadOnlyList<Findings> points)
    {
        string? first = points[0].Point.Group,
            second = points[^1].Point.Group;
        bool byArea = points.All(findings => findings.Point.Area != null);
        List<Pair> pairs = Match(
            points,
            point => point.Group == first,
            (one, other) => one.Arrangement == other.Arrangement,
            (one, other) =>
                Estimate.Of([one.Point, other.Point], values =>
                    Findings.Known(other.Measure(values[1]).Ua)
                        / Findings.Known(one.Measure(values[0]).Ua)
                        * (byArea ? one.Point.Area / other.Point.Area : 1)
                    - 1
                )
                    is { } ratio
                    // UA grows at most as the flow does, so that much of the lead may be the flows' own difference.
                    ? new Pair(
                        one,
                        other,
                        ratio with
                        {
                            Interval = double.Hypot(ratio.Interval, 0.8 * FlowMismatch(one.Point, other.Point)),
                        }
                    )
                    : null
        );
        if (pairs.Count == 0)
            return null;

        Estimate lead = MeanLead(pairs);
        string figure = byArea ? "U" : "UA",
            measured =
                $"The {figure} of “{second}” differs from that of “{first}” by {lead.Times(100)} %, over {pairs.Count} pair{(pairs.Count > 1 ? "s" : "")} at the same flows.";
        return lead.ExcludesZero
            ? new(
                lead.Value > 0 ? Verdict.Second : Verdict.First,
                pairs,
                lead,
                [$"“{(lead.Value > 0 ? second : first)}” has the higher {figure}.", measured]
            )
            : new(
                Verdict.CannotTell,
                pairs,
                lead,
                [
                    "The two runs cannot be told apart.",
                    measured,
                    "Use higher flows, so that the films resist less and the wall or its fouling counts for more; keep the same probes in the same places, and calibrate them.",
                ]
            );
    }

    private static double FlowMismatch(Point one, Point other) =>
        Enumerable
            .Range(Point.HotFlow, 2)
            .Max(flow => Math.Abs((one.Readings[flow].Value / other.Readings[flow].Value)!.Value - 1));

    // An instrument's error is the same in every pair, so more pairs do not narrow the interval.
    private static Estimate MeanLead(List<Pair> pairs) =>
        new(pairs.Average(pair => pair.Lead.Value), pairs.Average(pair => pair.Lead.Interval));

    private static List<Pair> Match(
        IReadOnlyList<Findings> points,
        Predicate<Point> isFirst,
        Func<Point, Point, bool> alike,
        Func<Findings, Findings, Pair?> compare
    )
    {
        ILookup<bool, Findings> sides = points
            .Where(findings => findings["effectiveness"] != null)
            .ToLookup(findings => isFirst(findings.Point));
        List<Findings> free = [.. sides[false].Take(MostCandidates)];
        List<Pair> pairs = [];
        foreach (Findings first in sides[true].Take(MostCandidates))
        {
            Findings? second = free.Where(other =>
                    alike(first.Point, other.Point) && first.Point.HasFlowsOf(other.Point, SameFlow)
                )
                .MinBy(other => FlowMismatch(first.Point, other.Point));
            if (second != null && free.Remove(second) && compare(first, second) is { } pair)
                pairs.Add(pair);
        }

        return pairs;
    }

    private static Pair? ArrangementLead(Findings parallel, Findings counter)
    {
        double ua = (parallel["ua"]!.Value + counter["ua"]!.Value) / 2;
        double Theory(Arrangement arrangement, double?[] values)
        {
            double hot = Findings.CapacityRate(values, Point.HotIn),
                cold = Findings.CapacityRate(values, Point.ColdIn);
            return Effectiveness.FromNtu(
                arrangement,
                ua / Math.Min(hot, cold),
                Math.Min(hot, cold) / Math.Max(hot, cold)
            );
        }

        // Flows never repeat exactly, and the smaller one has the higher ε whatever the arrangement; that part is taken out.
        double atParallelFlows = Theory(Arrangement.Counter, parallel.Point.Values),
            byFlows = Theory(Arrangement.Counter, counter.Point.Values) - atParallelFlows;
        Estimate? lead = Estimate.Of([parallel.Point, counter.Point], values =>
            Findings.Known(counter.Measure(values[1]).Effectiveness)
            - Findings.Known(parallel.Measure(values[0]).Effectiveness)
            - byFlows
        );
        return lead == null
            ? null
            : new Pair(parallel, counter, lead, atParallelFlows - Theory(Arrangement.Parallel, parallel.Point.Values));
    }

    private static IEnumerable<string> ImbalanceShift(List<Pair> pairs)
    {
        double parallel = pairs.Average(pair => pair.First["imbalance"]?.Value ?? 0),
            counter = pairs.Average(pair => pair.Second["imbalance"]?.Value ?? 0);
        if (Math.Abs(parallel - counter) > 0.02)
            yield return $"The imbalance moves from {100 * parallel:+0.0;−0.0} % in parallel flow to {100 * counter:+0.0;−0.0} % in counterflow, as it would if a probe's offset changed sides.";
    }
}
