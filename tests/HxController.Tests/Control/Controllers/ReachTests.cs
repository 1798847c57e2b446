using System.Text.Json.Nodes;
using HxController.Control;
using HxController.Simulation.Scenarios;
using HxController.VirtualRig;

namespace HxController.Tests.Control.Controllers;

/// <summary>Targets at the edge of what a rig can do.</summary>
public sealed class ReachTests
{
    [Theory]
    [InlineData(24, "Lower the hot flow")]
    [InlineData(53, "Raise the hot flow")]
    public void A_target_out_of_reach_is_said_to_be_and_gets_the_best_flow(double target, string advice)
    {
        Scenario scenario = ScenarioFile.BuiltIn()[0];
        var reach = new PlantReachableRange(
            scenario,
            ScenarioEvent.Accumulate([new ScenarioEvent { At = 0 }]).Single(),
            intervals: 400
        );
        (double low, double high) = (reach.Low, reach.High);
        SimulatedRig rig = TestRig.Running();

        void AssertEndIsKnown(bool isLow) =>
            Assert.Equal(isLow ? low : high, rig.Value(isLow ? Field.ReachLow : Field.ReachHigh), 0.3);

        // An end is known while the pump is there. From elsewhere it is an estimate.
        rig.Do($$"""{"target":{{(target < low ? high + 2 : low - 2)}}}""");
        rig.Run(600);
        AssertEndIsKnown(isLow: target > low);
        rig.Do($$"""{"target":{{target}}}""");
        rig.Run(600);
        AssertEndIsKnown(isLow: target < low);
        Assert.Equal(Math.Clamp(target, low, high), rig.Bench.Plant.Cold.Outlet, 0.1);
        Assert.True(rig.Sample.IsOutOfReach);
        Assert.Equal(high - low, rig.Value(Field.ReachHigh) - rig.Value(Field.ReachLow), 1.0);
        rig.SecondsUntil(() => rig.Screen().Contains(advice, StringComparison.Ordinal), 10);
        rig.Do("""{"target":40}""");
        Assert.InRange(rig.SecondsUntil(() => Math.Abs(rig.Bench.Plant.Cold.Outlet - 40) < 0.5), 1, 45);
    }

    [Fact]
    public void It_holds_targets_on_both_sides_of_the_reversal_where_the_tube_turns_turbulent()
    {
        SimulatedRig rig = TestRig.Running();
        rig.Do("""{"outlet":"hotOut","pump":"hot","coldPump":0.5}""");
        ScenarioEvent state = ScenarioEvent.Accumulate([new ScenarioEvent { At = 0, OtherPump = 0.5 }]).Single();
        double lowest = new PlantReachableRange(
            ScenarioFile.BuiltIn().Single(scenario => scenario.Name == "hot-by-hot"),
            state
        )
            .Curve[0]
            .Outlet;
        foreach (double target in new[] { 44, 37.5, 40, 36.5, 38.5, 46 })
        {
            rig.Do($$"""{"target":{{target}}}""");
            if (target < lowest - 0.3)
                rig.SecondsUntil(() => rig.Sample.IsOutOfReach, 900);
            else
                rig.Run(300);
            Assert.Equal(Math.Max(target, lowest), rig.Bench.Plant.Hot.Outlet, 0.15);
        }
    }
}
