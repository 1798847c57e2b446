using HxController.Simulation.Generators;
using HxController.Simulation.Scenarios;
using HxController.Simulation.Trials;

namespace HxController.Tests.Control.Controllers;

/// <summary>Rare random rigs, on which the hot pump holds the hot outlet near the flow where its film turns turbulent.</summary>
public sealed class HardRigTests
{
    [Fact]
    public void A_search_skips_no_flow_while_the_pump_curve_is_learned() => AssertHolds(323);

    [Fact]
    public void A_fast_approach_that_ends_short_of_the_target_does_not_put_off_the_search() => AssertHolds(691);

    [Fact]
    public void A_miss_that_cycles_with_the_bath_does_not_put_off_the_search() => AssertHolds(499, RigFamily.Untold);

    [Fact]
    public void A_search_does_not_take_a_probe_test_for_a_flow_that_passes_the_target()
    {
        // The high flows overload the bath, which takes a quarter of an hour to recover.
        Scenario hold = SetpointHoldTrial.Draw(RigFamily.AsBuilt, 447, seed: 2026) with { ScoreFrom = 40 * 60 };
        var trial = new ScenarioTrial(hold, gains: null);
        trial.Run();
        int leftTop = trial.Trace.FindIndex(15 * 60, point => point.Duty < 0.8);
        Assert.All(trial.Trace.Skip(leftTop), point => Assert.True(point.Duty < 0.9));
        Assert.True(SetpointHoldTrial.Judge(hold, trial.Trace, cycleBeyondReach: 0, trial.Stopped).Passed);
    }

    [Fact]
    public void A_pump_without_a_meter_does_not_go_back_to_a_duty_at_which_it_stalled()
    {
        Scenario scenario = RandomScenarioGenerator.One(RigFamily.AsBuilt, 23, seed: 2026);
        Assert.False(scenario.Rig.FlowMeters);
        var trial = new ScenarioTrial(scenario, gains: null);
        trial.Run();

        // It stalls once, before the changeover at 1,500 s.
        Assert.All(trial.Trace.Skip(1500), point => Assert.True(point.Duty > scenario.Rig.Hot.DeadBand));
        Assert.Equal(trial.Trace[^1].Target, trial.Trace[^1].Outlet, 0.6);
    }

    private static void AssertHolds(int index, RigFamily family = RigFamily.AsBuilt)
    {
        SetpointHoldResult result = SetpointHoldTrial.Run(SetpointHoldTrial.Draw(family, index, seed: 2026));
        Assert.True(result.Passed, result.ToString());
    }
}
