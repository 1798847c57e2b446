using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using HxController.Firmware;

namespace HxController.Simulation.Replay;

/// <summary>
/// Stands between the firmware and the broker. It marks the rig as a replay, refuses the commands that a log cannot
/// obey, and notes how far the monitor has stored.
/// </summary>
/// <param name="broker">The real connection.</param>
/// <param name="rig">The rig's name.</param>
/// <param name="boot">Its boot number.</param>
/// <param name="source">What is being played, for the page to show.</param>
internal sealed class ReplayConnection(IMqttConnection broker, string rig, int boot, string source) : IMqttConnection
{
    public const string Refusal =
        "this is a replay, so the pumps and the arrangement follow its log. It takes only a stop, mode manual, and clearFaults";

    private readonly string telemetryTopic = Topics.Of(rig, Topics.Telemetry);
    private readonly ConcurrentQueue<byte[]> refusals = new();
    private byte[]? lastSample;
    private volatile int stored;

    /// <summary>How many samples the monitor has on its disk, with none missing.</summary>
    public int Stored => stored;

    public bool IsConnected => broker.IsConnected;

    public Reading Signal => broker.Signal;

    public void Connect(RigSettings settings, string willTopic, string[] subscriptions, MessageHandler received) =>
        broker.Connect(settings, willTopic, subscriptions, (topic, payload, retained) =>
        {
            if (retained || ShouldForward(topic, payload))
                received(topic, payload, retained);
        });

    public void Publish(string topic, byte[] payload, bool retain)
    {
        if (topic == telemetryTopic)
            lastSample = payload;
        broker.Publish(topic, topic == Topics.Of(rig, Topics.Info) ? Marked(payload) : payload, retain);
    }

    public void Close() => broker.Close();

    public void SendRefusals()
    {
        while (refusals.TryDequeue(out byte[]? reply))
            TryPublish(Topics.Of(rig, Topics.Reply), reply);
    }

    /// <summary>
    /// A monitor acks only when a sample comes, and the firmware resends only on an ack. So while no new sample is made,
    /// a lost one is found by repeating the last.
    /// </summary>
    public void AskForAck()
    {
        if (lastSample != null)
            TryPublish(telemetryTopic, lastSample);
    }

    private static JsonObject? ObjectIn(byte[] payload)
    {
        try
        {
            return JsonNode.Parse(payload, documentOptions: new() { AllowDuplicateProperties = false }) as JsonObject;
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private static bool IsAllowedInReplay(KeyValuePair<string, JsonNode?> field) =>
        field.Key is "id" or "notAfter" or "clearFaults"
        || (field.Key == "mode" && field.Value?.ToString() == Mode.Manual.Name());

    private bool ShouldForward(string topic, byte[] payload)
    {
        if (topic == Topics.Of(rig, Topics.Ack))
        {
            if (new SampleAckReader(boot).TryRead(payload, out int seq))
                stored = Math.Max(stored, seq + 1);
            return true;
        }

        // The firmware gives its own reason for what it cannot read, and a stop always acts.
        var message = CommandMessage.Read(payload);
        if (message.Command is null or { Stops: true } || ObjectIn(payload)?.All(IsAllowedInReplay) == true)
            return true;
        refusals.Enqueue(CommandMessage.Reply(message.Id, Refusal));
        return false;
    }

    private byte[] Marked(byte[] info)
    {
        JsonNode marked = JsonNode.Parse(info)!;
        marked["replay"] = source;
        return Encoding.UTF8.GetBytes(marked.ToJsonString());
    }

    // The firmware's next step finds a broken link, and mends it.
    private void TryPublish(string topic, byte[] payload)
    {
        if (broker.IsConnected)
            TryCatch.Run(() => broker.Publish(topic, payload, retain: false));
    }
}
