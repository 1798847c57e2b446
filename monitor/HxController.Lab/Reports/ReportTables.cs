using HxController.Design;
using HxController.Lab.Analysis;
using HxController.Lab.Comparisons;
using HxController.Lab.Dynamics;
using HxController.Lab.Runs;
using HxController.Tables.Points;

namespace HxController.Lab.Reports;

/// <summary>A table of text. Each row begins with its own heading.</summary>
internal sealed record ReportTable(string Caption, string[] Headings, List<string[]> Rows);

/// <summary>A run's tables, in words and rounded numbers.</summary>
internal static class ReportTables
{
    /// <summary>The heading of a column that was not measured.</summary>
    public const string Theory = "theory";

    public static IEnumerable<ReportTable> Of(RunResults results)
    {
        RunData data = results.Run.Data;
        if (data.Calibration is { } calibration)
        {
            yield return InBath(calibration);
            yield break;
        }

        if (data.Kind is RunKind.Step or RunKind.Schedule)
        {
            if (data.Schedule is { } segments)
                yield return new(
                    "The schedule",
                    ["Target, °C", "Ramp, s", "Hold, s"],
                    [.. segments.Select(segment => new[] { $"{segment.Target}", $"{segment.Ramp}", $"{segment.Hold}" })]
                );
            if (results.Tunings is [_, ..] tunings)
                yield return new(
                    "Gains for the plain PID",
                    ["Rule", "Response", "kp", "ki", "kd"],
                    [.. tunings.Select(Gains)]
                );
            yield break;
        }

        if (data.Kind == RunKind.Compare)
            yield return SideBySide(results);
        yield return Measured(data.Points);
        yield return Derived(results);
        if (results.WilsonPlots.Count > 0)
            yield return Wilson(results.WilsonPlots);
        if (results.Comparison is { Pairs.Count: > 1 } comparison)
            yield return Pairs(comparison, ofTwoRuns: data.Kind == RunKind.TwoRuns);
    }

    public static ReportTable Derived(RunResults results)
    {
        bool hasArea = results.Points.Any(analysis => analysis.U != null);
        string[] Row(PointAnalysis one)
        {
            UncertainValue?[] figures =
            [
                one.HeatRate,
                one.Imbalance?.Times(100),
                one.Lmtd,
                one.Effectiveness,
                one.Ntu,
                hasArea ? one.U : one.Ua,
            ];
            return [one.Point.Name, FlowOf(one), .. figures.Select(Text)];
        }

        string conductance = hasArea ? "U, W/m²K" : "UA, W/K";
        string[] headings = ["Run", "Arrangement", "Heat rate, W", "Imbalance, %", "LMTD, K", "ε", "NTU", conductance];
        return new("Results, with 95% intervals", headings, [.. results.Points.Select(Row)]);
    }

    public static ReportTable SideBySide(RunResults results)
    {
        List<TwoStreamRating?> theories =
        [
            .. results.Points.Select(one => results.Run.Data.Dimensions?.Rate(one.Point)),
        ];
        string[] Row(
            string label,
            Func<PointAnalysis, string> measured,
            Func<TwoStreamRating, double?> expected,
            int decimals
        )
        {
            List<string> cells = [label];
            foreach ((PointAnalysis one, TwoStreamRating? theory) in results.Points.Zip(theories))
                cells.AddRange(measured(one), DisplayText.Number(theory == null ? null : expected(theory), decimals));
            return [.. cells];
        }

        return new(
            "Measured values and theory",
            ["", .. results.Points.SelectMany(one => new[] { one.Point.Name, Theory })],
            [
                Row("Hot out, °C", one => $"{one.Point.Values.HotOut:0.0}", theory => theory.Hot.Outlet, 1),
                Row("Cold out, °C", one => $"{one.Point.Values.ColdOut:0.0}", theory => theory.Cold.Outlet, 1),
                Row("Heat rate, W", one => Text(one.HeatRate), theory => theory.HeatRate, 0),
                Row("LMTD, K", one => Text(one.Lmtd), theory => theory.HeatRate / theory.Ua, 1),
                Row("ε", one => Text(one.Effectiveness), theory => theory.Effectiveness, 3),
                Row("U, W/m²K", one => Text(one.U), theory => theory.U, 0),
            ]
        );
    }

    private static string FlowOf(PointAnalysis one)
    {
        string factor = one is { Point.IsAlongOneTube: false, F: { } f } ? $", F {f:0.000}" : "";
        return one.Point.ArrangementName + (one.Point.IsArrangementAssumed ? " (assumed)" : "") + factor;
    }

    private static string[] Gains(PidTuning tuning) =>
        [tuning.Rule, tuning.Character, $"{tuning.Kp:0.####}", $"{tuning.Ki:0.#####}", $"{tuning.Kd:0.###}"];

    private static ReportTable InBath(ProbeCalibrationResult calibration)
    {
        string[] Row(ProbeRole role) =>
            [
                UserLabels.Role(role),
                calibration.Probes[(int)role],
                $"{calibration.Readings[(int)role]:0.000}",
                $"{calibration.Offsets[(int)role]:+0.00;−0.00;0.00}",
            ];
        string[] headings = ["Probe", "ROM code", "Reading, °C", "New offset, K"];
        return new(
            "In the stirred bath",
            headings,
            [.. Enum.GetValues<ProbeRole>().Except(calibration.Unfitted).Select(Row)]
        );
    }

    public static ReportTable Measured(IReadOnlyList<SteadyPoint> points)
    {
        static string[] Row(SteadyPoint point)
        {
            string Cell(Field signal)
            {
                if (signal.IsFlow() && point.InfersFlows && point.Values.ImpliedFlow(signal.Stream()) is { } implied)
                    return $"{implied:0.000} (from the balance)";
                return DisplayText.Number(point.ReadingOf(signal).Value, signal.IsFlow() ? 3 : 2);
            }
            return [point.Name, .. MeasuredSignals.All.Select(Cell), $"{point.Samples}"];
        }

        string[] signals = ["Hot in, °C", "Hot out, °C", "Cold in, °C", "Cold out, °C", "Hot, L/min", "Cold, L/min"];
        return new("Measured", ["Run", .. signals, "Samples"], [.. points.Select(Row)]);
    }

    private static ReportTable Wilson(IReadOnlyList<WilsonPlot> plots)
    {
        static string[] Row(WilsonPlot plot) =>
            [
                $"{plot.ColdFlow:0.00}",
                $"{plot.Points.Count}",
                $"{plot.TubeFactor}",
                $"{plot.AnnulusFilm}",
                $"{plot.AnnulusFactor}",
            ];
        string[] headings =
        [
            "Cold flow, L/min",
            "Points",
            "Tube h / Gnielinski",
            "Annulus h, W/m²K",
            "Annulus h / correlation",
        ];
        return new("Wilson plots", headings, [.. plots.Select(Row)]);
    }

    private static ReportTable Pairs(PerformanceComparison comparison, bool ofTwoRuns)
    {
        (string lead, double scale) = ofTwoRuns ? ("Second minus first, %", 100) : ("ε counterflow − ε parallel", 1);
        string[] Row(MatchedPointPair pair) =>
            [pair.First.Point.Name, pair.Second.Point.Name, $"{pair.Difference.Times(scale)}"];
        return new("Pairs at the same flows", ["First", "Second", lead], [.. comparison.Pairs.Select(Row)]);
    }

    private static string Text(UncertainValue? estimate) => estimate?.ToString() ?? "–";
}
