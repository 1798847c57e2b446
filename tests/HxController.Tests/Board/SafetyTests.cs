using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Board;

/// <summary>The rows of the table in docs/safety.md.</summary>
public class SafetyTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void After_a_power_cut_pumps_run_only_if_resuming_is_set(bool resume)
    {
        Simulation rig = TestRig.Running(new RigSettings { Resume = resume });
        rig.PowerCycle();
        Assert.True(rig.OutputsAreOff());
        rig.Run(30);
        Assert.Equal(resume, !rig.IsSafe());
        Assert.Equal(["stoppedWhileRunning"], rig.FaultNames());
    }

    [Fact]
    public void Hot_water_stops_the_rig_and_latches_until_it_is_3_K_cooler()
    {
        Simulation rig = TestRig.Running();
        rig.Bench.Plant.Hot.Supply = 65;
        rig.SecondsUntil(() => rig.Bench.Probes[0].Celsius > 60.1);
        Assert.InRange(rig.SecondsUntil(rig.IsSafe), 0, 3);
        Assert.Contains("Check the bath", rig.Try("""{"mode":"auto"}"""));

        rig.Bench.Plant.Hot.Supply = 58;
        rig.Run(100);
        rig.PowerCycle();
        rig.Step();
        Assert.Contains("57 C or less", rig.Try("""{"clearFaults":true}"""));
        rig.Bench.Plant.Hot.Supply = 56.5;
        rig.Run(100);
        Assert.Equal(["overTemperature"], rig.FaultNames());
        rig.Choose("Faults");
        Assert.Contains("Check the bath", rig.Screen());
        rig.Press(Pin.ButtonOk, Pin.ButtonOk);
        Assert.Empty(rig.FaultNames());
        Assert.True(rig.IsSafe());
    }

    [Theory]
    [InlineData(0, (int)ProbeFault.Unplugged, "hotInOpen")]
    [InlineData(3, (int)ProbeFault.Unplugged, "coldOutOpen")]
    [InlineData(3, (int)ProbeFault.BrownOut, "coldOutReset")]
    [InlineData(3, (int)ProbeFault.Garbled, "coldOutUnreadable")]
    [InlineData(0, (int)ProbeFault.FailedConversion, "hotInUnreadable")]
    public void A_needed_probe_that_fails_is_named_and_stops_the_rig_after_5_s(int role, int fault, string name)
    {
        Simulation rig = TestRig.Running();
        rig.Bench.Probes[role].Fault = (ProbeFault)fault;
        for (int second = 1; second <= 5; second++)
        {
            rig.Step();
            Assert.Equal(
                Enumerable.Range(0, 4).Select(other => other != role),
                Enumerable.Range(0, 4).Select(other => rig.Sample.IsKnown((Field)other))
            );
            Assert.Equal(second == 5, rig.IsSafe());
        }

        Assert.Equal(["probeLost", name], rig.FaultNames());
        rig.Bench.Probes[role].Fault = ProbeFault.None;
        rig.Run(3);
        rig.Do("""{"clearFaults":true}""");
        Assert.True(rig.IsSafe() && rig.Sample.Faults == 0);
    }

    [Theory]
    [InlineData(true, "Shorted")]
    [InlineData(false, "Missing")]
    public void A_dead_bus_is_named(bool shorted, string problem)
    {
        Simulation rig = TestRig.Running();
        rig.Bench.OneWire.IsShorted = shorted;
        foreach (VirtualProbe probe in rig.Bench.Probes)
            probe.Fault = shorted ? ProbeFault.None : ProbeFault.Unplugged;
        Assert.Equal(5, rig.SecondsUntil(rig.IsSafe));
        Assert.Equal(Names.Roles.Select(role => role + problem).Prepend("probeLost"), rig.FaultNames());
    }

    [Fact]
    public void A_probe_that_control_does_not_need_is_reported_and_control_goes_on()
    {
        Simulation rig = TestRig.Running();
        rig.Bench.Probes[1].Fault = rig.Bench.Probes[2].Fault = ProbeFault.Unplugged;
        rig.Do("""{"target":36}""");
        rig.Run(200);
        Assert.Equal(["hotOutOpen", "coldInOpen"], rig.FaultNames());
        Assert.InRange(rig.Value(Field.ColdOut), 35.8, 36.2);
    }

    [Fact]
    public void One_bad_read_disturbs_nothing()
    {
        Simulation rig = TestRig.Running(seconds: 300);
        double duty = rig.Value(Field.ColdPump);
        rig.Bench.Probes[3].PowerCycle();
        rig.Step();
        Assert.False(rig.Sample.IsKnown(Field.ColdOut));
        Assert.Equal((0, duty), (rig.Sample.Faults, rig.Value(Field.ColdPump)));
        rig.Step();
        Assert.True(rig.Sample.Steady);
    }

    [Theory]
    [InlineData(85, false)]
    [InlineData(85, true)]
    [InlineData(-10.125, false)]
    public void A_true_85_and_frost_are_read_as_such(double celsius, bool clone)
    {
        Simulation rig = TestRig.New();
        (rig.Bench.Probes[2].HeldAt, rig.Bench.Probes[2].IsClone) = (Reading.Of(celsius), clone);
        rig.Run(90);
        Assert.Equal(celsius, rig.Value(Field.ColdIn), 0.006);
    }

    [Fact]
    public void A_tick_that_comes_before_the_conversion_gives_no_old_value()
    {
        Simulation rig = TestRig.Running();
        double duty = rig.Value(Field.ColdPump);
        rig.Firmware.Control.Tick();
        Assert.False(rig.Sample.IsKnown(Field.HotIn));
        Assert.Equal(duty, rig.Value(Field.ColdPump));
    }

    [Fact]
    public void A_pump_that_loses_its_flow_stops_within_10_s_and_a_dry_one_after_its_priming_time()
    {
        Simulation rig = TestRig.Running();
        rig.Bench.Plant.Hot.IsBlocked = true;
        Assert.InRange(rig.SecondsUntil(rig.IsSafe), 5, 10);
        Assert.Equal(["hotNoFlow"], rig.FaultNames());
        rig.Do("""{"clearFaults":true,"mode":"auto"}""");
        Assert.Equal(20, rig.SecondsUntil(rig.IsSafe));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(30000)]
    public void A_burst_of_false_pulses_is_flagged_and_not_believed(int pulses)
    {
        Simulation rig = TestRig.Running();
        (double flow, double duty) = (rig.Value(Field.ColdFlow), rig.Value(Field.ColdPump));
        rig.Bench.AddFalsePulses(Side.Cold, pulses);
        rig.Step();
        Assert.Equal(["coldMeterNoise"], rig.FaultNames());
        Assert.False(rig.Sample.IsKnown(Field.ColdFlow));
        rig.Step();
        Check.Within(flow, rig.Value(Field.ColdFlow), 0.02);
        Check.Within(duty, rig.Value(Field.ColdPump), 0.01);
    }

    [Fact]
    public void The_emergency_stop_is_sensed_and_its_release_starts_nothing()
    {
        Simulation rig = TestRig.Running();
        rig.Bench.Wiring.Write(Pin.StopReleased, false);
        Assert.Equal(1, rig.SecondsUntil(rig.IsSafe));
        Assert.Contains("Emergency stop", rig.Try("""{"mode":"manual"}"""));
        rig.Bench.Wiring.Write(Pin.StopReleased, true);
        rig.Run(30);
        Assert.True(rig.IsSafe() && rig.Sample.Faults == 0);
        rig.Do("""{"mode":"auto"}""");
        Assert.True(rig.Bench.Wiring.PumpsHavePower);
    }

    [Fact]
    public void A_stop_pressed_and_released_between_two_ticks_still_stops_the_rig()
    {
        Simulation rig = TestRig.Running();
        rig.Bench.Wiring.Write(Pin.StopReleased, false);
        rig.Firmware.Supervisor.Step();
        rig.Firmware.Supervisor.Step();
        rig.Bench.Wiring.Write(Pin.StopReleased, true);
        rig.Run(2);
        Assert.True(rig.IsSafe());
    }

    [Fact]
    public void No_sequence_of_changeovers_stops_and_power_cuts_runs_the_pump_against_closed_valves()
    {
        string[] commands =
        [
            """{"arrangement":"parallel"}""",
            """{"arrangement":"counter"}""",
            """{"mode":"off"}""",
            """{"mode":"auto"}""",
            """{"mode":"manual","coldPump":1}""",
        ];
        var random = new Random(3);
        Simulation rig = TestRig.Running(new RigSettings { Resume = true }, 10);
        int changed = 0;
        for (int step = 0; step < 1500; step++)
        {
            if (random.Next(8) == 0)
                rig.PowerCycle();
            rig.Try(commands[random.Next(commands.Length)]);
            rig.Run(random.Next(14));
            if (!rig.Sample.ArrangementIsKnown)
                continue;
            Assert.Equal(rig.Sample.Arrangement == Arrangement.Counter ? 1 : 0, rig.Bench.Plant.ValvePosition);
            changed += rig.Sample.Arrangement == Arrangement.Parallel ? 1 : 0;
        }

        Assert.Equal(0, rig.Bench.Plant.DeadHeadSeconds);
        Assert.True(changed > 100);
    }

    [Fact]
    public void A_fault_in_mid_travel_leaves_the_valves_where_they_are()
    {
        Simulation rig = TestRig.Running();
        rig.Do("""{"arrangement":"parallel"}""");
        rig.Run(5);
        rig.Bench.Wiring.Write(Pin.StopReleased, false);
        rig.Step();
        double position = rig.Bench.Plant.ValvePosition;
        rig.Bench.Wiring.Write(Pin.StopReleased, true);
        rig.Run(20);
        Assert.InRange(position, 0.1, 0.9);
        Assert.Equal((position, false), (rig.Bench.Plant.ValvePosition, rig.Sample.ArrangementIsKnown));
    }

    [Fact]
    public void A_hung_control_thread_ends_safe_with_the_reason_saved_and_a_restart()
    {
        Simulation rig = TestRig.Running(new RigSettings { Resume = true });
        int boot = rig.Sample.Boot;
        for (int step = 0; step <= 3000 / Supervisor.StepMilliseconds; step++)
            rig.Firmware.Supervisor.Step();
        Assert.True(rig.OutputsAreOff());
        rig.Run(2);
        Assert.True(rig.IsSafe() && rig.Sample.Boot != boot);
        Assert.Equal(["controlFailed"], rig.FaultNames());
        Assert.Equal("the control thread hung", rig.Firmware.Status.LastFailure);
    }

    [Fact]
    public async Task An_exception_in_the_control_thread_ends_safe_with_the_reason_saved_and_a_restart()
    {
        Simulation rig = TestRig.Running();
        var threads = new RigThreads(rig.Firmware, rig.Bench, () => throw new InvalidOperationException("planted"));
        threads.Start();
        await Check.Eventually(() => rig.RestartIsDue);
        threads.Stop();
        Assert.True(rig.OutputsAreOff());
        rig.Step();
        Assert.Equal("InvalidOperationException: planted", rig.Firmware.Status.LastFailure);
    }

    [Fact]
    public void When_the_runtime_freezes_the_heartbeat_cuts_the_pumps_and_they_stay_off_if_it_thaws()
    {
        Simulation rig = TestRig.Running();
        for (int second = 0; second < 5; second++)
            rig.Bench.AdvanceOneSecond();
        Assert.False(rig.Bench.Wiring.PumpsHavePower);
        rig.Step();
        Assert.True(rig.IsSafe());
        Assert.Equal(["controlStalled"], rig.FaultNames());
    }

    [Fact]
    public async Task A_connect_that_never_returns_is_a_named_fault_that_changes_nothing_else()
    {
        using ManualResetEventSlim entered = new(),
            released = new();
        var mqtt = new FakeMqtt
        {
            OnConnect = () =>
            {
                entered.Set();
                released.Wait();
            },
        };
        Simulation stuck = TestRig.New(mqtt: mqtt),
            alone = TestRig.New();
        Task network = Task.Run(stuck.Firmware.Network!.Step);
        entered.Wait();
        foreach (Simulation rig in new[] { stuck, alone })
        {
            rig.Do("""{"mode":"auto"}""");
            rig.Run(100);
        }

        Assert.Equal(["networkStuck"], stuck.FaultNames());
        Assert.Equal(
            (alone.Sample.Boot, alone.Bench.Plant.Cold.Outlet),
            (stuck.Sample.Boot, stuck.Bench.Plant.Cold.Outlet)
        );
        released.Set();
        await network;
        stuck.Step();
        Assert.Empty(stuck.FaultNames());
    }

    [Fact]
    public void A_lost_network_and_a_failed_or_stuck_display_are_named_and_control_goes_on()
    {
        Simulation rig = TestRig.New(mqtt: new FakeMqtt { IsReachable = false });
        rig.Bench.Lcd.IsUnplugged = true;
        rig.Do("""{"mode":"auto"}""");
        rig.Firmware.Network!.Step();
        rig.Press(Pin.ButtonOk, Pin.ButtonOk);
        Assert.Equal(["networkDown", "displayFailed"], rig.FaultNames());
        rig.Bench.Lcd.IsUnplugged = false;
        rig.Run(10);
        Assert.Contains("Hot ", rig.Screen());

        rig.Firmware.Status.Panel.Begin(rig.Bench.Milliseconds);
        rig.Run(200);
        Assert.Equal(["networkDown", "displayStuck"], rig.FaultNames());
        Assert.InRange(rig.Value(Field.ColdOut), 39.8, 40.2);
    }

    [Fact]
    public void A_duty_that_is_no_number_stops_the_pump()
    {
        VirtualWiring wiring = TestRig.New().Bench.Wiring;
        new Pumps(wiring, wiring, new RigSettings()).Drive(double.NaN, double.PositiveInfinity);
        Assert.Equal((0, 0, false), (wiring.Signal(Side.Hot), wiring.Signal(Side.Cold), wiring.IsHigh(Pin.PumpSupply)));
    }
}
