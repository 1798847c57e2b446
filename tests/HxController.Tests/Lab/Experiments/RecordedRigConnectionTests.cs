using HxController.Lab.Experiments;
using HxController.Recording.Rigs;
using HxController.Recording.Storage;

namespace HxController.Tests.Lab.Experiments;

/// <summary>How an experiment reads its rig's samples back.</summary>
public sealed class RecordedRigConnectionTests
{
    [Theory]
    [InlineData(-1)]
    [InlineData(-30)]
    [InlineData(30)]
    public async Task Each_sample_comes_once_and_in_order_when_the_clock_is_set_and_an_earlier_boot_lies_ahead(
        int hours
    )
    {
        var clock = new SettableClock();
        await using TestMonitor monitor = await TestMonitor.StartAsync(time: clock);
        using TestClient rig = await monitor.ClientAsync();
        await rig.PublishAsync("hx/a/info", """{"settings":{}}""");
        await rig.PublishAsync("hx/a/telemetry", TestMonitor.Sample(0, boot: 1));
        clock.Error = TimeSpan.FromHours(hours);
        await rig.PublishAsync("hx/a/telemetry", TestMonitor.Sample(0, boot: 2));

        RigRegistry rigs = monitor.Part<RigRegistry>();
        var link = new RecordedRigConnection(
            rigs.Find("a")!,
            rigs,
            monitor.Part<CommandSender>(),
            monitor.Part<Database>()
        );
        for (int seq = 1; seq < 6; seq++)
        {
            clock.Error += TimeSpan.FromHours(hours);
            await rig.PublishAsync("hx/a/telemetry", TestMonitor.Sample(seq, boot: 2));
            var next = await link.NextAsync(CancellationToken.None);
            Assert.Equal((2, seq), (next.Boot, (int)next.Seq));
        }
    }

    /// <summary>Its date can be set, and no time passes.</summary>
    private sealed class SettableClock : TimeProvider
    {
        public TimeSpan Error { get; set; }

        public override DateTimeOffset GetUtcNow() => new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero) + Error;

        public override long GetTimestamp() => 1;
    }
}
