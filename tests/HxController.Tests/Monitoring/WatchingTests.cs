using System.Net;
using System.Text.Json.Nodes;
using HxController.Monitor.Rigs;
using HxController.Monitor.Watching;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Monitoring;

public class WatchingTests
{
    [Fact]
    public async Task Alarms_call_the_webhook_and_stay_until_acknowledged()
    {
        using var folder = new TempFolder();
        using var hook = new HttpListener { Prefixes = { $"http://127.0.0.1:{Tools.FreePort()}/" } };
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
                monitor.Part<Alarms>().Check();
                Assert.Equal(alarms, monitor.Part<Alarms>().Open.Count);
            }

            HttpListenerContext call = await hook.GetContextAsync();
            Assert.StartsWith("a: ", (string?)(await JsonNode.ParseAsync(call.Request.InputStream))!["text"]);
            call.Response.Close();
            time.Advance(TimeSpan.FromSeconds(20));
            await Check.Eventually(() => monitor.Part<Alarms>().Open.Count == 3);
            Assert.True((await monitor.Http.PostAsync("api/alarms/2/acknowledge", null)).IsSuccessStatusCode);
        }

        await using TestMonitor restarted = await TestMonitor.StartAsync(folder: folder.Path);
        Assert.Equal(
            ["a: Water too hot", "a: Offline"],
            (await restarted.GetAsync("alarms")).AsArray().Select(alarm => (string?)alarm!["text"])
        );
    }

    [Fact]
    public async Task Home_Assistant_is_told_of_sensors_whose_fields_the_rig_publishes()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync(settings =>
            settings with
            {
                HomeAssistant = true,
                DemoRigs = 1,
            }
        );
        using TestClient client = await monitor.ClientAsync();
        await client.SubscribeAsync("homeassistant/#");
        await Check.Eventually(() => client.Received.DistinctBy(message => message.Topic).Count() == 11);
        Assert.All(client.Received, message => Assert.Contains(message.Topic.Split('/')[3], Fields.Names));
        JsonNode config = JsonNode.Parse(
            client.Received.First(message => message.Topic == "homeassistant/sensor/hx_demo-1/hotFlow/config").Payload
        )!;
        Assert.Equal(
            [
                "hx/demo-1/telemetry",
                "{{ value_json.get('hotFlow') }}",
                "volume_flow_rate",
                "L/min",
                "hx_demo-1_hotFlow",
            ],
            new[] { "state_topic", "value_template", "device_class", "unit_of_measurement", "unique_id" }.Select(key =>
                (string?)config[key]
            )
        );
    }

    [Fact]
    public async Task Rigs_beyond_the_limit_are_refused()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using TestClient client = await monitor.ClientAsync();
        for (int rig = 0; rig <= 1000; rig++)
            await client.PublishAsync($"hx/r{rig}/status", "online");
        Assert.Equal(1000, monitor.Part<RigDirectory>().All.Count());
        Assert.Contains("already 1000 rigs", monitor.Part<RigDirectory>().LastMalformed);
    }
}
