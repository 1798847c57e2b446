using HxController.Simulation.Scenarios;
using HxController.VirtualRig;

namespace HxController.Simulation.Generators;

/// <summary>
/// Rigs and events drawn from a seed, with every target in the middle 80% of what that rig can reach at the time.
/// </summary>
internal static class RandomScenarioGenerator
{
    private const int Warmup = 900;
    private const int Spacing = 300;
    private const int Changes = 5;

    // A 10 L tank would be spent before the scoring starts.
    private const double TankLitres = 100;
    private const double JoulesPerLitreKelvin = 4120;
    private const double TankJoulesPerKelvin = TankLitres * JoulesPerLitreKelvin;

    private static readonly (Side Outlet, Side Pump)[] Pairings =
    [
        (Side.Cold, Side.Cold),
        (Side.Hot, Side.Cold),
        (Side.Cold, Side.Hot),
        (Side.Hot, Side.Hot),
    ];

    public static List<Scenario> Draw(RigFamily family, int count, int seed) =>
        [.. Enumerable.Range(0, count).AsParallel().AsOrdered().Select(index => One(family, index, seed))];

    public static Scenario One(RigFamily family, int index, int seed)
    {
        var random = new ScenarioRandom(seed, index);
        Scenario scenario = WithoutEvents(family, index, random) with
        {
            Duration = Warmup + Changes * Spacing,
            ScoreFrom = Warmup,
        };
        if (family != RigFamily.Ideal && random.OneIn(10))
            (scenario.Rig.Bath, scenario.Rig.BathVolume) = (BathKind.Tank, TankLitres);

        List<ScenarioEvent> events = [];
        ScenarioEvent state = new() { At = 0 };
        for (int number = 0; number <= Changes; number++)
        {
            int at = number == 0 ? 0 : Warmup + (number - 1) * Spacing;
            ScenarioEvent? disturbance =
                number == 0 ? Start(scenario, random) : Disturbance(scenario, state, at, random);
            ScenarioEvent change = disturbance ?? new ScenarioEvent { At = at };
            state = state.Then(change);

            var reach = new PlantReachableRange(scenario, state);
            bool keepsTarget = disturbance != null && state.Target >= reach.At(0.1) && state.Target <= reach.At(0.9);
            if (family != RigFamily.Ideal && change.Arrangement != null && random.OneIn(2))
                keepsTarget = false;
            events.Add(keepsTarget ? change : change with { Target = random.Between(reach.At(0.1), reach.At(0.9)) });
            state = state.Then(events[^1]);
            if (scenario.Rig.Bath == BathKind.Tank)
                state = AfterCooling(state, reach, number == 0 ? Warmup : Spacing);
        }

        return scenario with
        {
            Events = events,
        };
    }

    /// <summary>A rig, and one of the four pairings in turn.</summary>
    public static Scenario WithoutEvents(RigFamily family, int index, ScenarioRandom random) =>
        new()
        {
            Name = $"random-{index + 1}",
            Outlet = Pairings[index % Pairings.Length].Outlet,
            Pump = Pairings[index % Pairings.Length].Pump,
            Rig = RandomRigGenerator.Draw(family, random),
            Seed = random.Seed(),
            Duration = 1,
            Events = [],
        };

    /// <summary>The first event, as yet with no target.</summary>
    public static ScenarioEvent Start(Scenario scenario, ScenarioRandom random) =>
        new()
        {
            At = 0,
            OtherPump = OtherDuty(scenario, random),
            HotSupply = random.Between(50, 57),
            ColdSupply = random.Between(16, 23),
            Arrangement = random.Below(2) == 0 ? Arrangement.Parallel : Arrangement.Counter,
        };

    // Null half of the time, when only the target changes.
    private static ScenarioEvent? Disturbance(Scenario scenario, ScenarioEvent state, int at, ScenarioRandom random) =>
        random.Below(10) switch
        {
            5 => new() { At = at, HotSupply = random.Between(50, 57) },
            6 => new() { At = at, ColdSupply = random.Between(16, 23) },
            7 or 8 => new() { At = at, OtherPump = OtherDuty(scenario, random) },
            9 => new()
            {
                At = at,
                Arrangement = state.Arrangement == Arrangement.Counter ? Arrangement.Parallel : Arrangement.Counter,
            },
            _ => null,
        };

    // Whoever sets the other pump sets it where water flows.
    private static double OtherDuty(Scenario scenario, ScenarioRandom random) =>
        random.Between(Math.Max(0.35, scenario.Rig.Stream(scenario.Pump.Other()).DeadBand + 0.05), 0.8);

    private static ScenarioEvent AfterCooling(ScenarioEvent state, PlantReachableRange reach, double seconds)
    {
        double load = reach.Curve.MinBy(point => Math.Abs(point.Outlet - state.Target!.Value)).Load;
        return state with { HotSupply = state.HotSupply - load * seconds / TankJoulesPerKelvin };
    }
}
