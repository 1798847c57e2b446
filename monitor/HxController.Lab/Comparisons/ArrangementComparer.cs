using HxController.Lab.Analysis;
using HxController.Tables.Points;
using MathNet.Numerics.Distributions;

namespace HxController.Lab.Comparisons;

/// <summary>
/// Compares the ε of parallel flow and counterflow. In each pair the first point is the parallel one.
/// </summary>
internal sealed class ArrangementComparer
{
    // The significance level of the sign test on the pairs in which parallel flow is better.
    private const double SignificanceLevel = 0.025;

    // A difference in ε exceeds theory if its whole interval is this far above twice the predicted difference.
    private const double DifferenceMargin = 0.005;
    private const double MinImbalanceShift = 0.02;

    private readonly List<MatchedPointPair> pairs;
    private readonly UncertainValue difference;
    private readonly double expected;
    private readonly double ntu;
    private readonly int parallelWins;

    private ArrangementComparer(List<MatchedPointPair> pairs)
    {
        this.pairs = pairs;
        difference = MatchedPointPair.MeanDifference(pairs);
        expected = pairs.Average(pair => pair.Expected);
        ntu = pairs.Average(pair => pair.First.Ntu!.Value);
        parallelWins = pairs.Count(pair => pair.Difference.Value < 0);
    }

    private bool ExceedsTheory => difference.Value - difference.Interval > 2 * expected + DifferenceMargin;

    private bool IsParallelBetter =>
        difference.Value < -difference.Interval
        || Binomial.CDF(0.5, pairs.Count, pairs.Count - parallelWins) < SignificanceLevel;

    /// <summary>Null where no two points make a pair.</summary>
    public static PerformanceComparison? Compare(IReadOnlyList<PointAnalysis> points)
    {
        var matches = MatchedPointPair.Match(
            points,
            point => point.Arrangement == Arrangement.Parallel,
            (one, other) => other.IsAlongOneTube && one.Area == other.Area && one.HasSameFluidsAs(other)
        );
        List<MatchedPointPair> pairs =
        [
            .. matches.Select(match => Measure(match.First, match.Second)).OfType<MatchedPointPair>(),
        ];
        return pairs.Count == 0 ? null : new ArrangementComparer(pairs).Decide();
    }

    private static MatchedPointPair? Measure(PointAnalysis parallel, PointAnalysis counter)
    {
        double ua = (parallel.Ua!.Value + counter.Ua!.Value) / 2;
        double atParallelFlows = Theory(Arrangement.Counter, ua, parallel.Point.Values);
        double expected = atParallelFlows - Theory(Arrangement.Parallel, ua, parallel.Point.Values);

        // Flows never repeat exactly, and a smaller flow has a higher ε in any arrangement. That effect is subtracted.
        double byFlows = Theory(Arrangement.Counter, ua, counter.Point.Values) - atParallelFlows;
        double? Difference(SteadyPointValues[] values) =>
            counter.PerformanceAt(values[1]).Effectiveness - parallel.PerformanceAt(values[0]).Effectiveness - byFlows;
        return UncertainValue.Propagate([parallel.Point, counter.Point], Difference) is { } difference
            ? new(parallel, counter, difference, expected)
            : null;
    }

    private static double Theory(Arrangement arrangement, double ua, SteadyPointValues values)
    {
        double hot = values.CapacityRate(Side.Hot);
        double cold = values.CapacityRate(Side.Cold);
        double least = Math.Min(hot, cold);
        return Effectiveness.FromNtu(arrangement, ua / least, least / Math.Max(hot, cold));
    }

    private PerformanceComparison Decide()
    {
        if (ExceedsTheory || IsParallelBetter)
            return new(ComparisonVerdict.SystematicError, pairs, difference, [.. SystematicError(), Advice()]);
        if (difference.ExcludesZero)
            return new(
                ComparisonVerdict.Counter,
                pairs,
                difference,
                ["Counterflow transfers more heat.", DescribeDifference(), .. DescribeTemperatureCross()]
            );
        const string Tie = "These data show no clear difference between parallel flow and counterflow.";
        return new(ComparisonVerdict.CannotTell, pairs, difference, [Tie, DescribeDifference(), Advice()]);
    }

    private string DescribeDifference()
    {
        double effectiveness = pairs.Average(pair => pair.First.Effectiveness!.Value);
        string over = pairs.Count > 1 ? $", over {pairs.Count} pairs" : "";
        string more = expected.ToString(expected < 0.01 ? "0.0000" : "0.000", null);
        return $"ε in counterflow minus ε in parallel flow is {difference}{over}. "
            + $"At the measured NTU of {ntu:0.00}, theory predicts {more}, or "
            + $"{100 * expected / effectiveness:0.#} % of ε.";
    }

    private string Advice()
    {
        string flows =
            ntu < 1
                ? "Use lower flows, or a longer tube, to bring NTU above 1"
                : "Make the two flows more nearly equal";
        return flows + ", and calibrate the probes together in one bath.";
    }

    private IEnumerable<string> SystematicError()
    {
        yield return "The arrangements cannot be compared, because these data have a systematic error.";
        yield return DescribeDifference();
        string often = pairs.Count > 1 ? $" in {parallelWins} of {pairs.Count} pairs" : "";
        yield return ExceedsTheory
            ? "Counterflow is better by far more than theory allows."
            : $"Parallel flow measured better{often}, which is physically impossible.";

        double parallel = pairs.Average(pair => pair.First.Imbalance?.Value ?? 0);
        double counter = pairs.Average(pair => pair.Second.Imbalance?.Value ?? 0);
        if (Math.Abs(parallel - counter) > MinImbalanceShift)
            yield return $"The imbalance changes from {100 * parallel:+0.0;−0.0} % in parallel flow to "
                + $"{100 * counter:+0.0;−0.0} % in counterflow. "
                + "This happens when a probe with an offset changes its role.";
        yield return "Check whether the cold probes swap roles when the flow reverses, whether air is trapped in "
            + "the shell, and whether the arrangements are labelled correctly.";
    }

    private IEnumerable<string> DescribeTemperatureCross()
    {
        IEnumerable<SteadyPointValues> counter = pairs.Select(pair => pair.Second.Point.Values);
        if (counter.FirstOrDefault(values => values.ColdOut > values.HotOut) is { } crossed)
            yield return $"In counterflow the cold outlet, {crossed.ColdOut:0.0} °C, "
                + $"ends above the hot outlet, {crossed.HotOut:0.0} °C. Parallel flow can never do that.";
    }
}
