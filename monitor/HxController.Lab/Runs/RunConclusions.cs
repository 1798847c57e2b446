using HxController.Lab.Analysis;
using HxController.Lab.Comparisons;
using HxController.Lab.Dynamics;

namespace HxController.Lab.Runs;

/// <summary>Writes a run's conclusion.</summary>
internal static class RunConclusions
{
    public static string[] Of(RunResults results)
    {
        RunData data = results.Run.Data;
        if (results.Comparison is { } comparison)
            return [.. comparison.Sentences, .. MissedFlows(data)];
        return data.Kind switch
        {
            RunKind.Calibrate => OfCalibration(data.Calibration!),
            RunKind.TwoRuns =>
            [
                "The two runs cannot be compared.",
                "The pumps could not repeat the first run's flows within 6%.",
            ],
            RunKind.Sweep => OfSweep(results.WilsonPlots),
            RunKind.Step => OfStep(data.Step!, results.StepFit),
            RunKind.Schedule =>
            [
                "The target followed the schedule to its end.",
                "To see how well the outlet followed it, overlay this run on the plot in Live.",
            ],
            _ => OfPoints([.. results.Points.Where(analysis => analysis.Effectiveness != null)]),
        };
    }

    // The first point of a comparison aims at the lesson's flows, and the second only repeats it.
    private static string[] MissedFlows(RunData data)
    {
        if (data is not { Kind: RunKind.Compare, Points: [{ Remarks: [_, ..] remarks }, ..] })
            return [];
        return
        [
            "The pumps did not reach the requested flows, so the difference may be smaller than it could be.",
            .. remarks,
        ];
    }

    private static string[] OfStep(StepResponse step, StepResponseFit? fit) =>
        fit == null
            ?
            [
                "The outlet did not respond clearly to the step.",
                "Try a larger step at lower pump duties, with the bath hot.",
            ]
            :
            [
                $"The gain is {fit.Gain:0.0} K per unit of PWM duty, the time constant {fit.Lag:0} s, "
                    + $"and the delay {fit.Delay:0} s.",
                $"The {step.Pump.Name()} pump went from {step.FromDuty:0%} to {step.ToDuty:0%}, and "
                    + $"the {step.Outlet.Name()} outlet changed by {fit.Change:0.00} K. "
                    + $"The fit's residual is {fit.Residual:0.00} K (root mean square). "
                    + "The gain is larger at low flows, so these values are valid only near those duties.",
            ];

    private static string[] OfCalibration(ProbeCalibrationResult calibration)
    {
        double spread = calibration.Readings.Max() - calibration.Readings.Min();
        return
        [
            "The probes now agree with each other.",
            $"They were {spread:0.00} K apart. "
                + $"Differences between them now have an accuracy of ±{ProbeCalibrationResult.Agreement} K, "
                + "until a probe or an offset is changed. "
                + "Their common error remains, but cancels in every derived result.",
        ];
    }

    private static string[] OfSweep(IReadOnlyList<WilsonPlot> plots)
    {
        if (plots.MinBy(plot => plot.TubeFactor.Interval / plot.TubeFactor.Value) is not { } best)
        {
            return
            [
                "No Wilson plot could be fitted.",
                "It needs three hot flows with the tube's Re above 4000, and a UA that rises with them. "
                    + "Use a hotter bath or a stronger pump, and calibrate the probes.",
            ];
        }

        return
        [
            $"The tube's film coefficient is {best.TubeFactor} times the value from Gnielinski's correlation.",
            $"At a cold flow of {best.ColdFlow:0.00} L/min the annulus has h = {best.AnnulusFilm} "
                + $"W/m²K, which is {best.AnnulusFactor} times the value from its correlation. "
                + "This h includes any fouling.",
        ];
    }

    private static string[] OfPoints(List<PointAnalysis> points)
    {
        if (points is [])
            return ["The effectiveness cannot be calculated from these readings. The warnings say why."];
        if (!points.Exists(one => one.IsComplete))
            return
            [
                WithoutFlows(points),
                "No flow is known, so the heat rate and UA cannot be calculated, and a heat loss cannot "
                    + "be detected.",
            ];
        points = points.FindAll(one => one.IsComplete);
        if (points is [var only])
            return [$"The exchanger transfers {only.HeatRate} W, with ε {only.Effectiveness} and UA {only.Ua} W/K."];

        List<double> effectiveness = points.ConvertAll(one => one.Effectiveness!.Value);
        List<double> ua = points.ConvertAll(one => one.Ua!.Value);
        string range =
            $"Over {points.Count} runs, ε goes from {effectiveness.Min():0.00} to {effectiveness.Max():0.00}, "
            + $"and UA from {ua.Min():0.#} to {ua.Max():0.#} W/K.";
        bool hasBoth =
            points.Where(one => one.Point.IsAlongOneTube).DistinctBy(one => one.Point.Arrangement).Count() > 1;
        return hasBoth
            ?
            [
                range,
                "The arrangements cannot be compared, because their flows differ. "
                    + "Measure both at the same two flows.",
            ]
            : [range];
    }

    private static string WithoutFlows(List<PointAnalysis> points)
    {
        if (points is [var only])
            return $"The four temperatures give ε {only.Effectiveness} and NTU {only.Ntu}.";
        List<double> effectiveness = points.ConvertAll(one => one.Effectiveness!.Value);
        return $"Over {points.Count} runs, ε goes from {effectiveness.Min():0.00} to {effectiveness.Max():0.00}.";
    }
}
