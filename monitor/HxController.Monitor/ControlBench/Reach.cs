using HxController.VirtualRig;

namespace HxController.Monitor.ControlBench;

/// <summary>What a scenario's rig can really reach, found on the plant itself with no controller.</summary>
internal static class Reach
{
    public const double UsualOtherPump = 0.55;

    /// <summary>The state of affairs after each event, with nothing left unsaid.</summary>
    public static IEnumerable<ScenarioEvent> Accumulate(IEnumerable<ScenarioEvent> events)
    {
        var state = new ScenarioEvent
        {
            At = 0,
            OtherPump = UsualOtherPump,
            HotSupply = 55,
            ColdSupply = 20,
            Arrangement = "counter",
        };
        foreach (ScenarioEvent change in events)
        {
            yield return state = new ScenarioEvent
            {
                At = change.At,
                Target = change.Target ?? state.Target,
                OtherPump = change.OtherPump ?? state.OtherPump,
                HotSupply = change.HotSupply ?? state.HotSupply,
                ColdSupply = change.ColdSupply ?? state.ColdSupply,
                Arrangement = change.Arrangement ?? state.Arrangement,
            };
        }
    }

    public static bool[] OfTargets(Scenario scenario) =>
        [
            .. Accumulate(scenario.Events)
                .Select(state =>
                    Range(scenario, state) is var (low, high) && state.Target >= low && state.Target <= high
                ),
        ];

    public static (double Low, double High) Range(Scenario scenario, ScenarioEvent state)
    {
        var settings = new RigSettings { Length = scenario.Rig.Length };
        var plant = new Plant(settings.Pipe())
        {
            UaFactor = scenario.Rig.UaFactor,
            PumpFactor = scenario.Rig.PumpFactor,
            ValvePosition = state.Arrangement == "counter" ? 1 : 0,
        };
        (plant.Hot.Supply, plant.Cold.Supply) = (state.HotSupply!.Value, state.ColdSupply!.Value);
        List<double> outlets = [];
        for (int point = 0; point <= 40; point++)
        {
            double duty = settings.MinDuty + (settings.MaxDuty - settings.MinDuty) * point / 40,
                other = state.OtherPump!.Value;
            for (int step = 0; step < (point == 0 ? 400 : 120); step++)
                plant.Advance(scenario.Pump == "hot" ? duty : other, scenario.Pump == "hot" ? other : duty, 2);
            outlets.Add((scenario.Outlet == "hotOut" ? plant.Hot : plant.Cold).Outlet);
        }

        return (outlets.Min(), outlets.Max());
    }
}
