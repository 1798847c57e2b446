using System.Collections;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Keeps the MQTT connection up, on a thread of its own. Its name and broker are those of the start.</summary>
internal sealed class NetworkLink
{
    private const string FirmwareVersion = "0.2.0";
    private const long FirstRetry = 1000;
    private const long LongestRetry = 15000;
    private const long FirstPatience = 20000;
    private const long LongestPatience = 320000;
    private const int LongestInbox = 16;

    private readonly IMqttConnection mqtt;
    private readonly Host host;
    private readonly RigStatus status;
    private readonly RigSettings settings;
    private readonly bool simulated;
    private readonly SampleSender sender;
    private readonly RemoteCommands commands;
    private readonly string ackTopic;
    private readonly ArrayList inbox = new();
    private byte[]? ack;
    private bool open;
    private long retryAt;
    private long retryDelay = FirstRetry;
    private bool monitorAcks;
    private long heardAt;
    private long patience = FirstPatience;
    private int publishedInfo;

    public NetworkLink(
        IMqttConnection mqtt,
        Host host,
        RigStatus status,
        Backlog backlog,
        CommandQueue queue,
        bool simulated
    )
    {
        this.mqtt = mqtt;
        this.host = host;
        this.status = status;
        this.simulated = simulated;
        settings = status.Settings;
        ackTopic = Topic(Topics.Ack);
        sender = new SampleSender(mqtt, backlog, settings.Rig);
        commands = new RemoteCommands(queue, mqtt, Topic(Topics.Reply));
    }

    public void Step()
    {
        status.Network.Begin(host.WallClock.Milliseconds);

        // Whatever the client throws, the remedy is a new connection.
        if (Attempt.Of(Work) is { } problem)
        {
            if (!status.NetworkDown)
                host.Usb?.WriteLine("HxController has no network: " + problem.Message);
            Drop();
        }

        status.Network.End();
    }

    private void Work()
    {
        if (!open && host.WallClock.Milliseconds >= retryAt)
            Connect();
        if (open && (!mqtt.IsConnected || AcksHaveStopped(host.WallClock.Milliseconds)))
            Drop();
        if (open)
            Exchange(host.WallClock.Milliseconds);
    }

    private string Topic(string leaf) => Topics.Of(settings.Rig, leaf);

    private void Connect()
    {
        mqtt.Connect(settings, Topic(Topics.Status), [Topic(Topics.Command), ackTopic], Received);
        PublishInfo();
        mqtt.Publish(Topic(Topics.Status), Ascii.Bytes(Topics.Online), retain: true);
        sender.Connected();
        heardAt = host.WallClock.Milliseconds;
        retryDelay = FirstRetry;
        status.NetworkDown = false;
        open = true;
    }

    // The client pings only when it is silent, so with a sample each second it would never notice a half-open link.
    private bool AcksHaveStopped(long now)
    {
        if (!monitorAcks || now - heardAt < patience)
            return false;
        patience = patience < LongestPatience ? patience * 2 : patience;
        return true;
    }

    private void Drop()
    {
        open = false;
        status.NetworkDown = true;
        retryAt = host.WallClock.Milliseconds + retryDelay;
        retryDelay = retryDelay * 2 < LongestRetry ? retryDelay * 2 : LongestRetry;
        lock (inbox)
            inbox.Clear();
        mqtt.Close();
    }

    private void Received(string topic, byte[] payload, bool retained)
    {
        // A retained command is an old one, and must not start a pump now.
        if (retained || payload.Length == 0)
            return;
        if (payload.Length > JsonReader.LargestBytes)
            payload = new byte[JsonReader.LargestBytes + 1];
        lock (inbox)
        {
            if (topic == ackTopic)
                ack = payload;
            else if (inbox.Count < LongestInbox)
                inbox.Add(payload);
        }
    }

    private void Exchange(long now)
    {
        byte[]? newAck;
        lock (inbox)
        {
            foreach (byte[] payload in inbox)
                commands.Receive(payload, now);
            inbox.Clear();
            newAck = ack;
            ack = null;
        }

        if (publishedInfo != status.InfoVersion)
            PublishInfo();
        commands.Answer(now);
        sender.SendLive();
        if (newAck != null)
            TakeAck(newAck, now);
    }

    private void TakeAck(byte[] payload, long now)
    {
        try
        {
            JsonValue json = Expect.Object(JsonReader.Parse(payload), "an ack");
            if (json.Find("boot") is not { } boot || json.Find("seq") is not { } seq)
                return;
            if (Expect.Whole(boot, 0, int.MaxValue) != host.Boot)
                return;
            monitorAcks = true;
            heardAt = now;
            patience = FirstPatience;
            sender.Acknowledged((int)Expect.Whole(seq, Sample.BeforeFirst, int.MaxValue), now);
        }
        catch (RefusedException)
        {
            // A bad ack confirms nothing, and the next good one makes up for it.
        }
    }

    private void PublishInfo()
    {
        publishedInfo = status.InfoVersion;
        JsonWriter json = new JsonWriter(1280)
            .Name("v")
            .Whole(1)
            .Name("firmware")
            .Text(FirmwareVersion)
            .Name("simulated")
            .Flag(simulated);
        json.Name("lastFailure")
            .Text(status.LastFailure)
            .Name("autotune")
            .Text(status.AutotuneResult)
            .Name("settings")
            .Open('{');
        status.Settings.Visit(new SettingsWriter(json, withSecrets: false));
        mqtt.Publish(Topic(Topics.Info), json.Close('}').Finish(), retain: true);
    }
}
