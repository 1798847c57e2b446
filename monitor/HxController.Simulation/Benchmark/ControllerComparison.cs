using System.Text.Json.Serialization;
using HxController.Control;
using HxController.Simulation.Scenarios;
using HxController.Simulation.Trials;

namespace HxController.Simulation.Benchmark;

/// <summary>One scenario under each controller. The relay's is null where its test gave no oscillation.</summary>
internal sealed record ScenarioResult(
    string Name,
    string Pairing,
    ControlScore Model,
    ControlScore BestFixed,
    ControlScore BestFixedLessOffset,
    ControlScore? Relay,
    PidGains BestFixedGains,
    PidGains? RelayGains
)
{
    [System.Text.Json.Serialization.JsonIgnore]
    public IReadOnlyList<(string Controller, List<TracePoint> Trace)> Traces { get; init; } = [];
}

/// <summary>
/// Sets the default controller against fixed PIDs: one from a relay test, and the best that hindsight can find.
/// </summary>
internal static class ControllerComparison
{
    /// <param name="scenarios">In the order of the results.</param>
    /// <param name="groups">The same scenarios, in sets that must share their fixed gains.</param>
    /// <param name="progress">Takes shares from 0 to 1.</param>
    /// <param name="stop">Ends the search.</param>
    public static List<ScenarioResult> Run(
        List<Scenario> scenarios,
        List<List<Scenario>> groups,
        Action<double> progress,
        CancellationToken stop
    )
    {
        Dictionary<Scenario, Hindsight> best = new(ReferenceEqualityComparer.Instance);
        double done = 0;
        double total = scenarios.Sum(scenario => scenario.Duration);
        foreach (List<Scenario> group in groups)
        {
            double seconds = group.Sum(scenario => scenario.Duration);
            var search = new GainSearch(group, stop);
            var gains = new Hindsight(
                search.Find(score => score.Iae, share => progress((done + share * seconds) / total)),
                search.Find(score => score.IaeLessOffset, _ => { })
            );
            group.ForEach(scenario => best[scenario] = gains);
            done += seconds;
        }

        return [.. scenarios.AsParallel().AsOrdered().Select(scenario => Compare(scenario, best[scenario]))];
    }

    private static ScenarioResult Compare(Scenario scenario, Hindsight best)
    {
        bool[] reachable = PlantReachableRange.OfTargets(scenario);
        PidGains? relayGains = ScenarioTrial.RelayGains(scenario);
        var model = new ScenarioTrial(scenario, null);
        var fixedPid = new ScenarioTrial(scenario, best.Gains);
        ScenarioTrial? relay = relayGains == null ? null : new ScenarioTrial(scenario, relayGains);
        List<(string, List<TracePoint>)> traces = [("bestFixed", fixedPid.Trace), ("model", model.Trace)];
        return new ScenarioResult(
            scenario.Name,
            scenario.Pairing,
            model.Run(reachable),
            fixedPid.Run(reachable),
            new ScenarioTrial(scenario, best.GainsLessOffset).Run(reachable),
            relay?.Run(reachable),
            best.Gains,
            relayGains
        )
        {
            Traces = relay == null ? traces : [("relay", relay.Trace), .. traces],
        };
    }

    /// <summary>The best fixed gains by each measure of the error.</summary>
    private sealed record Hindsight(PidGains Gains, PidGains GainsLessOffset);
}
