using System.Collections.Concurrent;
using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Recording.Rigs;

/// <summary>
/// Passes each message from MQTT or USB to its handler. A message that cannot be used is counted, and stops nothing.
/// </summary>
internal sealed class MessageDispatcher(
    RigRegistry rigs,
    SampleRecorder recorder,
    CommandSender commandSender,
    TimeProvider time
)
{
    private readonly ConcurrentDictionary<RigState, DuplicateNameResolver> resolvers = new();

    public async ValueTask ReceiveAsync(string topic, byte[] payload, bool retained)
    {
        if (topic.Split('/') is not [Topics.Root, var name, var leaf])
            return;
        try
        {
            if (!Topics.IsRigName(name))
                throw new RefusedException("a rig's name is " + Topics.RigNameRule);
            if (payload.Length > InputLimits.MessageBytes)
                throw new RefusedException($"the message is over {InputLimits.MessageBytes} bytes");

            await DispatchAsync(name, leaf, payload, retained);
        }
        catch (RefusedException refusal)
        {
            rigs.CountMalformed(topic, refusal.Message);
        }
    }

    public async ValueTask ReceiveLineAsync(string port, string defaultName, byte[] json)
    {
        try
        {
            SampleRecord sample = SampleParser.Parse(json);
            string name = sample.Rig ?? defaultName;
            if (!Topics.IsRigName(name))
                throw new RefusedException("rig must be " + Topics.RigNameRule);
            // USB has no backlog, and a lost byte here would spoil the acks over MQTT.
            sample.Oldest = 0;
            await ReceiveSampleAsync(name, sample, live: true, usb: true);
        }
        catch (RefusedException refusal)
        {
            rigs.CountMalformed(port, refusal.Message);
        }
    }

    public void ReceiveBoardInfo(string name, BoardInfo info)
    {
        if (Topics.IsRigName(name) && rigs.Count < InputLimits.Rigs)
            rigs.GetOrAdd(name).Health.Info = info;
    }

    private ValueTask DispatchAsync(string name, string leaf, byte[] payload, bool retained)
    {
        if (leaf is Topics.Telemetry or Topics.Backlog)
            return ReceiveSampleAsync(
                name,
                SampleParser.Parse(payload),
                live: leaf == Topics.Telemetry && !retained,
                usb: false
            );

        // An empty message clears a retained one.
        if (payload.Length == 0)
            return ValueTask.CompletedTask;
        switch (leaf)
        {
            case Topics.Ack when !retained:
                rigs.SecondMonitor.OnAckReceived(name, payload);
                break;
            case Topics.Status:
                ReceiveStatus(name, payload);
                break;
            case Topics.Info:
                ReceiveInfo(name, RigInfo.Parse(payload));
                break;
            case Topics.Command when !retained:
                commandSender.OnCommandSeen(name, payload);
                break;
            case Topics.Reply when !retained:
                commandSender.OnReply(name, payload);
                break;
        }

        return ValueTask.CompletedTask;
    }

    private async ValueTask ReceiveSampleAsync(string name, SampleRecord sample, bool live, bool usb)
    {
        RigState rig = rigs.GetOrAdd(name);
        if (!rig.MessageLimiter.TryAcquire())
            throw new RefusedException($"over {InputLimits.MessagesPerSecond} messages in a second");

        var arrival = ArrivalTime.Now(time);
        if (!resolvers.TryGetValue(rig, out DuplicateNameResolver? resolver))
            resolver = resolvers.GetOrAdd(rig, new DuplicateNameResolver(rig, rigs, arrival));
        SequenceCheckResult result;
        lock (resolver)
            result = resolver.Resolve(new IncomingSample(name, sample, live, arrival), usb);

        if (result.RejectsEarlier)
            rigs.CountMalformed(name, "a sample's seq or uptime did not follow from those around it");
        if (result.ConfirmedEarlier is { } earlier)
            await recorder.AddAsync(earlier);
        if (result.Accepted is { } accepted)
            await recorder.AddAsync(accepted);
    }

    private void ReceiveStatus(string name, byte[] payload)
    {
        bool online = payload.AsSpan().SequenceEqual("online"u8);
        if (!online && !payload.AsSpan().SequenceEqual("offline"u8))
            throw new RefusedException("status must be online or offline");
        RigState rig = rigs.GetOrAdd(name);
        // It does not say which of the boards it is about.
        if (rig.SharesName)
            return;
        if (online)
            rig.NoteMessage();
        else
            rig.ReportedOffline = true;
    }

    private void ReceiveInfo(string name, RigInfo info)
    {
        RigState rig = rigs.GetOrAdd(name);
        if (rig.Info?.Json == info.Json)
            return;
        rig.Info = info;
        rig.Health.Info = info.Board;
        recorder.QueueWrite(connection =>
            connection.Execute(
                "UPDATE histories SET info = ?1 WHERE id = ?2",
                info.Json,
                SampleHistory.IdOf(connection, name, info.Simulated)
            )
        );
    }
}
