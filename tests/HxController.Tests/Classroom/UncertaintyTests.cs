using HxController.Monitor.Analysis;

namespace HxController.Tests.Classroom;

public class UncertaintyTests
{
    private const int Draws = 3000;

    private readonly Random random = new(1);

    [Theory]
    [InlineData(0, 1.0, 0.4, 50, 0.0625)]
    [InlineData(1, 1.0, 0.4, 50, 0.0625)]
    [InlineData(1, 3.0, 2.0, 40, 1.0)]
    public void Intervals_hold_the_truth_95_times_in_100(
        int arrangement,
        double hotFlow,
        double coldFlow,
        double ua,
        double resolution
    )
    {
        double[] truth = Truth((Arrangement)arrangement, hotFlow, coldFlow, ua);
        var exact = new Findings(Measure((Arrangement)arrangement, truth, new double[6], 0, false), HeatRateBasis.Mean);
        Findings[] draws =
        [
            .. Enumerable
                .Range(0, Draws)
                .Select(_ => new Findings(
                    Measure((Arrangement)arrangement, truth, Errors(), resolution, false),
                    HeatRateBasis.Mean
                )),
        ];
        Assert.All(Figure.All, figure =>
            Assert.InRange(
                draws.Average(draw =>
                    draw[figure.Name] is { } found
                    && Math.Abs(found.Value - exact[figure.Name]!.Value) <= found.Interval
                        ? 1.0
                        : 0
                ),
                0.93,
                0.985
            )
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_comparisons_interval_holds_too_and_offsets_cancel_only_where_probes_keep_their_roles(
        bool sameInstruments
    )
    {
        double[][] truths = [Truth(Arrangement.Parallel, 1, 0.4, 50), Truth(Arrangement.Counter, 1, 0.4, 50)];
        Estimate Lead(double[] first, double[] second, double resolution) =>
            Compare(
                Measure(Arrangement.Parallel, truths[0], first, resolution, sameInstruments),
                Measure(Arrangement.Counter, truths[1], second, resolution, sameInstruments)
            ).Lead;
        double exact = Lead(new double[6], new double[6], 0).Value;
        Estimate[] leads =
        [
            .. Enumerable
                .Range(0, 1000)
                .Select(_ => Errors())
                .Select(errors => Lead(errors, sameInstruments ? errors : Errors(), 0.0625)),
        ];
        Assert.InRange(leads.Average(lead => Math.Abs(lead.Value - exact) <= lead.Interval ? 1.0 : 0), 0.93, 0.995);
        Assert.Equal(sameInstruments, leads[0].Interval < 0.01);
    }

    [Fact]
    public void A_clear_win_for_parallel_flow_and_an_impossible_win_for_counterflow_are_systematic_errors()
    {
        Verdict Judge(double parallelUa, double counterUa) =>
            Compare(Exact(Arrangement.Parallel, 2, parallelUa), Exact(Arrangement.Counter, 2, counterUa)).Verdict;
        Assert.Equal(
            [Verdict.SystematicError, Verdict.CannotTell, Verdict.SystematicError],
            new[] { Judge(30, 20), Judge(25, 25), Judge(20, 30) }
        );
    }

    [Fact]
    public void Parallel_flow_slightly_ahead_in_every_pair_is_a_systematic_error_too()
    {
        Comparison comparison = Compare([
            .. Enumerable
                .Range(0, 10)
                .SelectMany(step =>
                    new[]
                    {
                        Exact(Arrangement.Parallel, 1 + step * 0.4, 20),
                        Exact(Arrangement.Counter, 1 + step * 0.4, 19),
                    }
                ),
        ]);
        Assert.False(comparison.Lead.ExcludesZero);
        Assert.Equal(Verdict.SystematicError, comparison.Verdict);
        Assert.StartsWith("Use lower flows", comparison.Sentences[^1]);
    }

    [Theory]
    [InlineData(2987.3, 412, "3000 ± 400")]
    [InlineData(0.65312, 0.0281, "0.653 ± 0.028")]
    [InlineData(19.64, 0.57, "19.6 ± 0.6")]
    [InlineData(-0.001, 0.05, "0.00 ± 0.05")]
    public void A_figure_is_rounded_to_match_its_interval(double value, double interval, string text) =>
        Assert.Equal(text, new Estimate(value, interval).ToString());

    private static Comparison Compare(params Point[] points) =>
        Comparison.OfArrangements([.. points.Select(point => new Findings(point, HeatRateBasis.Mean))])!;

    private static double[] Truth(Arrangement arrangement, double hotFlow, double coldFlow, double ua)
    {
        double hot = Water.CapacityRate(hotFlow, 55, 45),
            cold = Water.CapacityRate(coldFlow, 20, 40),
            least = Math.Min(hot, cold);
        double heat = 35 * least * Effectiveness.FromNtu(arrangement, ua / least, least / Math.Max(hot, cold));
        return [55, 55 - heat / hot, 20, 20 + heat / cold, hotFlow, coldFlow];
    }

    private Point Exact(Arrangement arrangement, double hotFlow, double ua) =>
        Measure(arrangement, Truth(arrangement, hotFlow, 1, ua), new double[6], 0, false);

    private double[] Errors() => [.. Enumerable.Range(0, 6).Select(_ => 2 * random.NextDouble() - 1)];

    private Point Measure(Arrangement arrangement, double[] truth, double[] errors, double resolution, bool named) =>
        new(
            "",
            arrangement,
            [
                .. truth.Select(
                    (value, index) =>
                        new Accuracy().Observe(
                            index,
                            index < 4
                                ? value + 0.5 * errors[index] + resolution * (random.NextDouble() - 0.5)
                                : value * (1 + 0.03 * errors[index]),
                            index < 4 ? resolution : 0,
                            0,
                            1,
                            named ? $"instrument {index}" : null
                        )
                ),
            ]
        );
}
