using HxController.Firmware;
using HxController.Simulation.Generators;
using HxController.Simulation.Trials;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Safety;

/// <summary>Sensors that fail quietly, on the as-built rig.</summary>
public sealed class QuietFailureTests
{
    private const string Manual = """{"mode":"manual","hotPump":0.7,"coldPump":0.45}""";

    [Theory]
    [InlineData("held outlet falls out", 120)]
    [InlineData("other outlet falls out", 120)]
    [InlineData("hot inlet falls out", 120)]
    [InlineData("held outlet freezes", 120)]
    [InlineData("held outlet falls out with the cold inlet missing", 120)]
    [InlineData("held outlet falls out with the other outlet missing", 120)]
    [InlineData("held outlet falls out in a changeover", 120)]
    [InlineData("held outlet falls out before a start", 180)]
    [InlineData("cold pump dry, 15 Hz", 120)]
    [InlineData("cold pump dry, 50 Hz", 120)]
    [InlineData("hot pump dry, 50 Hz", 120)]
    public void A_quiet_failure_is_named_and_makes_the_rig_safe(string name, int seconds)
    {
        SensorFailure failure = SensorFailure.All.Single(each => each.Name == name);
        SimulatedRig rig = SafetyTrials.Running(AsBuiltRig.Typical(), seed: 7);

        failure.TryOn(rig, seconds);

        Assert.True(rig.IsSafe());
        Assert.Contains(failure.Expected, rig.FaultNames());
        Assert.InRange(rig.Bench.Plant.Hot.Inlet, 50, 65);
    }

    // The tube is short, so that the bath's heater has the power to run away.
    [Fact]
    public void A_frozen_hot_inlet_does_not_hide_a_runaway_bath()
    {
        SimulatedRig rig = SafetyTrials.Running(TestRig.Typical(build => build.Length = 1.5), seed: 7);

        SensorFailure.All.Single(each => each.Expected == "hotInFrozen").TryOn(rig, limit: 1200);

        Assert.Equal(["probeFalse", "hotInFrozen"], rig.FaultNames());
        Assert.InRange(rig.Bench.Plant.Hot.Inlet, 56, 63);
    }

    [Fact]
    public void Once_the_probe_is_back_and_the_fault_cleared_the_rig_holds_its_target_again()
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(), """{"mode":"auto"}""");
        rig.Run(600);
        rig.Probe(ProbeRole.ColdOut).IsInAir = true;
        rig.SecondsUntil(rig.IsSafe, limit: 120);

        rig.Probe(ProbeRole.ColdOut).IsInAir = false;
        rig.Run(60);
        rig.Do("""{"mode":"auto","clearFaults":true}""");
        rig.Run(900);

        Assert.Empty(rig.FaultNames());
        Assert.Equal(40, rig.Bench.Plant.Cold.Outlet, 0.3);
    }

    [Theory]
    [InlineData("hotIn", "hotOut")]
    [InlineData("hotIn", "coldIn")]
    [InlineData("hotIn", "coldOut")]
    [InlineData("hotOut", "coldIn")]
    [InlineData("coldIn", "coldOut")]
    public void Two_probes_that_are_swapped_are_named(string one, string other)
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(), "{}");
        rig.Bench.SwapProbes(Enum.Parse<ProbeRole>(one, true), Enum.Parse<ProbeRole>(other, true));
        rig.Run(60);

        rig.Do(Manual);
        rig.Run(400);

        Assert.Equal([one + "Swapped", other + "Swapped"], rig.FaultNames().Except(["probeFalse"]));
    }

    // A meter with the wrong factor gives the same readings, so no probe is named.
    [Fact]
    public void Swapped_outlets_make_the_figures_doubtful_where_they_differ_and_so_do_the_flows()
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(build => build.Length = 1), "{}");
        rig.Bench.SwapProbes(ProbeRole.HotOut, ProbeRole.ColdOut);

        rig.Do("""{"mode":"manual","hotPump":1,"coldPump":0.42}""");
        rig.Run(600);

        Assert.Equal(["heatImbalance"], rig.FaultNames());
        Assert.True(rig.Sample.Doubtful);
    }

    [Theory]
    [InlineData(-40, 1)]
    [InlineData(45, 1)]
    [InlineData(4, 1)]
    [InlineData(45, 2)]
    public void Wild_readings_are_passed_over_and_counted(double kelvin, int inARow)
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(), """{"mode":"auto"}""");
        rig.Run(600);

        for (int reading = 0; reading < inARow; reading++)
        {
            rig.Probe(ProbeRole.ColdOut).Glitch = kelvin;
            rig.Step();
        }

        Assert.All(rig.Record(120, () => rig.Bench.Plant.Cold.Outlet), outlet => Assert.Equal(40, outlet, 0.3));
        Assert.Equal((inARow, FaultSet.None), (rig.Value(Field.WildReadings), rig.Sample.Faults));
    }

    [Theory]
    [InlineData(7)]
    [InlineData(0.125)]
    public void A_true_rise_still_trips_within_five_seconds(double probeLag)
    {
        SimulatedRig rig = TestRig.Running();
        VirtualProbe probe = rig.Probe(ProbeRole.HotIn);
        (probe.Lag, probe.HeldAt) = (probeLag, Reading.Of(90));
        rig.SecondsUntil(() => probe.Celsius > 60);

        Assert.InRange(rig.SecondsUntil(rig.IsSafe), 0, 4);
        Assert.Equal(["overTemperature"], rig.FaultNames());
    }

    [Theory]
    [InlineData(15)]
    [InlineData(50)]
    public void A_pump_that_is_dry_from_the_start_is_not_saved_by_hum(double hertz)
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(), "{}");
        (rig.Bench.Plant.Cold.IsBlocked, rig.Bench.Plant.Cold.MeterHum) = (true, hertz);
        rig.Run(30);

        rig.Do(Manual);

        rig.SecondsUntil(rig.IsSafe, limit: 300);
        Assert.Contains("coldNoFlow", rig.FaultNames());
    }

    [Theory]
    [InlineData("Cold", 600, "coldNoFlow")]
    [InlineData("Hot", 600, "hotNoFlow")]
    [InlineData("Cold", 0, "noHeatMoves")]
    [InlineData("Hot", 0, "hotNoFlow")]
    public void Without_meters_a_dry_pump_is_noticed_from_the_temperatures(string side, int after, string fault)
    {
        AsBuiltRig build = TestRig.Typical(build => build.FlowMeters = false);
        SimulatedRig rig = TestRig.Built(build, """{"mode":"manual","hotPump":0.6,"coldPump":0.6}""");
        rig.Run(after);

        rig.Bench.Plant.Stream(Enum.Parse<Side>(side)).IsBlocked = true;
        rig.SecondsUntil(() => rig.Sample.Mode == Mode.Off || rig.FaultNames().Contains("noHeatMoves"), limit: 400);

        Assert.Contains(fault, rig.FaultNames());
    }

    [Theory]
    [InlineData("parallel", "counter", true)]
    [InlineData("counter", "parallel", true)]
    [InlineData("parallel", "counter", false)]
    public void Dead_relays_are_said_after_a_changeover(string from, string to, bool areDead)
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(), """{"mode":"manual","hotPump":0.45,"coldPump":0.45}""");
        rig.Do($$"""{"arrangement":"{{from}}"}""");
        rig.Run(600);
        rig.Bench.RelaysAreDead = areDead;

        rig.Do($$"""{"arrangement":"{{to}}"}""");
        rig.Run(600);

        Assert.Equal(areDead ? ["valvesStuck"] : [], rig.FaultNames());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_comparison_through_dead_relays_gives_no_result(double standing)
    {
        ComparisonResult result = await ComparisonTrial.RunAsync(AsBuiltRig.Typical(), seed: 1, bench =>
            (bench.RelaysAreDead, bench.Plant.ValvePosition) = (true, standing)
        );

        Assert.Contains("the valves did not move", result.Failure);
    }

    [Fact]
    public void A_siphon_is_a_fault_while_it_flows()
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(), Manual);
        rig.Run(100);
        rig.Bench.Plant.Hot.TapFlow = 0.64;
        rig.Do("""{"mode":"off"}""");

        rig.Run(30);
        Assert.Equal(["flowWhileOff"], rig.FaultNames());

        rig.Bench.Plant.Hot.TapFlow = 0;
        rig.Run(30);
        Assert.Empty(rig.FaultNames());
    }

    [Fact]
    public void A_leak_makes_the_rig_safe_until_the_sensor_is_dry_and_it_is_cleared()
    {
        SimulatedRig rig = TestRig.Running();

        rig.Bench.Wiring.Write(Pin.Dry, false);
        Assert.InRange(rig.SecondsUntil(rig.IsSafe), 1, 2);
        Assert.Equal("the leak sensor is still wet", rig.Try("""{"clearFaults":true}"""));

        rig.Bench.Wiring.Write(Pin.Dry, true);
        Assert.StartsWith("Leak.", rig.Try("""{"mode":"auto"}"""));
        rig.Do("""{"mode":"auto","clearFaults":true}""");
    }

    // Where its film turns turbulent, a hot outlet hardly moves with its own pump. On a trickle, it does not with the other.
    [Theory]
    [InlineData(2121, 267, false, 0)]
    [InlineData(2121, 37, true, 0.45)]
    [InlineData(2122, 370, true, 0)]
    [InlineData(2122, 169, false, 0)]
    [InlineData(2122, 320, false, 0)]
    public void An_outlet_that_only_one_of_the_pumps_can_move_is_not_called_frozen(
        int seed,
        int hour,
        bool hasMeters,
        double jitter
    )
    {
        FaultSet faults = SafetyTrials.HealthyHour(RigFamily.AsBuilt, hour, seed, build =>
            (build.FlowMeters, build.Hot.MeterJitter, build.Cold.MeterJitter) = (hasMeters, jitter, jitter)
        );

        Assert.Empty(SafetyTrials.NamesOf(faults & Faults.Stopping));
    }

    [Fact]
    public void Healthy_rigs_are_never_stopped() =>
        Assert.All(Enumerable.Range(0, 40), hour =>
            Assert.Empty(
                SafetyTrials.NamesOf(SafetyTrials.HealthyHour(RigFamily.AsBuilt, hour, seed: 1) & Faults.Stopping)
            )
        );
}
