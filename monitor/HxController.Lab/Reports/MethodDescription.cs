using HxController.Lab.Runs;

namespace HxController.Lab.Reports;

/// <summary>How a run was made, for its report.</summary>
internal static class MethodDescription
{
    private const string Intervals =
        "Intervals hold 95%: each instrument's accuracy and resolution, "
        + "and the scatter, are carried through the formulas to first order.";

    public static string Of(RunData data) => data.Points.Count == 0 ? Of(data.Kind) : $"{Of(data.Kind)} {Intervals}";

    private static string Of(RunKind kind) =>
        kind switch
        {
            RunKind.Compare => "The same two flows were set in each arrangement. In each, "
                + "the readings were averaged until the temperatures ended where they began, "
                + "as they do over whole cycles of the bath; any drift that was left is in the intervals. "
                + "Theory is the correlations for a clean pipe at the measured inlets and flows.",
            RunKind.Sweep => "A grid of flows was run, each averaged until the temperatures ended where they began. "
                + "At each cold flow, 1/UA was fitted against the tube's resistance by Gnielinski, "
                + "above Re 4000: the slope scales the tube's film, and the intercept gives the annulus's.",
            RunKind.Calibrate => "The probes stood in one stirred bath until steady, and 60 s were averaged. "
                + "Each offset brings its probe to the mean of them all.",
            RunKind.TwoRuns => "Points in the same arrangement, with both flows within 6%, were paired. "
                + "An instrument's error cancels only where both runs used it in the same role.",
            RunKind.Recorded =>
                "The flows were set by hand. Each point is the mean of the steadiest stretch before it was recorded.",
            RunKind.Step =>
                "In manual, the outlet settled, the pump was stepped, and a first-order lag behind a delay was fitted by least squares.",
            RunKind.Schedule => "In auto, the monitor moved the target in steps of 0.1 K.",
            _ => "The table was read as listed below. "
                + "Points in opposite arrangements, with both flows within 6%, were paired.",
        };
}
