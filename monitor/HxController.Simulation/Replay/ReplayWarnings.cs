using HxController.Tables.Logs;

namespace HxController.Simulation.Replay;

/// <summary>Where the firmware cannot take a log just as it is.</summary>
internal static class ReplayWarnings
{
    public static IEnumerable<string> Of(ReplayInput input, RigSettings settings) =>
        [
            .. Enum.GetValues<Side>().Select(side => OfFlow(input, side, settings)).OfType<string>(),
            .. OfRows(input.Log),
        ];

    private static string? OfFlow(ReplayInput input, Side side, RigSettings settings) =>
        input.Meters[(int)side] switch
        {
            { IsLogged: true, ShowsFlow: false } =>
                $"The {side.Name()} flow never stands out above its meter's noise, so it is played as unmeasured. "
                    + $"ε and UA need it; --{side.Name()}-flow gives one.",
            { ShowsFlow: true } when !settings.FlowMeters =>
                $"The settings say that the rig has no meters, so the firmware does not see the log's {side.Name()} flow.",
            { ShowsFlow: true } meter when meter.Largest > settings.MeterMaxFlow =>
                $"The {side.Name()} flow reaches {meter.Largest:G3} L/min, and the firmware measures up to {settings.MeterMaxFlow}.",
            _ => null,
        };

    private static IEnumerable<string> OfRows(ResampledLog log)
    {
        if (log.Rows.Exists(row => !row.Fluids.Hot.IsPlainWater || !row.Fluids.Cold.IsPlainWater))
            yield return "The firmware treats both streams as water, so its heat rates, ε and UA do not hold for this fluid.";
        if (log.Rows.Exists(row => !row.Arrangement.IsAlongOneTube))
            yield return "The firmware knows only parallel flow and counterflow, so its UA is that of counterflow.";
        if (log.RowsAfterPauses.ToList() is [var first, ..] all)
        {
            double pause = log.Rows[first].Seconds - log.Rows[first - 1].Seconds;
            string more = all.Count > 1 ? $", and {all.Count - 1} more times" : "";
            yield return $"The log pauses for {DisplayText.Duration(pause)} at {ElapsedTimeText.Of(log.Rows[first - 1].Seconds)}{more}. Pauses are skipped.";
        }
    }
}
