using System.Text;
using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.TestKit;

/// <summary>An MQTT connection in memory.</summary>
internal sealed class FakeMqtt : IMqttConnection
{
    private MessageHandler? handler;

    public bool IsReachable { get; set; } = true;

    public Action? OnConnect { get; set; }

    public int Connects { get; private set; }

    public List<(string Topic, byte[] Payload, bool Retain)> Sent { get; } = [];

    public bool IsConnected => handler != null && IsReachable;

    public Reading Signal => Reading.Unknown;

    public List<string> On(string leaf) =>
        [
            .. Sent.Where(message => message.Topic.EndsWith("/" + leaf, StringComparison.Ordinal))
                .Select(message => Encoding.UTF8.GetString(message.Payload)),
        ];

    public void Connect(RigSettings settings, string willTopic, string[] subscriptions, MessageHandler received)
    {
        OnConnect?.Invoke();
        Connects++;
        handler = IsReachable ? received : throw new IOException("unreachable");
    }

    public void Publish(string topic, byte[] payload, bool retain) => Sent.Add((topic, payload, retain));

    public void Deliver(string topic, string payload, bool retained = false) =>
        handler?.Invoke(topic, Encoding.UTF8.GetBytes(payload), retained);

    public void Deliver(string topic, byte[] payload) => handler?.Invoke(topic, payload, retained: false);

    public void Close() => handler = null;
}
