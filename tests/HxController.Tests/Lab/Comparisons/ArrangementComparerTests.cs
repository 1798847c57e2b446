using HxController.Lab.Comparisons;
using HxController.Tables.Points;

namespace HxController.Tests.Lab.Comparisons;

/// <summary>When data are too wrong to name a winner.</summary>
public sealed class ArrangementComparerTests
{
    [Theory]
    [InlineData(30, 20, nameof(ComparisonVerdict.SystematicError))]
    [InlineData(25, 25, nameof(ComparisonVerdict.CannotTell))]
    [InlineData(20, 30, nameof(ComparisonVerdict.SystematicError))]
    public void A_physically_impossible_difference_is_a_systematic_error(
        double parallelUa,
        double counterUa,
        string verdict
    )
    {
        PerformanceComparison comparison = KnownPoint.Compare(PairAt(hotFlow: 2, parallelUa, counterUa));
        Assert.Equal(verdict, comparison.Verdict.ToString());
    }

    [Fact]
    public void Parallel_flow_slightly_better_in_every_pair_is_a_systematic_error_too()
    {
        SteadyPoint[] points = [.. Enumerable.Range(0, 10).SelectMany(step => PairAt(1 + step * 0.4, 20, 19))];
        PerformanceComparison comparison = KnownPoint.Compare(points);
        Assert.False(comparison.Difference.ExcludesZero);
        Assert.Equal(ComparisonVerdict.SystematicError, comparison.Verdict);
        Assert.StartsWith("Use lower flows", comparison.Sentences[^1]);
    }

    private static SteadyPoint[] PairAt(double hotFlow, double parallelUa, double counterUa) =>
        [
            new KnownPoint(Arrangement.Parallel, hotFlow, 1, parallelUa).Exact(),
            new KnownPoint(Arrangement.Counter, hotFlow, 1, counterUa).Exact(),
        ];
}
