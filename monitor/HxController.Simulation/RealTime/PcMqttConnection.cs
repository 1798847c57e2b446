using System.Buffers;
using HxController.Firmware;
using HxController.Recording.Mqtt;
using MQTTnet;
using MQTTnet.Protocol;

namespace HxController.Simulation.RealTime;

/// <summary>The firmware's MQTT port on the PC. It blocks, as the board's client does.</summary>
internal sealed class PcMqttConnection(BrokerAddress broker) : IMqttConnection, IDisposable
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(5);

    private IMqttClient? client;

    public bool IsConnected => client?.IsConnected == true;

    public Reading Signal => Reading.Unknown;

    /// <summary>Why the last attempt to connect failed, or null.</summary>
    public string? Problem { get; private set; }

    public void Connect(RigSettings settings, string willTopic, string[] subscriptions, MessageHandler received)
    {
        Close();
        IMqttClient connecting = client = new MqttClientFactory().CreateMqttClient();
        connecting.ApplicationMessageReceivedAsync += arrival =>
        {
            MqttApplicationMessage message = arrival.ApplicationMessage;
            received(message.Topic, message.Payload.ToArray(), message.Retain);
            return Task.CompletedTask;
        };
        MqttClientOptions options = broker
            .ClientOptions("hx-" + settings.Rig)
            .WithWillTopic(willTopic)
            .WithWillPayload(Topics.Offline)
            .WithWillRetain()
            .Build();
        try
        {
            ConnectAsync(connecting, options, subscriptions).GetAwaiter().GetResult();
            Problem = null;
        }
        catch (Exception problem)
        {
            Problem = problem.GetBaseException().Message;
            throw;
        }
    }

    public void Publish(string topic, byte[] payload, bool retain)
    {
        Task sending = client!.PublishBinaryAsync(topic, payload, MqttQualityOfServiceLevel.AtMostOnce, retain);
        if (!sending.Wait(Timeout))
            throw new TimeoutException();
    }

    /// <summary>Drops the socket with no DISCONNECT packet, so that the broker sends the will.</summary>
    public void Close() => Interlocked.Exchange(ref client, null)?.Dispose();

    public void Dispose() => Close();

    private static async Task ConnectAsync(IMqttClient client, MqttClientOptions options, string[] subscriptions)
    {
        using var timeout = new CancellationTokenSource(Timeout);
        MqttClientConnectResult result = await client.ConnectAsync(options, timeout.Token);
        if (result.ResultCode != MqttClientConnectResultCode.Success)
            throw new IOException($"it refused the connection ({result.ResultCode})");
        foreach (string topic in subscriptions)
            await client.SubscribeAsync(topic, cancellationToken: timeout.Token);
    }
}
