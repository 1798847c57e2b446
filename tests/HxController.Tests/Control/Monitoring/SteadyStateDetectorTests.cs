using HxController.VirtualRig;

namespace HxController.Tests.Control.Monitoring;

/// <summary>When a rig calls itself steady.</summary>
public sealed class SteadyStateDetectorTests
{
    private const string Manual = """{"mode":"manual","hotPump":0.5,"coldPump":0.4}""";

    [Theory]
    [InlineData(0.25, 120)]
    [InlineData(0.5, 300)]
    [InlineData(1.5, 400)]
    public void A_rig_on_a_cycling_bath_becomes_steady_and_stays_so(double swing, double period)
    {
        SimulatedRig rig = TestRig.Built(
            TestRig.Typical(build => (build.BathSwing, build.BathPeriod) = (swing, period)),
            Manual
        );
        rig.Run(1200);
        Assert.DoesNotContain(false, rig.Record(900, () => rig.Sample.Steady));
    }

    [Fact]
    public void A_rig_on_a_cooling_tank_is_steady_too()
    {
        SimulatedRig rig = TestRig.Built(
            TestRig.Typical(build => (build.Bath, build.BathVolume) = (BathKind.Tank, 30)),
            Manual
        );
        rig.Run(300);
        Assert.DoesNotContain(false, rig.Record(300, () => rig.Sample.Steady));
    }

    [Fact]
    public void A_heavy_rig_is_not_called_steady_while_its_effectiveness_is_still_far_out()
    {
        SimulatedRig rig = TestRig.Built(
            TestRig.Typical(build => (build.ShellHeatCapacity, build.WellLag) = (2000, 20)),
            Manual
        );
        rig.SecondsUntil(() => rig.Sample.Steady);
        double first = rig.Value(Field.Effectiveness);
        rig.Run(600);
        Check.Within(rig.Record(300, () => rig.Value(Field.Effectiveness)).Average(), first, 0.03);
    }

    [Fact]
    public void A_change_that_nobody_ordered_ends_it()
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(), Manual);
        rig.Run(900);
        rig.Bench.Plant.PumpFactor = 0.7;
        Assert.InRange(rig.SecondsUntil(() => !rig.Sample.Steady), 1, 25);
    }
}
