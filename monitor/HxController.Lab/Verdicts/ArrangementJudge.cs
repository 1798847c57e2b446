using HxController.Lab.Points;
using MathNet.Numerics.Distributions;

namespace HxController.Lab.Verdicts;

/// <summary>Sets parallel flow against counterflow, by ε. In each pair the first point is the parallel one.</summary>
internal sealed class ArrangementJudge
{
    // The chance, by luck alone, below which so many pairs on the wrong side count as evidence.
    private const double Unlikely = 0.025;

    // A lead in ε is too good if it surely passes twice theory's by this much.
    private const double LeadSlack = 0.005;
    private const double TellingImbalanceShift = 0.02;

    private readonly List<Pair> pairs;
    private readonly Estimate lead;
    private readonly double expected;
    private readonly double ntu;
    private readonly int behind;

    private ArrangementJudge(List<Pair> pairs)
    {
        this.pairs = pairs;
        lead = Pair.MeanLead(pairs);
        expected = pairs.Average(pair => pair.Expected);
        ntu = pairs.Average(pair => pair.First.Ntu!.Value);
        behind = pairs.Count(pair => pair.Lead.Value < 0);
    }

    private bool IsTooGood => lead.Value - lead.Interval > 2 * expected + LeadSlack;

    private bool IsSurelyBehind =>
        lead.Value < -lead.Interval || Binomial.CDF(0.5, pairs.Count, pairs.Count - behind) < Unlikely;

    /// <summary>Null where no two points make a pair.</summary>
    public static Comparison? Compare(IReadOnlyList<Findings> points)
    {
        var matches = Pair.Match(
            points,
            point => point.Arrangement == Arrangement.Parallel,
            (one, other) => other.IsAlongOneTube && one.Area == other.Area && one.HasFluidsOf(other)
        );
        List<Pair> pairs = [.. matches.Select(match => Measure(match.First, match.Second)).OfType<Pair>()];
        return pairs.Count == 0 ? null : new ArrangementJudge(pairs).Judge();
    }

    private static Pair? Measure(Findings parallel, Findings counter)
    {
        double ua = (parallel.Ua!.Value + counter.Ua!.Value) / 2;
        double atParallelFlows = Theory(Arrangement.Counter, ua, parallel.Point.Values);
        double expected = atParallelFlows - Theory(Arrangement.Parallel, ua, parallel.Point.Values);

        // Flows never repeat exactly, and the smaller one has the higher ε whatever the arrangement; that part is taken
        // out.
        double byFlows = Theory(Arrangement.Counter, ua, counter.Point.Values) - atParallelFlows;
        double? Lead(PointValues[] values) =>
            counter.Measure(values[1]).Effectiveness - parallel.Measure(values[0]).Effectiveness - byFlows;
        return Estimate.Of([parallel.Point, counter.Point], Lead) is { } lead
            ? new(parallel, counter, lead, expected)
            : null;
    }

    private static double Theory(Arrangement arrangement, double ua, PointValues values)
    {
        double hot = values.CapacityRate(Side.Hot);
        double cold = values.CapacityRate(Side.Cold);
        double least = Math.Min(hot, cold);
        return Effectiveness.FromNtu(arrangement, ua / least, least / Math.Max(hot, cold));
    }

    private Comparison Judge()
    {
        if (IsTooGood || IsSurelyBehind)
            return new(Verdict.SystematicError, pairs, lead, [.. SystematicError(), Advice()]);
        if (lead.ExcludesZero)
            return new(Verdict.Counter, pairs, lead, ["Counterflow transfers more heat.", Measured(), .. Cross()]);
        const string Tie = "Parallel flow and counterflow cannot be told apart in these data.";
        return new(Verdict.CannotTell, pairs, lead, [Tie, Measured(), Advice()]);
    }

    private string Measured()
    {
        double effectiveness = pairs.Average(pair => pair.First.Effectiveness!.Value);
        string over = pairs.Count > 1 ? $", over {pairs.Count} pairs" : "";
        string more = expected.ToString(expected < 0.01 ? "0.0000" : "0.000", null);
        return $"Counterflow's ε minus parallel flow's is {lead}{over}. "
            + $"At NTU {ntu:0.00}, as measured, theory gives counterflow {more} more, or {100 * expected / effectiveness:0.#} %.";
    }

    private string Advice()
    {
        string flows =
            ntu < 1
                ? "Use lower flows, or a longer tube, to bring NTU above 1"
                : "Bring the two flows nearer each other";
        return flows + ", and calibrate the probes together in one bath.";
    }

    private IEnumerable<string> SystematicError()
    {
        yield return "No winner: these data hold a systematic error.";
        yield return Measured();
        string often = pairs.Count > 1 ? $" in {behind} of {pairs.Count} pairs" : "";
        yield return IsTooGood
            ? "Counterflow leads by far more than it can."
            : $"Parallel flow came out ahead{often}, which no exchanger can do.";

        double parallel = pairs.Average(pair => pair.First.Imbalance?.Value ?? 0);
        double counter = pairs.Average(pair => pair.Second.Imbalance?.Value ?? 0);
        if (Math.Abs(parallel - counter) > TellingImbalanceShift)
            yield return $"The imbalance moves from {100 * parallel:+0.0;−0.0} % in parallel flow to "
                + $"{100 * counter:+0.0;−0.0} % in counterflow, as it would if a probe's offset changed sides.";
        yield return "Check whether the cold probes swap roles when the flow reverses, "
            + "whether air is trapped in the shell, and whether the arrangements are labelled rightly.";
    }

    private IEnumerable<string> Cross()
    {
        IEnumerable<PointValues> counter = pairs.Select(pair => pair.Second.Point.Values);
        if (counter.FirstOrDefault(values => values.ColdOut > values.HotOut) is { } crossed)
            yield return $"In counterflow the cold outlet, {crossed.ColdOut:0.0} °C, "
                + $"ends above the hot outlet, {crossed.HotOut:0.0} °C. Parallel flow can never do that.";
    }
}
