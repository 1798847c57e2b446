using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Probes;

/// <summary>Probes and buses that fail. docs/safety.md lists the cases.</summary>
public sealed class ProbeFaultTests
{
    [Theory]
    [InlineData(0, (int)ProbeFault.Unplugged, "hotInOpen")]
    [InlineData(3, (int)ProbeFault.Unplugged, "coldOutOpen")]
    [InlineData(3, (int)ProbeFault.BrownOut, "coldOutReset")]
    [InlineData(3, (int)ProbeFault.Garbled, "coldOutUnreadable")]
    [InlineData(0, (int)ProbeFault.FailedConversion, "hotInUnreadable")]
    public void A_needed_probe_that_fails_is_named_and_stops_the_rig_after_5_s(int role, int fault, string name)
    {
        SimulatedRig rig = TestRig.Running();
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
        rig.Run(10);
        rig.Do("""{"clearFaults":true}""");
        Assert.True(rig.IsSafe() && rig.Sample.Faults.IsEmpty);
    }

    [Theory]
    [InlineData(true, "Shorted")]
    [InlineData(false, "Missing")]
    public void A_dead_bus_is_named(bool shorted, string problem)
    {
        SimulatedRig rig = TestRig.Running();
        rig.Bench.OneWire.IsShorted = shorted;
        foreach (VirtualProbe probe in rig.Bench.Probes)
            probe.Fault = shorted ? ProbeFault.None : ProbeFault.Unplugged;
        Assert.Equal(5, rig.SecondsUntil(rig.IsSafe));
        Assert.Equal(WireNames.Roles.Select(role => role + problem).Prepend("probeLost"), rig.FaultNames());
    }

    [Fact]
    public void A_probe_that_control_does_not_need_is_reported_and_control_goes_on()
    {
        SimulatedRig rig = TestRig.Running();
        rig.Probe(ProbeRole.HotOut).Fault = rig.Probe(ProbeRole.ColdIn).Fault = ProbeFault.Unplugged;
        rig.Do("""{"target":36}""");
        rig.Run(200);
        Assert.Equal(["hotOutOpen", "coldInOpen"], rig.FaultNames());
        Assert.InRange(rig.Value(Field.ColdOut), 35.8, 36.2);
    }

    [Fact]
    public void One_bad_read_disturbs_nothing()
    {
        SimulatedRig rig = TestRig.Running(seconds: 300);
        double duty = rig.Value(Field.ColdPump);
        rig.Probe(ProbeRole.ColdOut).PowerCycle();
        rig.Step();
        Assert.False(rig.Sample.IsKnown(Field.ColdOut));
        Assert.Equal((FaultSet.None, duty), (rig.Sample.Faults, rig.Value(Field.ColdPump)));
        rig.Step();
        Assert.True(rig.Sample.Steady);
    }

    [Theory]
    [InlineData((int)ProbeFault.Garbled)]
    [InlineData((int)ProbeFault.FailedConversion)]
    public void Probes_that_fail_in_15_percent_of_seconds_raise_few_warnings(int fault)
    {
        SimulatedRig rig = TestRig.New();
        var random = new Random(1);
        int begun = 0;
        int unread = 0;
        for (int second = 0; second < 1200; second++)
        {
            FaultSet before = rig.Sample.Faults;
            foreach (VirtualProbe probe in rig.Bench.Probes)
                probe.Fault = random.NextDouble() < 0.15 ? (ProbeFault)fault : ProbeFault.None;
            rig.Step();
            begun += rig.Sample.Faults.Except(before).ToArray().Length;
            unread += Enumerable.Range(0, 4).Count(role => !rig.Sample.IsKnown((Field)role));
        }

        Assert.InRange(unread, 600, 900);
        Assert.InRange(begun, 0, 20);
    }

    [Theory]
    [InlineData(85, false)]
    [InlineData(85, true)]
    [InlineData(-10.125, false)]
    public void A_true_85_and_frost_are_read_as_such(double celsius, bool clone)
    {
        SimulatedRig rig = TestRig.New();
        (rig.Probe(ProbeRole.ColdIn).HeldAt, rig.Probe(ProbeRole.ColdIn).IsClone) = (Reading.Of(celsius), clone);
        rig.Run(90);
        Assert.Equal(celsius, rig.Value(Field.ColdIn), 0.006);
    }

    [Fact]
    public void A_tick_that_comes_before_the_conversion_gives_no_old_value()
    {
        SimulatedRig rig = TestRig.Running();
        double duty = rig.Value(Field.ColdPump);
        rig.Firmware.Control.Tick();
        Assert.False(rig.Sample.IsKnown(Field.HotIn));
        Assert.Equal(duty, rig.Value(Field.ColdPump));
    }
}
