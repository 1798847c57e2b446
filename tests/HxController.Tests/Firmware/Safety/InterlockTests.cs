using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Safety;

/// <summary>What stops a rig, and what lets it start again. docs/safety.md lists the cases.</summary>
public sealed class InterlockTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void After_a_power_cut_pumps_run_only_if_resuming_is_set(bool resume)
    {
        SimulatedRig rig = TestRig.Running(new RigSettings { Resume = resume });
        rig.PowerCycle();
        Assert.True(rig.OutputsAreOff());
        rig.Run(30);
        Assert.Equal(resume, !rig.IsSafe());
        Assert.Equal(["stoppedWhileRunning"], rig.FaultNames());
    }

    [Fact]
    public void Hot_water_stops_the_rig_and_latches_until_it_is_3_K_cooler()
    {
        SimulatedRig rig = TestRig.Running();
        rig.Bench.Plant.Hot.Supply = 65;
        rig.SecondsUntil(() => rig.Probe(ProbeRole.HotIn).Celsius > 60.1);
        Assert.InRange(rig.SecondsUntil(rig.IsSafe), 0, 3);
        Assert.Contains("Cool the bath", rig.Try("""{"mode":"auto"}"""));

        rig.Bench.Plant.Hot.Supply = 58;
        rig.Run(100);
        rig.PowerCycle();
        rig.Step();
        Assert.Contains("57 C or less", rig.Try("""{"clearFaults":true}"""));
        rig.Bench.Plant.Hot.Supply = 56.5;
        rig.Run(100);
        Assert.Equal(["overTemperature"], rig.FaultNames());
        rig.Choose("Faults");
        Assert.Contains("Cool the bath", rig.Screen());
        rig.Press(Pin.ButtonOk, Pin.ButtonOk);
        Assert.Empty(rig.FaultNames());
        Assert.True(rig.IsSafe());
    }

    [Fact]
    public void The_temperature_limit_is_never_below_the_target()
    {
        SimulatedRig rig = TestRig.New();
        rig.Do("""{"target":55}""");

        Assert.Equal(
            "maxTemperature 45 is below the target, 55; lower the target first",
            rig.Try("""{"settings":{"maxTemperature":45}}""")
        );
        Assert.Equal("target 61 is above maxTemperature, 60; choose a lower target", rig.Try("""{"target":61}"""));
        Assert.Equal((55, 60), (rig.Value(Field.Target), rig.Firmware.Status.Settings.MaxTemperature));
        rig.Do("""{"target":40,"settings":{"maxTemperature":45}}""");
    }

    [Fact]
    public void A_provisioned_limit_lowers_a_stored_target()
    {
        SimulatedRig rig = TestRig.New();
        rig.Do("""{"target":55}""");
        rig.Flash.Write(SettingsStore.ProvisionFile, Ascii.Bytes("""{"v":1,"settings":{"maxTemperature":45}}"""));

        rig.PowerCycle();
        rig.Step();

        Assert.Equal(45, rig.Value(Field.Target));
    }

    [Fact]
    public void A_pump_that_loses_its_flow_stops_within_10_s()
    {
        SimulatedRig rig = TestRig.Running();
        rig.Bench.Plant.Hot.IsBlocked = true;
        Assert.InRange(rig.SecondsUntil(rig.IsSafe), 5, 10);
        Assert.Equal(["hotNoFlow"], rig.FaultNames());
    }

    [Fact]
    public void A_pump_that_starts_dry_stops_after_its_priming_time()
    {
        SimulatedRig rig = TestRig.New();
        rig.Bench.Plant.Hot.IsBlocked = true;
        rig.Do("""{"clearFaults":true,"mode":"auto"}""");
        Assert.Equal(20, rig.SecondsUntil(rig.IsSafe));
    }

    [Fact]
    public void The_emergency_stop_is_sensed_and_its_release_starts_nothing()
    {
        SimulatedRig rig = TestRig.Running();
        rig.Bench.Wiring.Write(Pin.StopReleased, false);
        Assert.Equal(1, rig.SecondsUntil(rig.IsSafe));
        Assert.Contains("Emergency stop", rig.Try("""{"mode":"manual"}"""));
        rig.Bench.Wiring.Write(Pin.StopReleased, true);
        rig.Run(30);
        Assert.True(rig.IsSafe() && rig.Sample.Faults.IsEmpty);
        rig.Do("""{"mode":"auto"}""");
        Assert.True(rig.Bench.Wiring.PumpsHavePower);
    }

    [Fact]
    public void A_stop_pressed_and_released_between_two_ticks_still_stops_the_rig()
    {
        SimulatedRig rig = TestRig.Running();
        rig.Bench.Wiring.Write(Pin.StopReleased, false);
        rig.Firmware.Supervisor.Step();
        rig.Firmware.Supervisor.Step();
        rig.Bench.Wiring.Write(Pin.StopReleased, true);
        rig.Run(2);
        Assert.True(rig.IsSafe());
    }
}
