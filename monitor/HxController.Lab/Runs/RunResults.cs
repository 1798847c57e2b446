using HxController.Lab.Dynamics;
using HxController.Lab.Points;
using HxController.Lab.Verdicts;

namespace HxController.Lab.Runs;

/// <summary>Everything that follows from a run's measurements.</summary>
internal sealed class RunResults
{
    public RunResults(Run run)
    {
        Run = run;
        RunData data = run.Data;
        Points = [.. data.Points.Select(point => new Findings(point, data.Basis))];
        Comparison = data.Kind == RunKind.TwoRuns ? RunJudge.Compare(Points) : ArrangementJudge.Compare(Points);
        WilsonPlots = data is { Kind: RunKind.Sweep, Dimensions: { } dimensions }
            ? WilsonPlot.From(Points, dimensions.Pipe())
            : [];
        StepFit = data.Step is { } response ? StepFit.Of(response) : null;
    }

    public Run Run { get; }

    public IReadOnlyList<Findings> Points { get; }

    public Comparison? Comparison { get; }

    public IReadOnlyList<WilsonPlot> WilsonPlots { get; }

    public StepFit? StepFit { get; }

    public Tuning[] Tunings => StepFit == null ? [] : Tuning.For(StepFit);

    public IEnumerable<string> Warnings =>
        Points.SelectMany(findings => findings.Warnings, (findings, warning) => $"{findings.Point.Name}: {warning}");

    /// <summary>The first sentence can stand alone.</summary>
    public IReadOnlyList<string> Conclusion => Conclusions.Of(this);

    public object AsJson() =>
        new
        {
            Run.Name,
            Run.Notes,
            Run.Data.Kind,
            Run.Data.Simulated,
            Run.Data.Basis,
            Runs = Points.Select(findings => findings.AsJson()),
            Comparison = Comparison == null
                ? null
                : new
                {
                    Comparison.Verdict,
                    Comparison.Winner,
                    Lead = Comparison.Lead.Value,
                    Comparison.Lead.Interval,
                    Pairs = Comparison.Pairs.Count,
                },
            Step = StepFit == null
                ? null
                : new
                {
                    StepFit.Gain,
                    StepFit.Lag,
                    StepFit.Delay,
                    StepFit.Residual,
                    Tunings,
                },
            Conclusion,
            Run.Data.Guesses,
            Assumptions = Run.Data.Guesses.Concat(Run.Data.Assumptions),
            Warnings = Run.Data.Problems,
        };
}
