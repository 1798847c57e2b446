using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using HxController.Recording.Rigs;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Monitor.Rigs;

/// <summary>The statuses of docs/protocol.md. The monitor's clock moves only when a test moves it.</summary>
public sealed class RigRoutesTests : IAsyncLifetime
{
    private readonly FakeTimeProvider time = new(DateTimeOffset.UtcNow);
    private TestMonitor monitor = null!;

    public async Task InitializeAsync() => monitor = await TestMonitor.WithRigAsync(speed: 20, time);

    public async Task DisposeAsync() => await monitor.DisposeAsync();

    [Fact]
    public async Task An_accepted_command_gets_the_rigs_own_reply()
    {
        using HttpResponseMessage reply = await monitor.CommandAsync("demo-1", """{"id":"a1","target":42}""");
        Assert.Equal("""{"id":"a1","ok":true}""", await reply.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_refused_command_is_a_reply_too_and_is_logged_without_its_secret()
    {
        using HttpResponseMessage reply = await monitor.CommandAsync(
            "demo-1",
            """{"settings":{"wifiPassword":"hunter2"}}"""
        );
        Assert.Equal(HttpStatusCode.OK, reply.StatusCode);
        Assert.False((bool)(await reply.Content.ReadFromJsonAsync<JsonNode>())!["ok"]!);
        await Wait.UntilAsync(() => monitor.Part<CommandLog>().Recent("demo-1", 9).Count == 1);
        Assert.DoesNotContain("hunter2", (await monitor.GetAsync("rigs/demo-1/commands")).ToJsonString());
    }

    [Theory]
    [InlineData("demo-1", "{", HttpStatusCode.BadRequest)]
    [InlineData("nobody", "{}", HttpStatusCode.NotFound)]
    public async Task A_command_that_cannot_be_sent_says_why(string rig, string body, HttpStatusCode status) =>
        Assert.Equal(status, (await monitor.CommandAsync(rig, body)).StatusCode);

    [Fact]
    public async Task A_time_that_is_none_is_a_bad_request()
    {
        using HttpResponseMessage answer = await monitor.Http.GetAsync("api/rigs/demo-1/samples?from=yesterday");
        Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
    }

    [Fact]
    public async Task A_rig_that_does_not_reply_in_5_s_is_a_timeout_and_is_stale()
    {
        using TestClient mute = await MuteRigAsync();
        Task<HttpResponseMessage> waiting = monitor.CommandAsync("mute", "{}");
        await Wait.UntilAsync(() => !mute.Received.IsEmpty);
        time.Advance(TimeSpan.FromSeconds(5));
        Assert.Equal(HttpStatusCode.GatewayTimeout, (await waiting).StatusCode);
        Assert.Equal(ConnectionStatus.Stale, monitor.Part<RigRegistry>().Find("mute")!.Connection);
    }

    [Fact]
    public async Task A_rig_that_is_offline_is_a_conflict_and_is_sent_nothing()
    {
        using TestClient mute = await MuteRigAsync();
        await mute.PublishAsync("hx/mute/status", "offline");
        Assert.Equal(HttpStatusCode.Conflict, (await monitor.CommandAsync("mute", "{}")).StatusCode);

        // Whatever had been sent would come before this.
        await mute.PublishAsync("hx/mute/command", "last");
        await Wait.UntilAsync(() => !mute.Received.IsEmpty);
        Assert.Equal("last", mute.Received.Single().Payload);
    }

    [Fact]
    public async Task A_flood_of_commands_is_refused_until_the_next_second()
    {
        using TestClient mute = await MuteRigAsync();
        await mute.PublishAsync("hx/mute/status", "offline");
        CommandSender sender = monitor.Part<CommandSender>();
        async Task<DeliveryStatus> SendAsync() => (await sender.SendAsync("mute", new { })).Delivery;
        for (int command = 0; command < 50; command++)
            Assert.Equal(DeliveryStatus.Unreachable, await SendAsync());

        // The limiter follows the real clock, so its second may end just before the request.
        await Wait.UntilAsync(async () =>
        {
            await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => SendAsync()));
            return (await monitor.CommandAsync("mute", "{}")).StatusCode == HttpStatusCode.TooManyRequests;
        });
        await Wait.UntilAsync(async () => await SendAsync() == DeliveryStatus.Unreachable);
    }

    [Fact]
    public async Task A_stop_is_sent_to_a_rig_that_seems_offline_and_the_missing_reply_is_reported()
    {
        using TestClient mute = await MuteRigAsync();
        await mute.PublishAsync("hx/mute/status", "offline");

        Task<HttpResponseMessage> stopping = monitor.CommandAsync("mute", """{"mode":"off"}""");
        await Wait.UntilAsync(() => !mute.Received.IsEmpty);
        await Wait.UntilAsync(() =>
        {
            time.Advance(TimeSpan.FromSeconds(1));
            return stopping.IsCompleted;
        });

        Assert.Equal(HttpStatusCode.GatewayTimeout, (await stopping).StatusCode);
        Assert.Contains("may still run", await (await stopping).Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("""{"mode":"off","id":5}""")]
    [InlineData("""{"mode":"off","mode":"off"}""")]
    public async Task A_stop_in_a_command_that_cannot_be_sent_is_sent_by_itself(string body)
    {
        using HttpResponseMessage reply = await monitor.CommandAsync("demo-1", body);

        Assert.Contains("The rig was stopped", await reply.Content.ReadAsStringAsync());
        await Wait.UntilAsync(() => monitor.Part<RigRegistry>().Find("demo-1")!.Latest!.Mode == Mode.Off);
    }

    [Theory]
    [InlineData("\"clock\":70000", ""","notAfter":[1,73500]""")]
    [InlineData("", "")]
    public async Task A_command_gets_a_deadline_only_where_the_firmware_tells_its_clock(string clock, string deadline)
    {
        using TestClient mute = await MuteRigAsync();
        await mute.PublishAsync("hx/mute/telemetry", TestMonitor.Sample(1, clock));
        await monitor.SamplesAsync("mute", 2);

        Task<HttpResponseMessage> starting = monitor.CommandAsync("mute", """{"id":"a","mode":"auto"}""");
        await Wait.UntilAsync(() => !mute.Received.IsEmpty);
        time.Advance(TimeSpan.FromSeconds(5));
        await starting;

        Assert.Equal($$"""{"id":"a","mode":"auto"{{deadline}}}""", mute.Received.Single().Payload);
    }

    private async Task<TestClient> MuteRigAsync()
    {
        TestClient mute = await monitor.ClientAsync();
        await mute.SubscribeAsync("hx/mute/command");
        await mute.PublishAsync("hx/mute/telemetry", TestMonitor.Sample(0));
        return mute;
    }
}
