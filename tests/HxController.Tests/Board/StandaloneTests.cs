using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Board;

public class StandaloneTests
{
    [Fact]
    public void The_panel_starts_sets_the_target_changes_over_and_stops()
    {
        Simulation rig = TestRig.New();
        rig.Choose("Start");
        rig.Press(Pin.ButtonUp, Pin.ButtonUp, Pin.ButtonUp, Pin.ButtonDown, Pin.ButtonOk);
        rig.Choose("Change to parallel");
        rig.Run(300);
        Assert.Matches(
            @"^Hot  55\.0→4\d\.\d 1\.3\dL\nCold 20\.0→4(0\.9|1\.[01]) 0\.\d\dL\nε0\.6\d NTU1\.\d\d steady\nauto   41\.0 parallel$",
            rig.Screen()
        );
        rig.Press(Pin.ButtonOk, Pin.ButtonOk);
        Assert.True(rig.IsSafe());
    }

    [Fact]
    public void Every_fault_fits_the_display()
    {
        foreach (Fault fault in Enumerable.Range(0, Faults.Count).Select(index => (Fault)index))
        {
            string[] lines = MessageScreen.Wrap(Faults.Advice(fault), [Faults.Headline(fault), "", "", ""], 1);
            Assert.All(lines, line => Assert.True(line.Length <= 20, line));
            Assert.Equal(Faults.Advice(fault), string.Join(' ', lines[1..]).Trim());
        }
    }

    [Fact]
    public void Probes_are_named_by_warming_them_one_at_a_time()
    {
        Simulation rig = TestRig.New();
        rig.Do("""{"settings":{"hotInProbe":"","hotOutProbe":"","coldInProbe":"","coldOutProbe":""}}""");
        Assert.Contains("no probe is being warmed", rig.Try("""{"nameProbe":"hotIn"}"""));
        rig.Choose("Name probes");
        foreach (VirtualProbe probe in rig.Bench.Probes)
        {
            probe.HeldAt = Reading.Of(probe.Celsius + 4);
            rig.SecondsUntil(() => rig.Screen().Contains("Found", StringComparison.Ordinal), 20);
            rig.Press(Pin.ButtonOk);
            probe.HeldAt = Reading.Unknown;
            rig.Run(2);
        }

        Assert.Equal(rig.Bench.ProbeCodes, rig.Firmware.Status.Settings.Probes);
        Assert.Empty(rig.FaultNames());
    }

    [Fact]
    public void A_replaced_probe_is_noticed_and_takes_no_role_until_it_is_named()
    {
        Simulation rig = TestRig.New(new RigSettings());
        rig.Do("""{"settings":{"hotOutOffset":0.3}}""");
        rig.Bench.Probes[1] = new VirtualProbe(99, 22);
        rig.Run(15);
        Assert.Equal(["newProbe", "hotOutOpen"], rig.FaultNames());
        Assert.False(rig.Sample.IsKnown(Field.HotOut));
        rig.Bench.Probes[1].HeldAt = Reading.Of(33);
        rig.Run(60);
        rig.Do("""{"nameProbe":"hotOut"}""");
        rig.Run(6);
        Assert.Empty(rig.FaultNames());
        Assert.Equal(33, rig.Value(Field.HotOut));
    }

    [Fact]
    public void Without_meters_a_jug_test_gives_flows_that_are_marked_as_estimated()
    {
        Simulation rig = TestRig.New(new RigSettings { FlowMeters = false });
        rig.Bench.Plant.PumpFactor = 0.7;
        foreach (
            (string item, Circuit circuit) in new[]
            {
                ("Jug test, hot", rig.Bench.Plant.Hot),
                ("Jug test, cold", rig.Bench.Plant.Cold),
            }
        )
        {
            rig.Choose(item);
            for (int point = 0; point < 3; point++)
            {
                rig.Run(20);
                double start = circuit.Litres;
                rig.Press(Pin.ButtonOk);
                rig.SecondsUntil(() => circuit.Litres - start >= 0.5 - circuit.Flow / 120);
                rig.Press(Pin.ButtonOk);
            }

            Assert.True(rig.IsSafe());
            rig.Press(Pin.ButtonOk);
        }

        rig.Do("""{"mode":"auto"}""");
        rig.Run(400);
        Assert.True(rig.Sample is { FlowsEstimated: true, Steady: true });
        Check.Within(rig.Bench.Plant.Hot.Flow, rig.Value(Field.HotFlow), 0.04);
        Check.Within(rig.Bench.Plant.Cold.Flow, rig.Value(Field.ColdFlow), 0.04);
    }

    [Theory]
    [InlineData("""{"pumps":"cold"}""")]
    [InlineData("""{"pumps":"hot","unpumpedFlow":0.5,"flowMeters":false}""")]
    [InlineData("""{"pumps":"cold","flowMeters":false}""")]
    [InlineData("""{"flowMeters":false}""")]
    [InlineData("""{"valves":"hand","coldProbesSwap":true}""")]
    [InlineData("""{"coldProbesSwap":true,"display":false}""")]
    [InlineData("""{"pwmInverted":true,"tubeMaterial":"stainless","length":4}""")]
    public void Other_rigs_hold_their_target_in_both_arrangements(string settings)
    {
        Simulation rig = TestRig.New(SettingsPatch.Apply(new RigSettings(), JsonReader.Parse(Ascii.Bytes(settings))));
        rig.Bench.Lcd.IsUnplugged = !rig.Firmware.Status.Settings.Display;
        foreach (string arrangement in Names.Arrangements)
        {
            rig.Do($$"""{"mode":"off"}""");
            rig.Do($$"""{"mode":"auto","target":38,"arrangement":"{{arrangement}}"}""");
            rig.Screen();
            rig.Run(400);
            Assert.InRange(rig.Bench.Plant.Cold.Outlet, 37.8, 38.2);
            Assert.Empty(rig.FaultNames());
        }
    }

    [Fact]
    public void Hand_valves_are_not_changed_under_a_running_pump_and_a_missing_pump_takes_no_duty()
    {
        Simulation rig = TestRig.Running(new RigSettings { HandValves = true, Pumps = FittedPumps.Cold }, 5);
        Assert.Contains("stop the cold pump", rig.Try("""{"arrangement":"parallel"}"""));
        Assert.Equal("this rig has no hot pump", rig.Try("""{"hotPump":0.5}"""));
        Assert.False(rig.Sample.IsKnown(Field.HotPump));
    }

    [Theory]
    [InlineData("parallel", 29.361)]
    [InlineData("counter", 29.497)]
    public void The_measured_copper_runs_are_published_as_their_source_gives_them(string arrangement, double lmtd)
    {
        Simulation rig = TestRig.New(new RigSettings { HandValves = true });
        foreach ((VirtualProbe probe, int celsius) in rig.Bench.Probes.Zip([60, 56, 27, 30]))
            probe.HeldAt = Reading.Of(celsius);
        (rig.Bench.Plant.Hot.TapFlow, rig.Bench.Plant.Cold.TapFlow) = (3.05, 4.82);
        rig.Do($$"""{"arrangement":"{{arrangement}}"}""");
        rig.Run(120);
        Check.Within(840, rig.Value(Field.HotHeatRate), 0.01);
        Check.Within(1008, rig.Value(Field.ColdHeatRate), 0.01);
        Check.Within(lmtd, rig.Value(Field.Lmtd), 0.01);
        Assert.Equal(-0.18, rig.Value(Field.Imbalance), 0.005);
    }
}
