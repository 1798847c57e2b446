using HxController.Lab.Comparisons;
using HxController.Simulation.Benchmark;
using HxController.Simulation.Trials;
using HxController.VirtualRig;

namespace HxController.Tests.Simulation.Trials;

/// <summary>The lesson, on as-built rigs and a virtual clock.</summary>
public sealed class ComparisonTrialTests
{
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
        Assert.Equal(
            ComparisonVerdict.Counter,
            (await ComparisonTrial.RunAsync(AsBuiltRig.Typical(), seed: 1)).Verdict
        );

    [Fact]
    public async Task It_also_finishes_with_a_pump_that_the_rig_must_start_at_full_duty()
    {
        var build = AsBuiltRig.Typical();
        build.Cold.BreakawayDuty = 0.9;

        ComparisonResult lesson = await ComparisonTrial.RunAsync(build, seed: 1);

        Assert.Equal((null, ComparisonVerdict.Counter), (lesson.Failure, lesson.Verdict));
    }
}
