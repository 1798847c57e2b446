using System.Net;
using System.Text.Json.Nodes;
using HxController.Recording.Alarms;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Recording.Alarms;

/// <summary>Alarms and their webhook.</summary>
public sealed class AlarmTests
{
    [Fact]
    public async Task A_flow_below_the_meters_range_raises_no_alarm()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using TestClient rig = await monitor.ClientAsync();
        const string Faults = """ "faults":["hotFlowBelowRange","coldFlowBelowRange","heatImbalance"] """;

        await rig.PublishAsync("hx/a/telemetry", TestMonitor.Sample(0, Faults));
        await monitor.SamplesAsync("a", 1);
        monitor.Part<AlarmManager>().Check();

        Assert.Equal(
            ["a: Heat balance is off"],
            (await monitor.GetAsync("alarms")).AsArray().Select(alarm => (string?)alarm!["text"])
        );
    }

    [Fact]
    public async Task Alarms_call_the_webhook_and_stay_until_acknowledged()
    {
        using var folder = new TempFolder();
        using var hook = new HttpListener { Prefixes = { $"http://127.0.0.1:{InstalledPrograms.FreePort()}/" } };
        hook.Start();
        var time = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using (
            TestMonitor monitor = await TestMonitor.StartAsync(
                settings => settings with { Webhook = new Uri(hook.Prefixes.Single()) },
                folder.Path,
                time
            )
        )
        {
            using TestClient rig = await monitor.ClientAsync();
            const string OffTarget = """ "mode":"auto","outlet":"coldOut","target":40,"coldOut":35 """;
            foreach (
                (int seq, string more, int alarms) in new[]
                {
                    (0, "\"faults\":[\"overTemperature\"]", 1),
                    (1, OffTarget, 1),
                    (299, OffTarget, 1),
                    (301, OffTarget, 2),
                }
            )
            {
                await rig.PublishAsync("hx/a/telemetry", TestMonitor.Sample(seq, more));
                monitor.Part<AlarmManager>().Check();
                Assert.Equal(alarms, monitor.Part<AlarmManager>().Unacknowledged.Count);
            }

            HttpListenerContext call = await hook.GetContextAsync();
            Assert.StartsWith("a: ", (string?)(await JsonNode.ParseAsync(call.Request.InputStream))!["text"]);
            call.Response.Close();
            time.Advance(TimeSpan.FromSeconds(20));
            await Wait.UntilAsync(() => monitor.Part<AlarmManager>().Unacknowledged.Count == 3);
            Assert.True((await monitor.Http.PostAsync("api/alarms/2/acknowledge", null)).IsSuccessStatusCode);
        }

        await using TestMonitor restarted = await TestMonitor.StartAsync(folder: folder.Path);
        Assert.Equal(
            ["a: Water too hot", "a: Offline"],
            (await restarted.GetAsync("alarms")).AsArray().Select(alarm => (string?)alarm!["text"])
        );
    }
}
