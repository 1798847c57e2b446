extern alias esp32;

using System.Text;
using System.Text.Json.Nodes;
using FakeEsp32 = esp32::HxController.StandIns.FakeEsp32;
using Message = esp32::nanoFramework.M2Mqtt.Messages.MqttMsgPublishEventArgs;
using MqttClient = esp32::nanoFramework.M2Mqtt.MqttClient;

namespace HxController.Timing.Tests;

/// <summary>The MQTT client's thread and all beyond it: it takes what the board publishes, acks, and commands.</summary>
internal sealed class FakeMonitor(FakeEsp32 chip)
{
    // The real client's instructions for each message in either direction, as counted on the interpreter.
    private const int ClientsShare = 3000;
    private const int PollMilliseconds = 50;

    private readonly Queue<string> commands = new();
    private long nextSeq;

    public SortedDictionary<long, JsonNode> Samples { get; } = [];

    public List<string> Replies { get; } = [];

    public bool IsSending => commands.Count > 0;

    public void Send(string command) => commands.Enqueue(command);

    public void Serve()
    {
        while (true)
        {
            VirtualThread.Current!.Sleep(PollMilliseconds);
            if (chip.Clients is not [.., MqttClient { IsConnected: true } client])
                continue;

            while (client.Queue is [Message message, ..])
            {
                client.Queue.RemoveAt(0);
                Take(client, message);
            }

            while (commands.TryDequeue(out string? command))
                Deliver(client, "command", command);
        }
    }

    private static void Deliver(MqttClient client, string leaf, string json)
    {
        VirtualThread.Current!.Charge(ClientsShare);
        client.Deliver("hx/lab/" + leaf, Encoding.UTF8.GetBytes(json), retain: false);
    }

    private void Take(MqttClient client, Message message)
    {
        VirtualThread.Current!.Charge(ClientsShare);
        if (message.Topic == "hx/lab/reply")
            Replies.Add(Encoding.UTF8.GetString(message.Message!));
        if (message.Topic is not ("hx/lab/telemetry" or "hx/lab/backlog"))
            return;

        JsonNode sample = JsonNode.Parse(message.Message)!;
        Samples[(long)sample["seq"]!] = sample;
        nextSeq = Math.Max(nextSeq, (long)sample["oldest"]!);
        while (Samples.ContainsKey(nextSeq))
            nextSeq++;

        if (client.Queue.Count == 0)
            Deliver(client, "ack", $$"""{"boot":{{sample["boot"]}},"seq":{{nextSeq - 1}}}""");
    }
}
