using System.Buffers;
using System.Collections.Concurrent;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using HxController.Monitor.Mqtt;
using HxController.Monitor.Serving;
using Microsoft.Extensions.DependencyInjection;
using MQTTnet;

namespace HxController.Tests.Support;

/// <summary>The real monitor on free loopback ports, spoken to as a client would.</summary>
internal sealed class TestMonitor : IAsyncDisposable
{
    private readonly TempFolder? ownFolder;

    private TestMonitor(MonitorHost host, StringWriter messages, TempFolder? ownFolder)
    {
        (Host, Messages, this.ownFolder) = (host, messages, ownFolder);
        Http = new HttpClient(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseCookies = false,
                UseProxy = false,
            }
        )
        {
            BaseAddress = new Uri(host.LocalUrl),
        };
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
            DemoBuild = VirtualRig.RigBuild.Ideal(),
            ListenOn = System.Net.IPAddress.Loopback,
        };
        var messages = new StringWriter();
        return new TestMonitor(
            await MonitorHost.StartAsync(change?.Invoke(settings) ?? settings, TextWriter.Synchronized(messages), time),
            messages,
            own
        );
    }

    public static string Sample(long seq, string more = "", int boot = 1) =>
        $$"""{"v":1,"boot":{{boot}},"seq":{{seq}},"uptime":{{seq + 1}}{{(more == "" ? "" : "," + more)}}}""";

    public T Part<T>()
        where T : notnull => Host.Services.GetRequiredService<T>();

    public async Task<JsonNode> GetAsync(string route) => (await Http.GetFromJsonAsync<JsonNode>("api/" + route))!;

    public async Task<JsonArray> SamplesAsync(string rig, int atLeast, string query = "points=100000")
    {
        JsonArray samples = [];
        await Check.Eventually(async () =>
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

internal sealed class TestClient : IDisposable
{
    public IMqttClient Mqtt { get; } = new MqttClientFactory().CreateMqttClient();

    public ConcurrentQueue<(string Topic, string Payload)> Received { get; } = new();

    public static async Task<TestClient> ConnectAsync(BrokerAddress broker, string? clientId = null, bool clean = true)
    {
        var client = new TestClient();
        client.Mqtt.ApplicationMessageReceivedAsync += message =>
        {
            client.Received.Enqueue(
                (
                    message.ApplicationMessage.Topic,
                    Encoding.UTF8.GetString(message.ApplicationMessage.Payload.ToArray())
                )
            );
            return Task.CompletedTask;
        };
        await client.Mqtt.ConnectAsync(
            broker.ClientOptions(clientId ?? Guid.NewGuid().ToString("N")).WithCleanSession(clean).Build()
        );
        return client;
    }

    /// <summary>Returns when the broker has taken it.</summary>
    public Task PublishAsync(string topic, string payload, bool retain = false) =>
        Mqtt.PublishStringAsync(topic, payload, MQTTnet.Protocol.MqttQualityOfServiceLevel.AtLeastOnce, retain);

    public async Task<bool> SubscribeAsync(string filter) =>
        (await Mqtt.SubscribeAsync(filter)).Items.Single().ResultCode == MqttClientSubscribeResultCode.GrantedQoS0;

    public void Dispose() => Mqtt.Dispose();
}
