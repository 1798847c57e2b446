using HxController.Lab.Analysis;

namespace HxController.Tests.Lab.Analysis;

/// <summary>Intervals, against Monte Carlo draws.</summary>
public sealed class UncertainValueTests
{
    private const int Draws = 3000;
    private readonly Random random = new(1);

    [Theory]
    [InlineData(0, 1.0, 0.4, 50, 0.0625)]
    [InlineData(1, 1.0, 0.4, 50, 0.0625)]
    [InlineData(1, 3.0, 2.0, 40, 1.0)]
    public void Intervals_contain_the_true_value_95_times_in_100(
        int arrangement,
        double hotFlow,
        double coldFlow,
        double ua,
        double resolution
    )
    {
        var point = new KnownPoint((Arrangement)arrangement, hotFlow, coldFlow, ua);
        var exact = new PointAnalysis(point.Exact(), HeatRateBasis.Mean);
        PointAnalysis Draw(int number) =>
            new(point.Measured(KnownPoint.Errors(random), resolution, random), HeatRateBasis.Mean);
        PointAnalysis[] draws = [.. Enumerable.Range(0, Draws).Select(Draw)];
        Assert.All(DerivedQuantity.All, figure =>
            Assert.InRange(
                ShareThatHold(draws.Select(draw => draw[figure.Field]), exact[figure.Field]!.Value),
                0.93,
                0.985
            )
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_comparisons_interval_is_also_valid_and_offsets_cancel_only_where_probes_keep_their_roles(
        bool sameInstruments
    )
    {
        KnownPoint parallel = new(Arrangement.Parallel, 1, 0.4, 50, sameInstruments);
        KnownPoint counter = parallel with { Arrangement = Arrangement.Counter };
        UncertainValue Draw(int number)
        {
            double[] first = KnownPoint.Errors(random);
            double[] second = sameInstruments ? first : KnownPoint.Errors(random);
            return KnownPoint
                .Compare(parallel.Measured(first, 0.0625, random), counter.Measured(second, 0.0625, random))
                .Difference;
        }

        double exact = KnownPoint.Compare(parallel.Exact(), counter.Exact()).Difference.Value;
        UncertainValue[] differences = [.. Enumerable.Range(0, 1000).Select(Draw)];
        Assert.InRange(ShareThatHold(differences, exact), 0.93, 0.995);
        Assert.Equal(sameInstruments, differences[0].Interval < 0.01);
    }

    [Theory]
    [InlineData(2987.3, 412, "3000 ± 400")]
    [InlineData(0.65312, 0.0281, "0.653 ± 0.028")]
    [InlineData(19.64, 0.57, "19.6 ± 0.6")]
    [InlineData(-0.001, 0.05, "0.00 ± 0.05")]
    public void A_figure_is_rounded_to_match_its_interval(double value, double interval, string text) =>
        Assert.Equal(text, new UncertainValue(value, interval).ToString());

    private static double ShareThatHold(IEnumerable<UncertainValue?> estimates, double truth) =>
        estimates.Average(found => found != null && Math.Abs(found.Value - truth) <= found.Interval ? 1.0 : 0);
}
