using System;
using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.SelfTest;

/// <summary>Stands where the broker and the monitor would, and acknowledges each live sample.</summary>
internal sealed class AckingMonitor : IMqttConnection, ISerialLine
{
    private MessageHandler? deliver;
    private byte[]? lastSample;

    public bool IsReachable { get; set; } = true;

    public bool IsConnected => IsReachable && deliver != null;

    public Reading Signal => Reading.Unknown;

    public void Connect(RigSettings settings, string willTopic, string[] subscriptions, MessageHandler received) =>
        deliver = IsReachable ? received : throw new InvalidOperationException("unreachable");

    public void Publish(string topic, byte[] payload, bool retain)
    {
        if (topic == "hx/bench/telemetry")
            lastSample = payload;
    }

    public void Close() => deliver = null;

    public void Write(string text) { }

    public void Write(byte[] ascii, int start, int count) { }

    public void WriteLine(string text) { }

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
