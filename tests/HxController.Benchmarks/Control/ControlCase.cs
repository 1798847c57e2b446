using HxController.Simulation.Generators;
using HxController.Simulation.Scenarios;
using HxController.Simulation.Trials;

namespace HxController.Benchmarks;

/// <summary>How one case went. The hold's result is null for a scenario of steps and upsets.</summary>
internal sealed record CaseResult(RigFamily Family, ControlScore Score, SetpointHoldResult? Hold)
{
    /// <summary>
    /// What the tuner makes small. A unit is a factor of e in IAE, so 0.1 is about 10%. The probe's offset is left out of
    /// the IAE, since no tuning can change it.
    /// </summary>
    public double Cost => 0.01 * Score.PumpTravel + (Hold == null ? StepCost(Score) : HoldCost(Hold));

    // The 50 K·s keep the easiest scenarios from counting most. Overshoot costs from 0.5 K on.
    private static double StepCost(ControlScore score) =>
        Math.Log(score.IaeLessOffset + 50) + 0.4 * Math.Clamp(score.Overshoot - 0.5, 0, 3);

    // A span costs from half of what counts as hunting.
    private static double HoldCost(SetpointHoldResult hold) =>
        2 * Math.Clamp(hold.Span - hold.CycleBeyondReach - 0.3, 0, 0.7)
        + Math.Min(Math.Abs(hold.MeanError), 0.5)
        + (hold.CalledOutOfReach ? 0.5 : 0);
}

/// <summary>A random scenario or hold, drawn once and run many times.</summary>
internal sealed record ControlCase(RigFamily Family, Scenario Scenario, double? CycleBeyondReach)
{
    /// <summary>So many scenarios and so many holds for each of the two real families, and half as many ideal scenarios.</summary>
    public static List<ControlCase> Draw(int count, int seed) =>
        [
            .. Steps(RigFamily.AsBuilt, count, seed),
            .. Steps(RigFamily.Untold, count, seed),
            .. Steps(RigFamily.Ideal, count / 2, seed),
            .. Holds(RigFamily.AsBuilt, count, seed),
            .. Holds(RigFamily.Untold, count, seed),
        ];

    public static IEnumerable<ControlCase> BuiltIn() =>
        ScenarioFile.BuiltIn().Select(scenario => new ControlCase(RigFamily.Ideal, scenario, null));

    public static List<CaseResult> RunAll(List<ControlCase> cases, Contender contender) =>
        [.. cases.AsParallel().AsOrdered().Select(each => each.Run(contender))];

    public CaseResult Run(Contender contender)
    {
        var trial = new DirectTrial(Scenario, contender);
        ControlScore score = trial.Run();
        SetpointHoldResult? hold = CycleBeyondReach is { } cycle
            ? SetpointHoldTrial.Judge(Scenario, trial.Trace, cycle, false)
            : null;
        return new CaseResult(Family, score, hold);
    }

    private static IEnumerable<ControlCase> Steps(RigFamily family, int count, int seed) =>
        RandomScenarioGenerator.Draw(family, count, seed).Select(scenario => new ControlCase(family, scenario, null));

    private static ParallelQuery<ControlCase> Holds(RigFamily family, int count, int seed) =>
        ParallelEnumerable
            .Range(0, count)
            .AsOrdered()
            .Select(index => SetpointHoldTrial.Draw(family, index, seed))
            .Select(hold => new ControlCase(family, hold, SetpointHoldTrial.CycleBeyondReach(hold)));
}
