using HxController.Simulation.Generators;
using HxController.Simulation.Scenarios;
using HxController.VirtualRig;

namespace HxController.Simulation.Trials;

/// <summary>How a hold ended, over its last 15 minutes and with the probe's own offset taken out.</summary>
/// <param name="Name">The scenario's.</param>
/// <param name="Pairing">Which outlet was held, by which pump.</param>
/// <param name="MeanError">K.</param>
/// <param name="Span">From the lowest error to the highest, K.</param>
/// <param name="CycleBeyondReach">
/// K by which the bath's cycle takes the target out of reach, which no controller can help.
/// </param>
/// <param name="CalledOutOfReach">At any time in the hold.</param>
/// <param name="Stopped">Whether a fault stopped the rig.</param>
internal sealed record SetpointHoldResult(
    string Name,
    string Pairing,
    double MeanError,
    double Span,
    double CycleBeyondReach,
    bool CalledOutOfReach,
    bool Stopped
)
{
    private const double LargestMeanError = 0.3;
    private const double LargestSpan = 0.6;

    public bool Off => Stopped || Math.Abs(MeanError) > LargestMeanError;

    public bool Hunts => Span > LargestSpan + CycleBeyondReach;

    public bool Passed => !Off && !Hunts && !CalledOutOfReach;
}

/// <summary>A cold start with one reachable target, held for 45 minutes.</summary>
internal static class SetpointHoldTrial
{
    private const int Seconds = 45 * 60;
    private const int JudgedFrom = 30 * 60;
    private const double LargestSwing = 0.4;

    /// <summary>The target lies from 5 to 95% of the true reach, as the held probe will read it.</summary>
    public static Scenario Draw(RigFamily family, int index, int seed)
    {
        var random = new ScenarioRandom(seed, index);
        Scenario scenario = RandomScenarioGenerator.WithoutEvents(family, index, random);
        scenario.Rig.BathSwing = random.Between(0, LargestSwing);
        ScenarioEvent start = RandomScenarioGenerator.Start(scenario, random);
        double target = new PlantReachableRange(scenario, start).At(random.Between(0.05, 0.95)) + HeldOffset(scenario);
        return scenario with
        {
            Name = $"hold-{index + 1}",
            Duration = Seconds,
            ScoreFrom = JudgedFrom,
            Events = [start with { Target = Math.Round(target, 2) }],
        };
    }

    /// <param name="hold">From <see cref="Draw"/>.</param>
    /// <param name="trace">Of that scenario.</param>
    /// <param name="cycleBeyondReach">From <see cref="CycleBeyondReach"/>, which is slow.</param>
    /// <param name="stopped">Whether a fault stopped the rig.</param>
    public static SetpointHoldResult Judge(Scenario hold, List<TracePoint> trace, double cycleBeyondReach, bool stopped)
    {
        double trueTarget = TrueTarget(hold);
        double[] errors = [.. trace.Skip(hold.ScoreFrom).Select(point => point.Outlet - trueTarget)];
        return new SetpointHoldResult(
            hold.Name,
            hold.Pairing,
            errors.Average(),
            errors.Max() - errors.Min(),
            cycleBeyondReach,
            trace.Exists(point => point.CalledOutOfReach),
            stopped
        );
    }

    public static SetpointHoldResult Run(Scenario hold)
    {
        var trial = new ScenarioTrial(hold, gains: null);
        trial.Run();
        return Judge(hold, trial.Trace, CycleBeyondReach(hold), trial.Stopped);
    }

    /// <summary>An outlet is a mix of the two inlets, so it follows the bath by the share that it takes from it.</summary>
    public static double CycleBeyondReach(Scenario hold)
    {
        double target = TrueTarget(hold);
        ScenarioEvent state = hold.Events[0];
        var reach = new PlantReachableRange(hold, state);
        double swing =
            hold.Rig.BathSwing * (target - state.ColdSupply!.Value) / (state.HotSupply!.Value - state.ColdSupply.Value);
        return Math.Max(0, reach.Low + swing - target) + Math.Max(0, target - (reach.High - swing));
    }

    private static double TrueTarget(Scenario hold) => hold.Events[0].Target!.Value - HeldOffset(hold);

    private static double HeldOffset(Scenario scenario)
    {
        var bench = new VirtualBench(scenario.Rig.Settings(), scenario.Rig, scenario.Seed);
        return bench.Probes[(int)scenario.Outlet.Outlet()].Offset;
    }
}
