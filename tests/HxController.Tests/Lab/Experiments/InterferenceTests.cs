using HxController.Lab.Experiments;
using HxController.Lab.Reports;
using HxController.Lab.Runs;
using HxController.Recording.Rigs;
using HxController.Simulation.RealTime;

namespace HxController.Tests.Lab.Experiments;

/// <summary>Experiments that someone else disturbs. A sweep is used, since it is long.</summary>
public sealed class InterferenceTests : IAsyncLifetime
{
    private TestMonitor monitor = null!;

    private RealTimeVirtualRig Rig => monitor.Part<VirtualRigRegistry>().Rigs[0];

    public async Task InitializeAsync() => monitor = await TestMonitor.WithRigAsync(speed: 100);

    public async Task DisposeAsync() => await monitor.DisposeAsync();

    [Fact]
    public async Task A_changeover_by_someone_else_ends_it_and_the_points_before_are_kept()
    {
        Experiment sweep = Start(new(RunKind.Sweep));
        await Wait.UntilAsync(() =>
            sweep.Progress.Activity is var now
            && now.StartsWith("Point", StringComparison.Ordinal)
            && !now.StartsWith("Point 1 ", StringComparison.Ordinal)
        );
        Rig.Request(rig => rig.Submit("""{"arrangement":"parallel"}"""));
        await sweep.Finished.WaitAsync(Wait.Deadline);

        Assert.Equal(ExperimentStage.Failed, sweep.Progress.Stage);
        Assert.Contains("Someone changed the arrangement", sweep.Progress.Activity);
        Assert.InRange(monitor.Part<RunStore>().Find(sweep.Progress.Run!.Value)!.Data.Points.Count, 1, 14);
        Assert.True(Rig.Simulation.IsSafe());
    }

    [Fact]
    public async Task A_schedule_ends_at_someone_elses_target()
    {
        Experiment schedule = Start(new(RunKind.Schedule, Schedule: [new(36, Hold: 100_000)]));
        await Wait.UntilAsync(() => schedule.PlannedTargets.Count > 0);
        await monitor.Part<CommandSender>().SendAsync("demo-1", new { target = 44 });
        await schedule.Finished.WaitAsync(Wait.Deadline);
        Assert.Equal(
            "Someone changed the target, so the result would be false. The pumps are off.",
            schedule.Progress.Activity
        );
    }

    [Fact]
    public void The_chart_of_two_tubes_names_the_winner()
    {
        var first = new KnownPoint(Arrangement.Counter, 2, 2, Ua: 60, NamesInstruments: true).Exact() with
        {
            Group = "fouled",
        };
        var second = new KnownPoint(Arrangement.Counter, 2, 2, Ua: 90, NamesInstruments: true).Exact() with
        {
            Group = "clean",
        };
        var chart = ReportCharts
            .Of(new RunResults(new StoredRun(1, "", "", 0, new RunData(RunKind.TwoRuns, "", false, [first, second]))))
            .Single();
        Assert.Equal(("The second run transfers heat better", "Higher: clean"), (chart.Title, chart.Series[^1].Name));
        Check.Within(150, chart.Series[^1].Points[0].Y, 0.01);
    }

    private Experiment Start(ExperimentRequest request) => monitor.Part<ExperimentRunner>().Start("demo-1", request);
}
