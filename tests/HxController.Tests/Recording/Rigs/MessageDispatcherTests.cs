using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using HxController.Recording.Rigs;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Recording.Rigs;

/// <summary>What the monitor will not take from a rig.</summary>
public sealed class MessageDispatcherTests
{
    [Fact]
    public async Task Malformed_messages_are_counted_and_stop_nothing()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using TestClient client = await monitor.ClientAsync();
        string[] bad =
        [
            "",
            "junk",
            "[]",
            """{"v":1,"boot":1,"seq":0}""",
            """{"v":2,"boot":1,"seq":0,"uptime":1}""",
            TestMonitor.Sample(-1),
            TestMonitor.Sample(0, "\"hotIn\":\"55\""),
            TestMonitor.Sample(0, "\"hotIn\":1e999"),
            TestMonitor.Sample(0) + "x",
            TestMonitor.Sample(0, "\"x\":" + new string('[', 50) + new string(']', 50)),
            TestMonitor.Sample(0, $"\"x\":\"{new string('a', 20_000)}\""),
            TestMonitor.Sample(0, "\"mode\":\"\\ud800\""),
        ];
        foreach (string payload in bad)
            await client.PublishAsync("hx/a/telemetry", payload);
        await client.PublishAsync("hx/a b/telemetry", TestMonitor.Sample(0));
        await client.PublishAsync("hx/a/telemetry", TestMonitor.Sample(0));

        Assert.Single(await monitor.SamplesAsync("a", 1));
        Assert.Equal(bad.Length + 1, (int)(await monitor.GetAsync("status"))["malformed"]!);
        Assert.Contains("Malformed messages ignored: 13", await monitor.Http.GetStringAsync(""));
    }

    [Fact]
    public async Task Rigs_beyond_the_limit_are_refused()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using TestClient client = await monitor.ClientAsync();
        for (int rig = 0; rig <= 1000; rig++)
            await client.PublishAsync($"hx/r{rig}/status", "online");
        Assert.Equal(1000, monitor.Part<RigRegistry>().All.Count());
        Assert.Contains("already 1000 rigs", monitor.Part<RigRegistry>().LastMalformed);
    }
}
