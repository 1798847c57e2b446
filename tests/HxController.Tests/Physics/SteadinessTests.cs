using HxController.Monitor.Analysis;
using HxController.Monitor.ControlBench;
using HxController.VirtualRig;

namespace HxController.Tests.Physics;

public class SteadinessTests
{
    private const string Manual = """{"mode":"manual","hotPump":0.5,"coldPump":0.4}""";

    [Theory]
    [InlineData(0.25, 120)]
    [InlineData(0.5, 300)]
    [InlineData(1.5, 400)]
    public void A_rig_on_a_cycling_bath_becomes_steady_and_stays_so(double swing, double period)
    {
        Simulation rig = TestRig.Built(
            TestRig.Typical(build => (build.BathSwing, build.BathPeriod) = (swing, period)),
            Manual
        );
        rig.Run(1200);
        Assert.DoesNotContain(false, rig.Record(900, () => rig.Sample.Steady));
    }

    [Fact]
    public void A_rig_on_a_cooling_tank_is_steady_too()
    {
        Simulation rig = TestRig.Built(
            TestRig.Typical(build => (build.Bath, build.BathVolume) = (BathKind.Tank, 30)),
            Manual
        );
        rig.Run(300);
        Assert.DoesNotContain(false, rig.Record(300, () => rig.Sample.Steady));
    }

    [Fact]
    public void A_heavy_rig_is_not_called_steady_while_its_effectiveness_is_still_far_out()
    {
        Simulation rig = TestRig.Built(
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
        Simulation rig = TestRig.Built(TestRig.Typical(), Manual);
        rig.Run(900);
        rig.Bench.Plant.PumpFactor = 0.7;
        Assert.InRange(rig.SecondsUntil(() => !rig.Sample.Steady), 1, 25);
    }

    [Fact]
    public void The_lesson_finishes_in_ten_minutes_on_a_cycling_bath_and_its_intervals_hold_the_truth()
    {
        var lessons = ComparisonSummary.Of([
            .. Enumerable.Range(0, 30).Select(index => ComparisonTrial.Run(index, seed: 77)),
        ]);
        Assert.Empty(lessons.Failures);
        Assert.InRange(lessons.LongestSeconds, 1, 600);
        Assert.All(lessons.Coverage.Values, share => Assert.InRange(share, 0.9, 1));
    }

    [Fact]
    public async Task On_the_typical_rig_the_lesson_finds_counterflow_ahead() =>
        Assert.Equal(Verdict.Counter, (await ComparisonTrial.RunAsync(RigBuild.Typical(), seed: 1)).Verdict);
}
