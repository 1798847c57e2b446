using HxController.Monitor.Analysis;
using HxController.Monitor.Experiments;

namespace HxController.Monitor.Runs;

/// <summary>Everything that follows from a run's measurements.</summary>
internal sealed class RunResults
{
    public RunResults(Run run)
    {
        RunData data = (Run = run).Data;
        Points = [.. data.Points.Select(point => new Findings(point, data.Basis))];
        Comparison = data.Kind == RunKind.TwoRuns ? Comparison.OfRuns(Points) : Comparison.OfArrangements(Points);
        WilsonPlots = data is { Kind: RunKind.Sweep, Dimensions: { } dimensions }
            ? WilsonPlot.From(Points, dimensions.Pipe())
            : [];
    }

    public Run Run { get; }

    public IReadOnlyList<Findings> Points { get; }

    public Comparison? Comparison { get; }

    public IReadOnlyList<WilsonPlot> WilsonPlots { get; }

    public IEnumerable<string> Warnings =>
        Points.SelectMany(findings => findings.Warnings, (findings, warning) => $"{findings.Point.Name}: {warning}");

    /// <summary>The first sentence can stand alone.</summary>
    public IReadOnlyList<string> Conclusion =>
        Comparison?.Sentences.Concat(MissedFlows).ToArray()
        ?? Run.Data.Kind switch
        {
            RunKind.Calibrate =>
            [
                "The four probes now agree with each other.",
                $"They were {Run.Data.Calibration!.Readings.Max() - Run.Data.Calibration.Readings.Min():0.00} K apart. Differences between them now count as good to ±{Instruments.CalibratedProbe} K, "
                    + "until a probe or an offset is changed. Their common error remains, and cancels in every derived figure.",
            ],
            RunKind.TwoRuns =>
            [
                "The two runs cannot be compared.",
                "The pumps could not repeat the first run's flows within 6%.",
            ],
            RunKind.Sweep when WilsonPlots.Count > 0 => SweepConclusion(
                WilsonPlots.MinBy(plot => plot.TubeFactor.Interval / plot.TubeFactor.Value)!
            ),
            RunKind.Sweep =>
            [
                "No Wilson plot could be fitted.",
                "It needs three hot flows with the tube's Re above 4000, and a UA that rises with them. Use a hotter bath or a stronger pump, and calibrate the probes.",
            ],
            _ => Points.Where(findings => findings["effectiveness"] != null).ToList() switch
            {
                [] => ["These readings give no effectiveness; the warnings say why."],
                [var only] =>
                [
                    $"The exchanger passes {only["heatRate"]} W, with ε {only["effectiveness"]} and UA {only["ua"]} W/K.",
                ],
                var several =>
                [
                    $"Over {several.Count} runs, ε goes from {several.Min(one => one["effectiveness"]!.Value):0.00} to {several.Max(one => one["effectiveness"]!.Value):0.00}, "
                        + $"and UA from {several.Min(one => one["ua"]!.Value):0.#} to {several.Max(one => one["ua"]!.Value):0.#} W/K.",
                    .. several.DistinctBy(one => one.Point.Arrangement).Count() > 1
                        ? new[] { "The arrangements cannot be compared: run both at the same two flows." }
                        : [],
                ],
            },
        };

    // The first point of a comparison aims at the lesson's flows, and the second only repeats it.
    private IEnumerable<string> MissedFlows =>
        Run.Data is { Kind: RunKind.Compare, Points: [{ Remarks: [_, ..] remarks }, ..] }
            ?
            [
                "These are not the flows that were wanted, so the difference may be smaller than it could be.",
                .. remarks,
            ]
            : [];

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
                    Winner = Comparison.Verdict is Verdict.CannotTell or Verdict.SystematicError
                        ? (Verdict?)null
                        : Comparison.Verdict,
                    Lead = Comparison.Lead.Value,
                    Comparison.Lead.Interval,
                    Pairs = Comparison.Pairs.Count,
                },
            Conclusion,
            Run.Data.Assumptions,
            Warnings = Run.Data.Problems,
        };

    private static string[] SweepConclusion(WilsonPlot best) =>
        [
            $"The tube's film coefficient is {best.TubeFactor} times Gnielinski's.",
            $"At a cold flow of {best.ColdFlow:0.00} L/min the annulus has h = {best.AnnulusFilm} W/m²K, which is {best.AnnulusFactor} times its correlation's. Any fouling counts in that figure.",
        ];
}
