using HxController.Lab.Analysis;

namespace HxController.Lab.Comparisons;

/// <summary>Which arrangement, or which of two runs, did better.</summary>
internal enum ComparisonVerdict
{
    CannotTell,
    Counter,
    SystematicError,
    First,
    Second,
}

/// <summary>
/// The result of comparing two arrangements or two runs: the verdict, the difference, and the explanation.
/// </summary>
internal sealed record PerformanceComparison(
    ComparisonVerdict Verdict,
    IReadOnlyList<MatchedPointPair> Pairs,
    UncertainValue Difference,
    IReadOnlyList<string> Sentences
)
{
    public ComparisonVerdict? Winner =>
        Verdict is ComparisonVerdict.CannotTell or ComparisonVerdict.SystematicError ? null : Verdict;
}
