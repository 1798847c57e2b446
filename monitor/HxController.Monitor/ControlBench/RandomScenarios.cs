namespace HxController.Monitor.ControlBench;

/// <summary>Rigs and events drawn from a seed, with every target in the middle 80% of what that rig can reach at the time.</summary>
internal static class RandomScenarios
{
    private const int Warmup = 900,
        Spacing = 300,
        Changes = 5;

    public static List<Scenario> Draw(int count, int seed) =>
        [.. Enumerable.Range(0, count).AsParallel().AsOrdered().Select(index => One(index, seed))];

    public static Scenario One(int index, int seed)
    {
        var random = new Random(seed * 1000 + index);
        double Between(double low, double high) => Math.Round(low + (high - low) * random.NextDouble(), 2);
        var scenario = new Scenario
        {
            Name = $"random-{index + 1}",
            Outlet = Names.Outlets[1 - index % 2],
            Pump = Names.Pumps[1 - index / 2 % 2],
            Rig = new ScenarioRig
            {
                Length = Between(1.3, 5),
                UaFactor = Between(0.7, 1.3),
                PumpFactor = Between(0.85, 1.15),
                ProbeLag = Between(3, 12),
                FlowMeters = random.Next(4) > 0,
            },
            Seed = random.Next(),
            Duration = Warmup + Changes * Spacing,
            ScoreFrom = Warmup,
            Events = [],
        };

        List<ScenarioEvent> events = [];
        for (int number = 0; number <= Changes; number++)
        {
            var change = new ScenarioEvent { At = number == 0 ? 0 : Warmup + (number - 1) * Spacing };
            int kind = number == 0 ? -1 : random.Next(10);
            change = kind switch
            {
                -1 => change with
                {
                    OtherPump = Between(0.35, 0.8),
                    HotSupply = Between(50, 57),
                    ColdSupply = Between(16, 23),
                    Arrangement = Names.Arrangements[random.Next(2)],
                },
                5 => change with { HotSupply = Between(50, 57) },
                6 => change with { ColdSupply = Between(16, 23) },
                7 or 8 => change with { OtherPump = Between(0.35, 0.8) },
                9 => change with
                {
                    Arrangement = Reach.Accumulate(events).Last().Arrangement == "counter" ? "parallel" : "counter",
                },
                _ => change,
            };
            ScenarioEvent state = Reach.Accumulate([.. events, change]).Last();
            (double low, double high) = Reach.Range(scenario, state);
            (low, high) = (low + 0.1 * (high - low), high - 0.1 * (high - low));
            events.Add(
                kind >= 5 && state.Target >= low && state.Target <= high
                    ? change
                    : change with
                    {
                        Target = Between(low, high),
                    }
            );
        }

        return scenario with
        {
            Events = events,
        };
    }
}
