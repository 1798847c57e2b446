namespace HxController.Simulation.Scenarios;

/// <summary>What changes at one second of a scenario. Whatever is null stays as it was.</summary>
internal sealed record ScenarioEvent
{
    private static readonly ScenarioEvent Start = new()
    {
        At = 0,
        OtherPump = 0.55,
        HotSupply = 55,
        ColdSupply = 20,
        Arrangement = Thermal.Arrangement.Counter,
    };

    public required int At { get; init; }

    public double? Target { get; init; }

    public double? OtherPump { get; init; }

    public double? HotSupply { get; init; }

    public double? ColdSupply { get; init; }

    public Arrangement? Arrangement { get; init; }

    /// <summary>The complete state after each event, with no null values.</summary>
    public static IEnumerable<ScenarioEvent> Accumulate(IEnumerable<ScenarioEvent> events)
    {
        ScenarioEvent state = Start;
        foreach (ScenarioEvent change in events)
            yield return state = state.Then(change);
    }

    public ScenarioEvent Then(ScenarioEvent change) =>
        new()
        {
            At = change.At,
            Target = change.Target ?? Target,
            OtherPump = change.OtherPump ?? OtherPump,
            HotSupply = change.HotSupply ?? HotSupply,
            ColdSupply = change.ColdSupply ?? ColdSupply,
            Arrangement = change.Arrangement ?? Arrangement,
        };
}
