using HxController.Lab.Points;

namespace HxController.Lab.Verdicts;

/// <summary>Which arrangement, or which of two runs, did better.</summary>
internal enum Verdict
{
    CannotTell,
    Counter,
    SystematicError,
    First,
    Second,
}

/// <summary>Which of two things did better, where the data can say; otherwise what to change.</summary>
internal sealed record Comparison(
    Verdict Verdict,
    IReadOnlyList<Pair> Pairs,
    Estimate Lead,
    IReadOnlyList<string> Sentences
)
{
    public Verdict? Winner => Verdict is Verdict.CannotTell or Verdict.SystematicError ? null : Verdict;
}
