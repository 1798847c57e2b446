using System.Buffers;
using System.Collections.Concurrent;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using HxController.Monitor.Serving;
using HxController.Recording.Rigs;
using HxController.Simulation.RealTime;
using Microsoft.Extensions.DependencyInjection;
using MQTTnet;

namespace HxController.Tests.Support;

/// <summary>The real monitor on free loopback ports, spoken to as a client would.</summary>
internal sealed class TestMonitor : IAsyncDisposable
{
    private readonly TempFolder? ownFolder;

    private TestMonitor(MonitorHost host, StringWriter messages, TempFolder? ownFolder)
    {
        Host = host;
        Messages = messages;
        this.ownFolder = ownFolder;
        Http = Loopback.Client(host.LocalUrl);
    }

    public MonitorHost Host { get; }

    public HttpClient Http { get; }

    public StringWriter Messages { get; }

    public string Folder => Host.Settings.DataFolder;

    public static async Task<TestMonitor> StartAsync(
        Func<ServeSettings, ServeSettings>? change = null,
        string? folder = null,
        TimeProvider? time = null
    )
    {
        TempFolder? own = folder == null ? new TempFolder() : null;
        var settings = new ServeSettings(folder ?? own!.Path)
        {
            HttpPort = 0,
            MqttPort = 0,
            DemoDesign = VirtualRigDefinition.Ideal,
            FreeBytesIn = _ => long.MaxValue,
            ListenOn = System.Net.IPAddress.Loopback,

            // In real time, a reply is never given up on just because the machine is busy.
            ReplyTimeout = time == null ? Wait.Deadline : CommandSender.DefaultReplyTimeout,
        };
        var messages = new StringWriter();
        settings = change?.Invoke(settings) ?? settings;
        MonitorHost host = await MonitorHost.StartAsync(
            settings,
            TextWriter.Synchronized(messages),
            time ?? TimeProvider.System
        );
        return new TestMonitor(host, messages, own);
    }

    /// <summary>With one virtual rig, demo-1, whose first sample has been stored.</summary>
    public static async Task<TestMonitor> WithRigAsync(double speed, TimeProvider? time = null)
    {
        TestMonitor monitor = await StartAsync(settings => settings with { DemoRigs = 1, Speed = speed }, time: time);
        await monitor.SamplesAsync("demo-1", 1);
        return monitor;
    }

    public static string Sample(long seq, string more = "", int boot = 1) =>
        $$"""{"v":1,"boot":{{boot}},"seq":{{seq}},"uptime":{{seq + 1}}{{(more == "" ? "" : "," + more)}}}""";

    public T Part<T>()
        where T : notnull => Host.Services.GetRequiredService<T>();

    public async Task<JsonNode> GetAsync(string route) => (await Http.GetFromJsonAsync<JsonNode>("api/" + route))!;

    public async Task<JsonArray> SamplesAsync(string rig, int atLeast, string query = "points=100000")
    {
        JsonArray samples = [];
        await Wait.UntilAsync(async () =>
            (await GetAsync("rigs")).AsArray().Any(entry => (string?)entry!["rig"] == rig)
            && (samples = (await GetAsync($"rigs/{rig}/samples?{query}")).AsArray()).Count >= atLeast
        );
        return samples;
    }

    public Task<HttpResponseMessage> CommandAsync(string rig, string body) =>
        Http.PostAsync($"api/rigs/{rig}/commands", new StringContent(body));

    public Task<TestClient> ClientAsync(string? user = null, string? password = null) =>
        TestClient.ConnectAsync(Host.Broker with { User = user, Password = password });

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await Host.DisposeAsync();
        ownFolder?.Dispose();
        Assert.DoesNotContain("The page failed", Messages.ToString(), StringComparison.Ordinal);
    }
}
