using HxController.Lab.Experiments;
using HxController.Lab.Runs;
using HxController.Recording.Rigs;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Lab.Experiments;

/// <summary>An experiment keeps the pumps running only while its monitor and client are alive.</summary>
public sealed class LeaseRenewerTests
{
    private readonly FakeTimeProvider time = new(DateTimeOffset.UtcNow);

    [Fact]
    public async Task An_experiment_starts_the_pumps_on_a_lease_and_renews_it()
    {
        await using TestMonitor monitor = await TestMonitor.WithRigAsync(speed: 1, time);
        using TestClient listener = await monitor.ClientAsync();
        await listener.SubscribeAsync("hx/demo-1/command");
        IEnumerable<string> commands = listener.Received.Select(message => message.Payload);

        await StartAsync(monitor);
        time.Advance(TimeSpan.FromSeconds(5));

        await Wait.UntilAsync(() =>
            commands.Any(command => command.EndsWith(",\"lease\":30}", StringComparison.Ordinal))
        );
        Assert.Contains(
            "\"lease\":30",
            commands.First(command => command.Contains("manual", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData(true, false, true)]
    [InlineData(true, true, false)]
    [InlineData(false, false, false)]
    public async Task An_attended_experiment_stops_when_its_client_no_longer_polls(
        bool attended,
        bool polled,
        bool stops
    )
    {
        using var experiment = new Experiment(RunKind.Sweep);
        using var ended = new CancellationTokenSource();
        var rig = new RigState("released-firmware", time);

        // Off the test's context, each round runs within the step of the clock that ends it.
        await Task.Run(async () =>
        {
            Task renewal = new LeaseRenewer(rig, null!, experiment, time).RunAsync(attended, ended.Token);
            for (int second = 0; second < 40; second++)
            {
                experiment.WasPolled |= polled;
                time.Advance(TimeSpan.FromSeconds(1));
            }

            await ended.CancelAsync();
            await renewal;
        });

        Assert.Equal(stops, experiment.Stopping.IsCancellationRequested);
    }

    private static async Task StartAsync(TestMonitor monitor)
    {
        RigState rig = monitor.Part<RigRegistry>().Find("demo-1")!;
        await Wait.UntilAsync(() => rig.Info != null);
        monitor.Part<ExperimentRunner>().Start("demo-1", new ExperimentRequest(RunKind.Sweep));
        await Wait.UntilAsync(() => rig.Latest!.Mode == Mode.Manual);
    }
}
