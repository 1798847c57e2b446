using HxController.Simulation.Generators;
using HxController.Simulation.Scenarios;
using HxController.Simulation.Trials;
using HxController.VirtualRig;

namespace HxController.Tests.Control.Controllers;

/// <summary>The default controller, on rigs that differ from what it has been told.</summary>
public sealed class AsBuiltRigTests
{
    private const string Auto = """{"mode":"auto"}""";

    [Theory]
    [InlineData("AsBuilt")]
    [InlineData("Untold")]
    public void A_cold_start_ends_on_target(string family)
    {
        IEnumerable<Scenario> holds = Enumerable
            .Range(0, 24)
            .Select(index => SetpointHoldTrial.Draw(Enum.Parse<RigFamily>(family), index, seed: 77));
        Assert.All(holds.Select(SetpointHoldTrial.Run), hold => Assert.True(hold.Passed, hold.ToString()));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(3)]
    public void A_wrong_model_does_not_cost_the_target(double films)
    {
        SimulatedRig rig = TestRig.Built(
            TestRig.Typical(build => build.UaFactor = films),
            """{"mode":"auto","target":32}"""
        );
        rig.Run(600);
        Assert.All(rig.Record(300, () => rig.Bench.Plant.Cold.Outlet), outlet => Assert.Equal(32, outlet, 0.2));
    }

    [Fact]
    public void The_published_terms_answer_an_error_and_rest_without_one()
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(), Auto);
        rig.Run(600);
        Assert.Equal(0, rig.Record(150, () => rig.Value(Field.PTerm)).Average(), 0.003);
        Assert.True(rig.Sample.IsKnown(Field.ITerm) && rig.Sample.IsKnown(Field.DTerm));

        // Nothing in the model explains this, so only feedback can answer: too warm calls for more cold water.
        double duty = rig.Value(Field.ColdPump);
        rig.Probe(ProbeRole.ColdOut).Offset = 2;
        rig.Run(3);
        Assert.True(rig.Value(Field.PTerm) > 0.003 && rig.Value(Field.DTerm) > 0);
        rig.Run(600);
        Assert.Equal(38, rig.Record(150, () => rig.Bench.Plant.Cold.Outlet).Average(), 0.1);
        Assert.True(rig.Value(Field.ColdPump) > duty);
    }

    [Theory]
    [InlineData(true, 450, "model")]
    [InlineData(true, 5880, "pid")]
    [InlineData(false, 5880, "model")]
    public void A_dead_band_above_minDuty_neither_trips_nor_stalls(bool meters, double meterFactor, string controller)
    {
        AsBuiltRig build = TestRig.Typical(build =>
            (build.FlowMeters, build.MeterFactor, build.Cold.DeadBand) = (meters, meterFactor, 0.37)
        );
        SimulatedRig rig = TestRig.Built(
            build,
            $$$"""{"mode":"auto","target":42,"settings":{"controller":"{{{controller}}}"}}"""
        );
        rig.Run(30);
        Assert.All(rig.Record(1500, () => rig.Bench.Plant.Cold.Flow), flow => Assert.True(flow > 0.1));
        Assert.Equal(42, rig.Record(300, () => rig.Bench.Plant.Cold.Outlet).Average(), 0.3);
        Assert.Empty(rig.FaultNames());
    }

    [Fact]
    public void Out_of_reach_is_said_only_once_the_outlet_has_settled_at_the_best_flow()
    {
        SimulatedRig rig = TestRig.Built(
            TestRig.Typical(),
            """{"mode":"auto","pump":"hot","coldPump":0.5,"target":50}"""
        );
        rig.SecondsUntil(() => rig.Sample.IsOutOfReach);
        double best = rig.Bench.Plant.Cold.Outlet;
        Assert.Equal(1, rig.Value(Field.HotPump), 0.01);
        Assert.Equal(best, rig.Value(Field.ReachHigh), 0.3);
        Assert.All(rig.Record(600, () => rig.Bench.Plant.Cold.Outlet), outlet => Assert.True(outlet < best + 0.6));
    }

    [Fact]
    public void A_target_that_only_a_flow_in_between_reaches_is_found()
    {
        // The tube turns turbulent late and sharply, so the hot outlet is coolest part of the way up.
        AsBuiltRig build = TestRig.Typical(build =>
        {
            (build.Hot.Film, build.Hot.TransitionStart, build.Hot.TransitionEnd) = (FilmLaw.Blend, 4000, 6400);
            (build.Hot.DeadBand, build.Length) = (0.15, 4);
        });
        var start = new ScenarioEvent { At = 0, OtherPump = 0.8 };
        var scenario = new Scenario
        {
            Outlet = Side.Hot,
            Pump = Side.Hot,
            Rig = build,
            Duration = 1,
            Events = [start],
        };
        var reach = new PlantReachableRange(scenario, ScenarioEvent.Accumulate([start]).Single());
        double target = Math.Round(reach.Low + 0.5, 2);
        Assert.True(target < Math.Min(reach.Curve[0].Outlet, reach.Curve[^1].Outlet) - 0.5);

        SimulatedRig rig = TestRig.Built(
            build,
            $$"""{"mode":"auto","outlet":"hotOut","pump":"hot","coldPump":0.8,"target":{{target}}}"""
        );
        Assert.DoesNotContain(true, rig.Record(1800, () => rig.Sample.IsOutOfReach));
        Assert.Equal(target, rig.Record(300, () => rig.Bench.Plant.Hot.Outlet).Average(), 0.3);
    }

    [Theory]
    [InlineData(36, 43)]
    [InlineData(43, 36)]
    public void A_new_target_that_comes_with_a_changeover_is_not_overshot(double from, double to)
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(), $$"""{"mode":"auto","target":{{from}}}""");
        rig.Run(900);
        rig.Do($$"""{"arrangement":"parallel","target":{{to}}}""");
        List<double> outlets = rig.Record(400, () => rig.Bench.Plant.Cold.Outlet);
        Assert.InRange(outlets.Max(outlet => Math.Sign(to - from) * (outlet - to)), -0.2, 1.5);
        Assert.Equal(to, outlets[^1], 0.3);
    }
}
