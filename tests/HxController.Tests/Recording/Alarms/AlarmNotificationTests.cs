using System.Net;
using HxController.Recording.Alarms;

namespace HxController.Tests.Recording.Alarms;

/// <summary>What the webhook receives, on a virtual clock.</summary>
public sealed class AlarmNotificationTests : IDisposable
{
    private const string Hot = "\"faults\":[\"overTemperature\"]";

    private readonly SteppedMonitor monitor = new();
    private int seq;

    public void Dispose() => monitor.Dispose();

    [Fact]
    public async Task A_fault_that_returns_unacknowledged_is_sent_again_and_so_is_each_clearing()
    {
        await HearAsync(Hot, "", Hot, "");
        Assert.Equal(
            ["a: Water too hot", "a: Cleared: Water too hot", "a: Water too hot, again", "a: Cleared: Water too hot"],
            monitor.Hook.Texts
        );
        Assert.Equal([true, false, true, false], monitor.Hook.Taken.Select(post => (bool)post["active"]!));
        Assert.Equal(2, Assert.Single(monitor.Alarms.Unacknowledged).Times);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(400)]
    public async Task A_fault_that_flaps_is_sent_a_few_times_and_cleared_once_it_stays_away(int seconds)
    {
        for (int flap = 0; flap < 200; flap++)
        {
            await HearAsync(flap % 2 == 0 ? Hot : "");
            monitor.Time.Advance(TimeSpan.FromSeconds(seconds - 1));
        }

        Assert.InRange(monitor.Hook.Taken.Count, 5, 9);
        Assert.Contains("comes and goes", monitor.Hook.Texts.Last());
        monitor.Time.Advance(TimeSpan.FromHours(1));
        await HearAsync("");
        Assert.Equal("a: Cleared: Water too hot", monitor.Hook.Texts.Last());
    }

    [Fact]
    public async Task A_fault_that_passed_during_an_outage_is_sent_when_its_sample_arrives()
    {
        await monitor.HearAsync("a", TestMonitor.Sample(0), TestMonitor.Sample(2));
        await monitor.ReceiveAsync("hx/a/backlog", TestMonitor.Sample(1, Hot));
        await monitor.StoreAsync();
        monitor.Restart();
        await monitor.HearAsync("a", TestMonitor.Sample(3));
        await monitor.HearAsync("a", TestMonitor.Sample(4));
        monitor.Restart();
        await monitor.HearAsync("a", TestMonitor.Sample(5));
        Assert.Equal(["a: Water too hot", "a: Cleared: Water too hot"], monitor.Hook.Texts);
    }

    [Fact]
    public async Task A_notification_waits_on_disk_for_a_webhook_that_is_down_through_a_restart()
    {
        monitor.Hook.Answer = _ => HttpStatusCode.ServiceUnavailable;
        await HearAsync([Hot, .. Enumerable.Repeat("", 120)]);
        monitor.Restart();
        monitor.Hook.Answer = _ => HttpStatusCode.OK;
        await HearAsync("", "");
        monitor.Restart();
        await HearAsync("");
        Assert.Equal(["a: Water too hot", "a: Cleared: Water too hot"], monitor.Hook.Texts);
    }

    [Fact]
    public async Task A_notification_that_is_rejected_blocks_no_other_and_markup_stays_text()
    {
        monitor.Hook.Answer = post =>
            post.ToString().Contains("odd", StringComparison.Ordinal) ? HttpStatusCode.BadRequest : HttpStatusCode.OK;
        string both = "\"faults\":[\"odd\",\"<!channel>\"]";
        await HearAsync(both, both, both);
        Assert.Equal(["a: &lt;!channel&gt;"], monitor.Hook.Texts);
    }

    [Theory]
    [InlineData("auto", 1)]
    [InlineData("off", 0)]
    public async Task A_rig_that_does_not_return_after_a_restart_raises_one_alarm_if_it_was_running(
        string mode,
        int alarms
    )
    {
        await HearAsync($"\"mode\":\"{mode}\"");
        for (int restart = 0; restart < 2; restart++)
        {
            monitor.Restart();
            await monitor.StepAsync(seconds: 21);
            await monitor.StepAsync();
        }

        Assert.Equal(Enumerable.Repeat("a: Offline", alarms), monitor.Hook.Texts);
    }

    [Fact]
    public async Task A_disk_is_warned_of_before_it_is_full_and_again_when_it_is()
    {
        await HearAsync("");
        monitor.FreeBytes = 200_000_000;
        await HearAsync("");
        Assert.Equal(["hxctl: The disk is nearly full"], monitor.Hook.Texts);

        monitor.SetDiskFull(true);
        await HearAsync([.. Enumerable.Repeat("", 300)]);
        Assert.Contains("hxctl: Not logging: the disk is full or failing", monitor.Hook.Texts);
    }

    [Fact]
    public void The_free_space_is_that_of_the_folders_own_disk() =>
        Assert.InRange(StorageAlarmRule.FreeBytesIn(monitor.Database.Folder) ?? 0, 1, long.MaxValue);

    private async Task HearAsync(params string[] seconds)
    {
        foreach (string more in seconds)
            await monitor.HearAsync("a", TestMonitor.Sample(seq++, more));
    }
}
