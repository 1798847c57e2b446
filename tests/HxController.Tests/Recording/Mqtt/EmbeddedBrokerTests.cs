using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using HxController.Recording.Rigs;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Recording.Mqtt;

/// <summary>The monitor's own broker, with other people's clients.</summary>
public sealed class EmbeddedBrokerTests
{
    [Fact]
    public async Task An_oversized_packet_ends_its_connection_and_no_other()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using TestClient greedy = await monitor.ClientAsync();
        using TestClient other = await monitor.ClientAsync();
        await Assert.ThrowsAnyAsync<Exception>(() => greedy.PublishAsync("hx/a/telemetry", new string('x', 300_000)));
        await other.PublishAsync("hx/a/telemetry", TestMonitor.Sample(0));
        Assert.Single(await monitor.SamplesAsync("a", 1));
    }

    [Needs("mosquitto_sub")]
    public async Task Mosquitto_sub_sees_the_demo()
    {
        await using TestMonitor monitor = await TestMonitor.WithRigAsync(speed: 50);
        int port = monitor.Host.Broker.Port;
        JsonNode seen = JsonNode.Parse(
            await ChildProcess.RunAsync($"mosquitto_sub -h 127.0.0.1 -p {port} -t hx/demo-1/telemetry -C 1")
        )!;
        Assert.Equal(
            (true, "auto", "counter", 40),
            ((bool)seen["simulated"]!, (string?)seen["mode"], (string?)seen["arrangement"], (int)seen["target"]!)
        );
    }

    [Needs("mosquitto_pub")]
    public async Task A_command_from_mosquitto_pub_is_obeyed_and_logged()
    {
        await using TestMonitor monitor = await TestMonitor.WithRigAsync(speed: 50);
        await PublishAsync(monitor, "hx/demo-1/command", """{"target":35}""");
        RigState rig = monitor.Part<RigRegistry>().Find("demo-1")!;
        await Wait.UntilAsync(() =>
            rig.Latest is { Steady: true } sample && sample[Field.ColdOut] is > 34.8 and < 35.2
        );
        Assert.Equal("accepted", (string?)(await monitor.GetAsync("rigs/demo-1/commands"))[0]!["result"]);
    }

    [Needs("mosquitto_pub")]
    public async Task A_sample_from_mosquitto_pub_is_stored_with_null_for_what_it_lacks()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        await PublishAsync(monitor, "hx/mine/telemetry", TestMonitor.Sample(0, "\"hotIn\":51.5,\"extra\":[1,{}]"));
        JsonNode stored = (await monitor.SamplesAsync("mine", 1))[0]!;
        Assert.Equal(51.5, (double)stored["hotIn"]!);
        Assert.All(["hotOut", "heatRate", "mode", "simulated", "steady", "faults"], name => Assert.Null(stored[name]));
    }

    private static Task<string> PublishAsync(TestMonitor monitor, string topic, string payload) =>
        ChildProcess.RunAsync($"mosquitto_pub -h 127.0.0.1 -p {monitor.Host.Broker.Port} -t {topic} -m {payload}");
}
