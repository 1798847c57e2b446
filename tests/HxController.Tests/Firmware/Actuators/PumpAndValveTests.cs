using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Actuators;

/// <summary>What the pumps and valves may never be made to do.</summary>
public sealed class PumpAndValveTests
{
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
        SimulatedRig rig = TestRig.Running(new RigSettings { Resume = true }, 10);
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
        SimulatedRig rig = TestRig.Running();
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
    public void A_duty_that_is_no_number_stops_the_pump()
    {
        VirtualWiring wiring = TestRig.New().Bench.Wiring;
        new Pumps(wiring, wiring, new RigSettings()).Drive(double.NaN, double.PositiveInfinity);
        Assert.Equal((0, 0, false), (wiring.Signal(Side.Hot), wiring.Signal(Side.Cold), wiring.IsHigh(Pin.PumpSupply)));
    }
}
