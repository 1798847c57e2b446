using HxController.Lab.Analysis;
using HxController.Lab.Comparisons;
using HxController.Lab.Dynamics;

namespace HxController.Lab.Runs;

/// <summary>All the results that are calculated from a run's measurements.</summary>
internal sealed class RunResults
{
    public RunResults(StoredRun run)
    {
        Run = run;
        RunData data = run.Data;
        Points = [.. data.Points.Select(point => new PointAnalysis(point, data.Basis))];
        Comparison = data.Kind == RunKind.TwoRuns ? RunComparer.Compare(Points) : ArrangementComparer.Compare(Points);
        WilsonPlots = data is { Kind: RunKind.Sweep, Dimensions: { } dimensions }
            ? WilsonPlot.From(Points, dimensions.Pipe())
            : [];
        StepFit = data.Step is { } response ? StepResponseFit.Of(response) : null;
    }

    public StoredRun Run { get; }

    public IReadOnlyList<PointAnalysis> Points { get; }

    public PerformanceComparison? Comparison { get; }

    public IReadOnlyList<WilsonPlot> WilsonPlots { get; }

    public StepResponseFit? StepFit { get; }

    public PidTuning[] Tunings => StepFit == null ? [] : PidTuning.For(StepFit);

    public IEnumerable<string> Warnings =>
        Points.SelectMany(analysis => analysis.Warnings, (analysis, warning) => $"{analysis.Point.Name}: {warning}");

    /// <summary>The first sentence can stand alone.</summary>
    public IReadOnlyList<string> Conclusion => RunConclusions.Of(this);

    public object AsJson() =>
        new
        {
            Run.Name,
            Run.Notes,
            Run.Data.Kind,
            Run.Data.Simulated,
            Run.Data.Basis,
            Runs = Points.Select(analysis => analysis.AsJson()),
            Comparison = Comparison == null
                ? null
                : new
                {
                    Comparison.Verdict,
                    Comparison.Winner,
                    Lead = Comparison.Difference.Value,
                    Comparison.Difference.Interval,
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
