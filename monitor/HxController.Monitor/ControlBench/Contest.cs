using HxController.Control;
using MathNet.Numerics.Statistics;

namespace HxController.Monitor.ControlBench;

/// <summary>One scenario under the three controllers. The relay's is null where its test gave no oscillation.</summary>
internal sealed record Result(
    string Name,
    string Pairing,
    Score Model,
    Score BestFixed,
    Score? Relay,
    PidGains BestFixedGains,
    PidGains? RelayGains
)
{
    [System.Text.Json.Serialization.JsonIgnore]
    public IReadOnlyList<(string Controller, List<TracePoint> Trace)> Traces { get; init; } = [];
}

/// <summary>Ratios are a baseline's IAE over the model's, so above 1 is better.</summary>
internal sealed record Summary(
    double AgainstBestFixed,
    double? AgainstRelay,
    double WorstAgainstBestFixed,
    double WorstOvershoot,
    double WorstSettledError,
    double PumpTravelRatio
);

internal static class Contest
{
    public static List<Result> Run(List<Scenario> scenarios, Action<double> progress, CancellationToken stop)
    {
        Dictionary<string, PidGains> best = [];
        double done = 0,
            total = scenarios.Sum(scenario => scenario.Duration);
        foreach (IGrouping<string, Scenario> pairing in scenarios.GroupBy(scenario => scenario.Pairing))
        {
            double seconds = pairing.Sum(scenario => scenario.Duration);
            best[pairing.Key] = new GainSearch([.. pairing], stop).Find(share =>
                progress((done + share * seconds) / total)
            );
            done += seconds;
        }

        return [.. scenarios.AsParallel().AsOrdered().Select(scenario => Compare(scenario, best[scenario.Pairing]))];
    }

    public static Summary Summarise(List<Result> results) =>
        new(
            results.Select(result => result.BestFixed.Iae / result.Model.Iae).GeometricMean(),
            results.Exists(result => result.Relay != null)
                ? results
                    .Where(result => result.Relay != null)
                    .Select(result => result.Relay!.Iae / result.Model.Iae)
                    .GeometricMean()
                : null,
            results.Min(result => result.BestFixed.Iae / result.Model.Iae),
            results.Max(result => result.Model.Overshoot),
            results.Max(result => result.Model.SettledError),
            results.Sum(result => result.Model.PumpTravel)
                / Math.Max(results.Sum(result => result.BestFixed.PumpTravel), 1e-3)
        );

    public static Result Compare(Scenario scenario, PidGains bestFixed)
    {
        bool[] reachable = TrueReach.OfTargets(scenario);
        PidGains? relayGains = Trial.RelayGains(scenario);
        Trial model = new(scenario, null),
            fixedPid = new(scenario, bestFixed);
        Trial? relay = relayGains == null ? null : new Trial(scenario, relayGains);
        return new Result(
            scenario.Name,
            scenario.Pairing,
            model.Run(reachable),
            fixedPid.Run(reachable),
            relay?.Run(reachable),
            bestFixed,
            relayGains
        )
        {
            Traces =
                relay == null
                    ? [("bestFixed", fixedPid.Trace), ("model", model.Trace)]
                    : [("relay", relay.Trace), ("bestFixed", fixedPid.Trace), ("model", model.Trace)],
        };
    }
}
