using HxController.Lab.Runs;

namespace HxController.Lab.Reports;

/// <summary>How a run was made, for its report.</summary>
internal static class MethodDescription
{
    private const string Intervals =
        "Each ± is a 95% interval. The instruments' accuracy and resolution, and the scatter of the "
        + "readings, are propagated through the formulas to first order.";

    public static string Of(RunData data) => data.Points.Count == 0 ? Of(data.Kind) : $"{Of(data.Kind)} {Intervals}";

    private static string Of(RunKind kind) =>
        kind switch
        {
            RunKind.Compare => "The same two flows were set in each arrangement. "
                + "The readings were averaged over a period in which the temperatures ended where they "
                + "began, such as whole thermostat cycles of the bath. "
                + "Any remaining drift is included in the intervals. "
                + "The theory values come from the correlations for a clean pipe, at the measured inlets "
                + "and flows.",
            RunKind.Sweep => "A grid of flows was measured. Each point was averaged over a period in which the "
                + "temperatures ended where they began. "
                + "At each cold flow, 1/UA was fitted against the tube's resistance from Gnielinski's "
                + "correlation, above Re 4000. The slope gives the tube's film coefficient, and the "
                + "intercept gives the annulus's.",
            RunKind.Calibrate => "The probes were kept in one stirred bath until steady, and 60 s of readings were "
                + "averaged. Each offset brings its probe to the mean of all the probes.",
            RunKind.TwoRuns => "Points in the same arrangement, with both flows within 6%, were paired. "
                + "An instrument's error cancels only where both runs used it in the same role.",
            RunKind.Recorded => "The flows were set by hand. Each point is the mean of the steadiest period before "
                + "it was recorded.",
            RunKind.Step => "In manual mode, the pump's duty was stepped after the outlet had settled. "
                + "A first-order lag with a delay was fitted by least squares.",
            RunKind.Schedule => "In auto mode, the monitor moved the target in steps of 0.1 K.",
            _ => "The table was read as listed below. "
                + "Points in opposite arrangements, with both flows within 6%, were paired.",
        };
}
