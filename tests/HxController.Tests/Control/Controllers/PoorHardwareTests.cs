using HxController.VirtualRig;

namespace HxController.Tests.Control.Controllers;

/// <summary>The default controller, with meters, probes and pumps that do their job badly.</summary>
public sealed class PoorHardwareTests
{
    private const string Auto = """{"mode":"auto"}""";

    [Fact]
    public void Meters_that_jitter_by_45_percent_do_not_shake_the_outlet() =>
        AssertHolds(
            40,
            TestRig.Built(TestRig.Typical(build => build.Hot.MeterJitter = build.Cold.MeterJitter = 0.45), Auto)
        );

    [Fact]
    public void It_holds_the_target_when_15_percent_of_the_reads_fail() =>
        AssertHolds(40, TestRig.Built(TestRig.Typical(build => build.ProbeFailures = 0.15), Auto));

    [Fact]
    public void It_holds_the_target_with_a_pump_that_needs_a_kick_to_start() =>
        AssertHolds(40, TestRig.Built(TestRig.Typical(build => build.Cold.BreakawayDuty = 0.65), Auto));

    [Fact]
    public void Below_the_range_that_the_meter_is_said_to_have_it_goes_on_by_the_pumps_curve()
    {
        AsBuiltRig build = TestRig.Typical(build => build.Cold.MeterFloor = 1);
        SimulatedRig rig = TestRig.Built(build, """{"settings":{"meterMinFlow":1}}""");
        rig.Do("""{"mode":"auto","target":43}""");
        AssertHolds(43, rig);
        Assert.InRange(rig.Bench.Plant.Cold.Flow, 0.3, 0.95);
    }

    [Fact]
    public void Where_a_meter_falls_silent_unexpectedly_it_stays_just_above_and_calls_the_target_out_of_reach()
    {
        AsBuiltRig build = TestRig.Typical(build => build.Cold.MeterFloor = 0.7);
        SimulatedRig rig = TestRig.Built(build, """{"mode":"auto","target":46}""");
        rig.Run(1500);
        Assert.All(rig.Record(300, () => rig.Bench.Plant.Cold.Flow), flow => Assert.InRange(flow, 0.7, 0.8));
        Assert.True(rig.Sample.IsOutOfReach);
    }

    private static void AssertHolds(double target, SimulatedRig rig)
    {
        rig.Run(600);
        Assert.All(rig.Record(300, () => rig.Bench.Plant.Cold.Outlet), outlet => Assert.Equal(target, outlet, 0.4));
    }
}
