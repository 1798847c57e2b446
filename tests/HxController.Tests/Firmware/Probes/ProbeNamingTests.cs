using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Probes;

/// <summary>How probes get their roles.</summary>
public sealed class ProbeNamingTests
{
    [Fact]
    public void Probes_are_named_by_warming_them_one_at_a_time()
    {
        SimulatedRig rig = TestRig.New();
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
        SimulatedRig rig = TestRig.New(new RigSettings());
        rig.Do("""{"settings":{"hotOutOffset":0.3}}""");
        rig.Bench.Probes[1] = new VirtualProbe(99, 22);
        rig.Run(15);
        Assert.Equal(["newProbe", "hotOutOpen"], rig.FaultNames());
        Assert.False(rig.Sample.IsKnown(Field.HotOut));
        rig.Probe(ProbeRole.HotOut).HeldAt = Reading.Of(33);
        rig.Run(60);
        rig.Do("""{"nameProbe":"hotOut"}""");
        rig.Run(6);
        Assert.Empty(rig.FaultNames());
        Assert.Equal(33, rig.Value(Field.HotOut));
    }
}
