using HxController.Simulation.Scenarios;
using HxController.VirtualRig;

namespace HxController.Simulation.Drawing;

/// <summary>
/// Rigs and events drawn from a seed, with every target in the middle 80% of what that rig can reach at the time.
/// </summary>
internal static class RandomScenarios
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
        var dice = new Dice(seed, index);
        Scenario scenario = Unscripted(family, index, dice) with
        {
            Duration = Warmup + Changes * Spacing,
            ScoreFrom = Warmup,
        };
        if (family != RigFamily.Ideal && dice.OneIn(10))
            (scenario.Rig.Bath, scenario.Rig.BathVolume) = (BathKind.Tank, TankLitres);

        List<ScenarioEvent> events = [];
        ScenarioEvent state = new() { At = 0 };
        for (int number = 0; number <= Changes; number++)
        {
            int at = number == 0 ? 0 : Warmup + (number - 1) * Spacing;
            ScenarioEvent? upset = number == 0 ? Start(scenario, dice) : Upset(scenario, state, at, dice);
            ScenarioEvent change = upset ?? new ScenarioEvent { At = at };
            state = state.Then(change);

            var reach = new TrueReach(scenario, state);
            bool keepsTarget = upset != null && state.Target >= reach.At(0.1) && state.Target <= reach.At(0.9);
            if (family != RigFamily.Ideal && change.Arrangement != null && dice.OneIn(2))
                keepsTarget = false;
            events.Add(keepsTarget ? change : change with { Target = dice.Between(reach.At(0.1), reach.At(0.9)) });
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
    public static Scenario Unscripted(RigFamily family, int index, Dice dice) =>
        new()
        {
            Name = $"random-{index + 1}",
            Outlet = Pairings[index % Pairings.Length].Outlet,
            Pump = Pairings[index % Pairings.Length].Pump,
            Rig = RandomRigs.Draw(family, dice),
            Seed = dice.Seed(),
            Duration = 1,
            Events = [],
        };

    /// <summary>The first event, as yet with no target.</summary>
    public static ScenarioEvent Start(Scenario scenario, Dice dice) =>
        new()
        {
            At = 0,
            OtherPump = OtherDuty(scenario, dice),
            HotSupply = dice.Between(50, 57),
            ColdSupply = dice.Between(16, 23),
            Arrangement = dice.Below(2) == 0 ? Arrangement.Parallel : Arrangement.Counter,
        };

    // Null half of the time, when only the target changes.
    private static ScenarioEvent? Upset(Scenario scenario, ScenarioEvent state, int at, Dice dice) =>
        dice.Below(10) switch
        {
            5 => new() { At = at, HotSupply = dice.Between(50, 57) },
            6 => new() { At = at, ColdSupply = dice.Between(16, 23) },
            7 or 8 => new() { At = at, OtherPump = OtherDuty(scenario, dice) },
            9 => new()
            {
                At = at,
                Arrangement = state.Arrangement == Arrangement.Counter ? Arrangement.Parallel : Arrangement.Counter,
            },
            _ => null,
        };

    // Whoever sets the other pump sets it where water flows.
    private static double OtherDuty(Scenario scenario, Dice dice) =>
        dice.Between(Math.Max(0.35, scenario.Rig.On(scenario.Pump.Other()).DeadBand + 0.05), 0.8);

    private static ScenarioEvent AfterCooling(ScenarioEvent state, TrueReach reach, double seconds)
    {
        double load = reach.Curve.MinBy(point => Math.Abs(point.Outlet - state.Target!.Value)).Load;
        return state with { HotSupply = state.HotSupply - load * seconds / TankJoulesPerKelvin };
    }
}
