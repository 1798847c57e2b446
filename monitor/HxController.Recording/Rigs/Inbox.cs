using System.Collections.Concurrent;
using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Recording.Rigs;

/// <summary>Sorts what arrives, by MQTT or USB. A message that cannot be used is counted, and stops nothing.</summary>
internal sealed class Inbox(RigDirectory rigs, Recorder recorder, Commander commander, TimeProvider time)
{
    private readonly ConcurrentDictionary<RigState, Namesakes> senders = new();

    public async ValueTask ReceiveAsync(string topic, byte[] payload, bool retained)
    {
        if (topic.Split('/') is not [Topics.Root, var name, var leaf])
            return;
        try
        {
            if (!Topics.IsRigName(name))
                throw new RefusedException("a rig's name is " + Topics.RigNameRule);
            if (payload.Length > Limits.MessageBytes)
                throw new RefusedException($"the message is over {Limits.MessageBytes} bytes");

            await SortAsync(name, leaf, payload, retained);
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
            await TakeAsync(name, sample, live: true, usb: true);
        }
        catch (RefusedException refusal)
        {
            rigs.CountMalformed(port, refusal.Message);
        }
    }

    public void ReceiveBoardInfo(string name, BoardInfo info)
    {
        if (Topics.IsRigName(name) && rigs.Count < Limits.Rigs)
            rigs.Admit(name).Health.Info = info;
    }

    private ValueTask SortAsync(string name, string leaf, byte[] payload, bool retained)
    {
        if (leaf is Topics.Telemetry or Topics.Backlog)
            return TakeAsync(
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
                rigs.Acks.Heard(name, payload);
                break;
            case Topics.Status:
                TakeStatus(name, payload);
                break;
            case Topics.Info:
                TakeInfo(name, RigInfo.Parse(payload));
                break;
            case Topics.Command when !retained:
                commander.Seen(name, payload);
                break;
            case Topics.Reply when !retained:
                commander.Replied(name, payload);
                break;
        }

        return ValueTask.CompletedTask;
    }

    private async ValueTask TakeAsync(string name, SampleRecord sample, bool live, bool usb)
    {
        RigState rig = rigs.Admit(name);
        if (!rig.Messages.Allows())
            throw new RefusedException($"over {Limits.MessagesPerSecond} messages in a second");

        var arrival = Arrival.Now(time);
        if (!senders.TryGetValue(rig, out Namesakes? namesakes))
            namesakes = senders.GetOrAdd(rig, new Namesakes(rig, rigs, arrival));
        Judgement judgement;
        lock (namesakes)
            judgement = namesakes.Take(new Incoming(name, sample, live, arrival), usb);

        if (judgement.Belies)
            rigs.CountMalformed(name, "a sample's seq or uptime did not follow from those around it");
        if (judgement.Earlier is { } earlier)
            await recorder.AddAsync(earlier);
        if (judgement.Itself is { } itself)
            await recorder.AddAsync(itself);
    }

    private void TakeStatus(string name, byte[] payload)
    {
        bool online = payload.AsSpan().SequenceEqual("online"u8);
        if (!online && !payload.AsSpan().SequenceEqual("offline"u8))
            throw new RefusedException("status must be online or offline");
        RigState rig = rigs.Admit(name);
        // It does not say which of the boards it is about.
        if (rig.SharesName)
            return;
        if (online)
            rig.Heard();
        else
            rig.SaidOffline = true;
    }

    private void TakeInfo(string name, RigInfo info)
    {
        RigState rig = rigs.Admit(name);
        if (rig.Info?.Json == info.Json)
            return;
        rig.Info = info;
        rig.Health.Info = info.Board;
        recorder.Later(connection =>
            connection.Execute(
                "UPDATE histories SET info = ?1 WHERE id = ?2",
                info.Json,
                History.IdOf(connection, name, info.Simulated)
            )
        );
    }
}
