using System;
using HxController.Firmware;
using HxController.Protocol;

namespace HxController.SelfTest;

/// <summary>Stands where the broker and the monitor would, and acknowledges each live sample.</summary>
internal sealed class AckingMonitor : IMqttConnection, ISerialLine
{
    private MessageHandler? deliver;
    private byte[]? lastSample;

    public bool IsReachable { get; set; } = true;

    public bool IsConnected => IsReachable && deliver != null;

    public int Samples { get; private set; }

    public void Connect(RigSettings settings, string willTopic, string[] subscriptions, MessageHandler received) =>
        deliver = IsReachable ? received : throw new InvalidOperationException("unreachable");

    public void Publish(string topic, byte[] payload, bool retain)
    {
        if (topic != "hx/bench/telemetry")
            return;
        lastSample = payload;
        Samples++;
    }

    public void Close() => deliver = null;

    public void WriteLine(string line) { }

    public void Command(string json) => deliver?.Invoke("hx/bench/command", Ascii.Bytes(json), false);

    // A sample begins {"v":1,"boot":1,"seq":120, and so holds its own ack.
    public void Acknowledge()
    {
        if (lastSample == null)
            return;
        string[] parts = Ascii.Text(lastSample, 0, 40).Split(',');
        deliver?.Invoke("hx/bench/ack", Ascii.Bytes("{" + parts[1] + "," + parts[2] + "}"), false);
        lastSample = null;
    }
}
