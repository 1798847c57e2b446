using HxController.Simulation.Scenarios;

namespace HxController.Simulation.Trials;

/// <summary>One second of a trial. The outlet is the water's true temperature, not the probe's reading.</summary>
internal readonly record struct TracePoint(
    double Target,
    double Outlet,
    double Duty,
    bool Reachable,
    bool CalledOutOfReach = false
);

/// <summary>How well a trial was controlled, from its scenario's <c>scoreFrom</c> on.</summary>
/// <param name="Iae">K·s.</param>
/// <param name="IaeLessOffset">
/// The same with the held probe's own offset taken out, which no controller can see.
/// </param>
/// <param name="Overshoot">K.</param>
/// <param name="StepOvershoot">K, of new targets that come without a changeover.</param>
/// <param name="PumpTravel">The sum of the duty's changes.</param>
/// <param name="SettledError">
/// The worst mean |error| over the 30 s before an event or the end, where the target can be reached, K.
/// </param>
/// <param name="ChangeoverOvershoot">K, of new targets that come with a changeover; null where none does.</param>
/// <param name="Stopped">Whether a fault stopped the rig.</param>
internal sealed record ControlScore(
    double Iae,
    double IaeLessOffset,
    double Overshoot,
    double StepOvershoot,
    double PumpTravel,
    double SettledError,
    double? ChangeoverOvershoot,
    bool Stopped
)
{
    private const int SettlingSeconds = 30;

    public static ControlScore Of(IReadOnlyList<TracePoint> trace, Scenario scenario, double probeOffset = 0)
    {
        List<TracePoint> scored = [.. trace.Skip(scenario.ScoreFrom)];
        double Move(int second) => Math.Abs(trace[second].Duty - trace[Math.Max(second - 1, 0)].Duty);
        var passes = Passes(trace, scenario).Where(pass => pass.Second >= scenario.ScoreFrom).ToList();
        return new ControlScore(
            Iae: scored.Sum(point => Math.Abs(point.Outlet - point.Target)),
            IaeLessOffset: scored.Sum(point => Math.Abs(point.Outlet + probeOffset - point.Target)),
            Overshoot: passes.Select(pass => pass.Kelvin).DefaultIfEmpty().Max(),
            StepOvershoot: passes
                .Where(pass => !pass.AfterChangeover)
                .Select(pass => pass.Kelvin)
                .DefaultIfEmpty()
                .Max(),
            PumpTravel: Enumerable.Range(scenario.ScoreFrom, scored.Count).Sum(Move),
            SettledError: WorstSettledError(trace, scenario),
            ChangeoverOvershoot: passes.Where(pass => pass.AfterChangeover).Max(pass => (double?)pass.Kelvin),
            Stopped: false
        );
    }

    // For each second from a new target until the next event: how far the outlet is past that target, or else 0.
    private static IEnumerable<(int Second, double Kelvin, bool AfterChangeover)> Passes(
        IReadOnlyList<TracePoint> trace,
        Scenario scenario
    )
    {
        HashSet<int> events = [.. scenario.Events.Select(change => change.At)];
        HashSet<int> changeovers =
        [
            .. scenario.Events.Skip(1).Where(change => change.Arrangement != null).Select(change => change.At),
        ];
        int approach = 0;
        bool afterChangeover = false;
        foreach ((int second, TracePoint now) in trace.Index())
        {
            if (events.Contains(second))
            {
                TracePoint before = trace[Math.Max(second - 1, 0)];
                bool isNewTarget = second == 0 || now.Target != before.Target;
                approach = isNewTarget ? Math.Sign(now.Target - before.Outlet) : 0;
                afterChangeover = changeovers.Contains(second);
            }

            if (approach != 0)
                yield return (second, Math.Max(0, approach * (now.Outlet - now.Target)), afterChangeover);
        }
    }

    private static double WorstSettledError(IReadOnlyList<TracePoint> trace, Scenario scenario)
    {
        double Error(int second) => Math.Abs(trace[second].Outlet - trace[second].Target);
        return scenario
            .Events.Select(change => change.At)
            .Append(trace.Count)
            .Where(end => end >= Math.Max(scenario.ScoreFrom, SettlingSeconds) && trace[end - 1].Reachable)
            .Select(end => Enumerable.Range(end - SettlingSeconds, SettlingSeconds).Average(Error))
            .DefaultIfEmpty()
            .Max();
    }
}
