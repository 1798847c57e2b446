using HxController.Lab.Experiments;
using HxController.Lab.Runs;
using HxController.Recording;
using HxController.Recording.Rigs;
using HxController.Recording.Storage;
using HxController.Simulation.RealTime;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Monitor.Serving;

/// <summary>Failures that are planted in the background tasks of a real monitor.</summary>
public sealed class BackgroundFailureTests
{
    // A summary that is too long makes the recorder throw an ArgumentException, in the middle of a transaction.
    private const string DamageSummaries = """
        CREATE TRIGGER damage AFTER INSERT ON extremes BEGIN UPDATE extremes SET packed = zeroblob(100000); END
        """;

    [Fact]
    public async Task A_recorder_that_fails_starts_again_and_stores_the_batch_that_it_held()
    {
        var time = new FakeTimeProvider(new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero));
        await using TestMonitor monitor = await TestMonitor.StartAsync(time: time);
        using TestClient rig = await monitor.ClientAsync();
        Database database = monitor.Part<Database>();
        database.Execute(DamageSummaries);
        await rig.PublishAsync("hx/a/telemetry", TestMonitor.Sample(0));
        await monitor.SamplesAsync("a", 1);

        await rig.PublishAsync("hx/a/telemetry", TestMonitor.Sample(1));
        await SaysAsync(monitor, "The sample recorder failed, and starts again: System.ArgumentException");
        database.Execute("DROP TRIGGER damage; DELETE FROM extremes");
        await Wait.UntilAsync(async () =>
        {
            time.Advance(TimeSpan.FromSeconds(0.25));
            return (await monitor.SamplesAsync("a", 1)).Count == 2;
        });
    }

    [Fact]
    public async Task A_recorder_that_keeps_failing_ends_the_command_with_its_name_and_exit_code_1()
    {
        using var folder = new TempFolder();
        using (Database database = Database.OpenToWrite(folder.Path))
            database.Execute(DamageSummaries);

        CommandResult ran = await Hxctl
            .RunAsync($"demo --data {folder.Path} --http-port 0 --mqtt-port 0 --no-browser --ideal")
            .WaitAsync(Wait.Deadline);
        Assert.Equal(1, ran.Exit);
        Assert.Contains("hxctl: The sample recorder failed 5 times in a row", ran.Error);
        Assert.False(File.Exists(folder.File("hx.db-wal")));
    }

    [Fact]
    public async Task A_shutdown_after_the_recorder_has_failed_still_stops_an_experiments_pumps()
    {
        using var folder = new TempFolder();
        TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);
        using var rig = new RealTimeVirtualRig("a", VirtualRigDefinition.Ideal, 1, 5, monitor.Host.Broker);
        await using (monitor)
        {
            await monitor.SamplesAsync("a", 1);
            monitor.Part<ExperimentRunner>().Start("a", new ExperimentRequest(RunKind.Compare));
            await Wait.UntilAsync(() => rig.Simulation.Sample.Mode == Mode.Manual);

            for (int failure = 0; failure < 5; failure++)
                monitor.Part<SampleRecorder>().QueueWrite(_ => throw new InvalidOperationException("Planted."));
            await Assert.ThrowsAsync<FailureException>(() => monitor.Host.WaitAsync(Task.Delay(Wait.Deadline)));
            Assert.False(rig.Simulation.IsSafe());
        }

        // By the experiment's stop, and not because its lease ran out.
        Assert.True(SpinWait.SpinUntil(rig.Simulation.IsSafe, Wait.Deadline));
        Assert.DoesNotContain("leaseExpired", rig.Simulation.FaultNames());
    }

    [Fact]
    public async Task An_alarm_check_that_fails_is_named_and_goes_on_to_raise_alarms()
    {
        int checks = 0;
        await using TestMonitor monitor = await TestMonitor.StartAsync(settings =>
            settings with
            {
                FreeBytesIn = _ => ++checks == 1 ? throw new InvalidOperationException("Planted.") : 0,
            }
        );
        await SaysAsync(monitor, "The alarm check failed, and starts again");
        await SaysAsync(monitor, "The disk is nearly full");
    }

    [Fact]
    public async Task A_virtual_rig_that_fails_shuts_the_monitor_down_with_its_name()
    {
        await using TestMonitor monitor = await TestMonitor.WithRigAsync(speed: 20);
        monitor.Part<VirtualRigRegistry>().Rigs[0].Request(_ => throw new InvalidOperationException("Planted."));
        var failure = await Assert.ThrowsAsync<FailureException>(() =>
            monitor.Host.WaitAsync(Task.Delay(Wait.Deadline))
        );
        Assert.StartsWith("The simulation of demo-1 failed (Planted), so hxctl has stopped.", failure.Message);
    }

    [Fact]
    public async Task An_experiment_that_fails_is_named_and_stops_its_pumps()
    {
        await using TestMonitor monitor = await TestMonitor.WithRigAsync(speed: 200);
        var failingStore = new RunStore(monitor.Part<Database>(), new FailingClock());
        await using var runner = ActivatorUtilities.CreateInstance<ExperimentRunner>(
            monitor.Host.Services,
            failingStore
        );

        Experiment experiment = runner.Start("demo-1", new ExperimentRequest(RunKind.Compare));
        await experiment.Finished.WaitAsync(Wait.Deadline);
        Assert.Contains("The experiment on demo-1 failed: System.InvalidOperationException", $"{monitor.Messages}");
        Assert.Equal(ExperimentStage.Failed, experiment.Progress.Stage);
        await Wait.UntilAsync(monitor.Part<VirtualRigRegistry>().Rigs[0].Simulation.IsSafe);
    }

    private static Task SaysAsync(TestMonitor monitor, string text) =>
        Wait.UntilAsync(() => monitor.Messages.ToString().Contains(text, StringComparison.Ordinal), text);

    private sealed class FailingClock : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => throw new InvalidOperationException("Planted.");
    }
}
