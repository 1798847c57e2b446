using System;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Keeps the MQTT connection up, on a thread of its own. Its name and broker are those of the start.</summary>
internal sealed class NetworkLink
{
    // Milliseconds.
    private const long FirstRetry = 1000;
    private const long LongestRetry = 15000;
    private const long FirstAckTimeout = 20000;
    private const long MaxAckTimeout = 320000;
    private const long LongestStep = 60000;

    private const int LongestAck = 256;

    private readonly IMqttConnection mqtt;
    private readonly HostServices host;
    private readonly RigStatus status;
    private readonly RigSettings settings;
    private readonly bool simulated;
    private readonly SampleSender sender;
    private readonly RemoteCommandHandler commands;
    private readonly HeapManager heap;
    private readonly SampleAckReader acks;
    private readonly string ackTopic;
    private byte[]? ack;
    private byte[]? takenAck;
    private bool open;
    private long retryAt;
    private long retryDelay = FirstRetry;
    private bool monitorAcks;
    private long lastAckAt;
    private long ackTimeout = FirstAckTimeout;
    private int publishedInfo;

    // Rises when a step is abandoned, so that it changes nothing if it should ever come back.
    private int attempt;
    private bool wasAbandoned;

    public NetworkLink(
        HostServices host,
        RigStatus status,
        SampleSender sender,
        CommandQueue queue,
        HeapManager heap,
        bool simulated
    )
    {
        this.host = host;
        this.status = status;
        this.sender = sender;
        this.heap = heap;
        this.simulated = simulated;
        mqtt = host.Mqtt!;
        settings = status.Settings;
        acks = new SampleAckReader(host.Boot);
        ackTopic = Topic(Topics.Ack);
        commands = new RemoteCommandHandler(queue, host, Topic(Topics.Reply), heap);
    }

    /// <summary>Its step has taken so long that it should be <see cref="Abandon"/>ed.</summary>
    public bool IsHung => status.Network.BusyFor(host.WallClock.Milliseconds) > LongestStep;

    /// <summary>The next step has samples to send, and should come soon.</summary>
    public bool HasMore => open && sender.HasMore;

    /// <summary>
    /// Without it a step can wait. Each sample is work, so a lost connection or an ordinary ack waits a second at most.
    /// </summary>
    public bool HasWork =>
        !open
        || wasAbandoned
        || (ack != takenAck && sender.IsCatchingUp)
        || sender.IsBehind
        || commands.HasWork
        || publishedInfo != status.InfoVersion;

    /// <param name="mayCatchUp">False leaves old samples for later.</param>
    /// <exception cref="OutOfMemoryException">The connection stands, and the next step carries on.</exception>
    public void Step(bool mayCatchUp = true)
    {
        sender.MayCatchUp = mayCatchUp;
        int mine = attempt;
        status.Network.Begin(host.WallClock.Milliseconds);
        Exception? problem = TryCatch.Run(Work);
        if (mine != attempt)
            return;

        // Whatever else the client throws, the remedy is a new connection.
        bool ranOut = problem != null && TryCatch.RanOutOfMemory(problem);
        if (problem != null && !(ranOut && open))
            Drop(ranOut ? "the heap is too small" : problem.Message);
        status.Network.End();
        if (ranOut)
            throw problem!;
    }

    /// <summary>Gives up on the present step. The next, on another thread, closes its client and makes a new one.</summary>
    public void Abandon()
    {
        attempt++;
        wasAbandoned = true;
        status.Network.End();
    }

    private void Work()
    {
        long now = host.WallClock.Milliseconds;
        if (wasAbandoned)
            Drop("the attempt to connect never ended");
        else if (!open && now >= retryAt)
            Connect();
        else if (open && !mqtt.IsConnected)
            Drop("the connection was closed");
        else if (open && AcksHaveStopped(now))
            Drop("the monitor has fallen silent");
        else if (open)
            Exchange(now);
    }

    private string Topic(string leaf) => Topics.Of(settings.Rig, leaf);

    private void Connect()
    {
        int mine = attempt;
        mqtt.Connect(settings, Topic(Topics.Status), [Topic(Topics.Command), ackTopic], Received);
        if (mine != attempt)
            return;
        PublishInfo();
        mqtt.Publish(Topic(Topics.Status), Ascii.Bytes(Topics.Online), retain: true);
        sender.Connected();
        lastAckAt = host.WallClock.Milliseconds;
        retryDelay = FirstRetry;
        status.NetworkProblem = null;
        open = true;
        Exchange(lastAckAt);
    }

    // The client pings only when it is silent, so with a sample each second it would never notice a half-open link.
    private bool AcksHaveStopped(long now)
    {
        if (!monitorAcks || now - lastAckAt < ackTimeout || ack != takenAck)
            return false;
        ackTimeout = ackTimeout < MaxAckTimeout ? ackTimeout * 2 : ackTimeout;
        return true;
    }

    private void Drop(string reason)
    {
        open = wasAbandoned = false;

        status.NetworkProblem = reason;
        retryAt = host.WallClock.Milliseconds + retryDelay;
        retryDelay = retryDelay * 2 < LongestRetry ? retryDelay * 2 : LongestRetry;
        commands.Inbox.DiscardAllButStop();
        mqtt.Close();
    }

    private void Received(string topic, byte[] payload, bool retained)
    {
        // A retained command is an old one, and must not start a pump now.
        if (retained || payload.Length == 0)
            return;
        if (topic != ackTopic)
            commands.Inbox.Add(payload);
        else if (payload.Length <= LongestAck)
            ack = payload;
    }

    private void Exchange(long now)
    {
        if (publishedInfo != status.InfoVersion)
            PublishInfo();
        commands.Exchange(now);
        if (ack is { } newest && newest != takenAck)
            TakeAck(takenAck = newest, now);
        sender.Send(now);
    }

    private void TakeAck(byte[] payload, long now)
    {
        if (!acks.TryRead(payload, out int seq))
            return;
        monitorAcks = true;
        lastAckAt = now;
        ackTimeout = FirstAckTimeout;
        sender.Acknowledged(seq);
    }

    private void PublishInfo()
    {
        int version = status.InfoVersion;
        heap.CompactIfSmall();
        mqtt.Publish(Topic(Topics.Info), InfoJson.Write(host, status, simulated), retain: true);
        publishedInfo = version;
    }
}
