using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Panel;

/// <summary>A rig with no PC.</summary>
public sealed class PanelTests
{
    [Fact]
    public void The_panel_starts_sets_the_target_changes_over_and_stops()
    {
        SimulatedRig rig = TestRig.New();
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
    public void The_home_screen_marks_doubtful_figures_and_a_flow_below_the_meters_range()
    {
        SimulatedRig rig = TestRig.New();
        rig.Firmware.Status.Latest = new Sample
        {
            Steady = true,
            Doubtful = true,
            Faults = FaultSet.Of(Fault.ColdFlowBelowRange),
            [Field.HotFlow] = Reading.Of(1.5),
            [Field.ColdFlow] = Reading.Of(0),
            [Field.Effectiveness] = Reading.Of(0.45),
            [Field.Ntu] = Reading.Of(0.8),
        };

        Assert.StartsWith("Hot    --→  -- 1.50L\nCold   --→  --<0.30L\nε0.45 N0.80 doubtful\n", rig.Screen());
    }

    [Fact]
    public void The_target_cannot_be_raised_above_the_temperature_limit()
    {
        SimulatedRig rig = TestRig.New(new RigSettings { MaxTemperature = 41 });
        rig.Press(Pin.ButtonUp, Pin.ButtonUp, Pin.ButtonUp, Pin.ButtonUp);
        Assert.Matches(@"41\.0 °C *\nAt max temperature", rig.Screen());
        rig.Press(Pin.ButtonOk);
        rig.Run(2);
        Assert.Equal(41, rig.Value(Field.Target));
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
    public void Without_meters_a_jug_test_gives_flows_that_are_marked_as_estimated()
    {
        SimulatedRig rig = TestRig.New(new RigSettings { FlowMeters = false });
        rig.Bench.Plant.PumpFactor = 0.7;
        foreach (
            (string item, WaterCircuit circuit) in new[]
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
}
