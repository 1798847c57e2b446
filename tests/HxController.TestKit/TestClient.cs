using System.Buffers;
using System.Collections.Concurrent;
using System.Text;
using HxController.Recording.Mqtt;
using MQTTnet;

namespace HxController.TestKit;

/// <summary>Someone else's MQTT client.</summary>
internal sealed class TestClient : IDisposable
{
    public IMqttClient Mqtt { get; } = new MqttClientFactory().CreateMqttClient();

    public ConcurrentQueue<(string Topic, string Payload)> Received { get; } = new();

    public static async Task<TestClient> ConnectAsync(BrokerAddress broker, string? clientId = null, bool clean = true)
    {
        var client = new TestClient();
        client.Mqtt.ApplicationMessageReceivedAsync += arrival =>
        {
            MqttApplicationMessage message = arrival.ApplicationMessage;
            client.Received.Enqueue((message.Topic, Encoding.UTF8.GetString(message.Payload.ToArray())));
            return Task.CompletedTask;
        };
        MqttClientOptionsBuilder options = broker.ClientOptions(clientId ?? Guid.NewGuid().ToString("N"));
        await client.Mqtt.ConnectAsync(options.WithCleanSession(clean).WithoutPacketFragmentation().Build());
        return client;
    }

    /// <summary>Returns when the broker has taken it.</summary>
    public Task PublishAsync(string topic, string payload, bool retain = false) =>
        Mqtt.PublishStringAsync(topic, payload, MQTTnet.Protocol.MqttQualityOfServiceLevel.AtLeastOnce, retain);

    public async Task<bool> SubscribeAsync(string filter) =>
        (await Mqtt.SubscribeAsync(filter)).Items.Single().ResultCode == MqttClientSubscribeResultCode.GrantedQoS0;

    public void Dispose() => Mqtt.Dispose();
}
