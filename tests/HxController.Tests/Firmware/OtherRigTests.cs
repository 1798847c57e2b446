using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware;

/// <summary>Other people's rigs, which are only settings.</summary>
public sealed class OtherRigTests
{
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
        SimulatedRig rig = TestRig.New(SettingsPatch.Apply(new RigSettings(), JsonReader.Parse(Ascii.Bytes(settings))));
        rig.Bench.Lcd.IsUnplugged = !rig.Firmware.Status.Settings.Display;
        foreach (string arrangement in WireNames.Arrangements)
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
        SimulatedRig rig = TestRig.Running(new RigSettings { HandValves = true, Pumps = FittedPumps.Cold }, 5);
        Assert.Contains("stop the cold pump", rig.Try("""{"arrangement":"parallel"}"""));
        Assert.Equal("this rig has no hot pump", rig.Try("""{"hotPump":0.5}"""));
        Assert.False(rig.Sample.IsKnown(Field.HotPump));
    }

    [Theory]
    [InlineData("parallel", 29.361)]
    [InlineData("counter", 29.497)]
    public void The_measured_copper_runs_are_published_as_their_source_gives_them(string arrangement, double lmtd)
    {
        SimulatedRig rig = TestRig.New(new RigSettings { HandValves = true });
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
