using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Recording.Rigs;

/// <summary>Sorts what arrives, by MQTT or USB. A message that cannot be used is counted, and stops nothing.</summary>
internal sealed class Inbox(RigDirectory rigs, Recorder recorder, Commander commander, TimeProvider time)
{
    public async ValueTask ReceiveAsync(string topic, byte[] payload, bool retained)
    {
        if (topic.Split('/') is not [Topics.Root, var name, var leaf] || leaf == Topics.Ack)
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

    private ValueTask TakeAsync(string name, SampleRecord sample, bool live, bool usb)
    {
        RigState rig = rigs.Admit(name);
        if (!rig.Messages.Allows())
            throw new RefusedException($"over {Limits.MessagesPerSecond} messages in a second");
        var arrival = Arrival.Now(time);
        if (live)
        {
            SampleRecord? latest = rig.Latest;
            bool sameBoot = latest?.Boot == sample.Boot && latest.Simulated == sample.Simulated;

            // The recorder settles the time; this serves until then, and where the disk fails.
            sample.Time = sameBoot
                ? latest!.Time + (long)Math.Round((sample.Uptime - latest.Uptime) * 1000)
                : arrival.Wall;
            if (!sameBoot || sample.Seq > latest!.Seq)
                rig.Latest = sample;
            rig.Health.Add(sample);
            rig.Clock.Note(sample);
            rig.Heard();
            rig.NoteRoute(usb);
        }

        return recorder.AddAsync(new Incoming(name, sample, live, arrival));
    }

    private void TakeStatus(string name, byte[] payload)
    {
        bool online = payload.AsSpan().SequenceEqual("online"u8);
        if (!online && !payload.AsSpan().SequenceEqual("offline"u8))
            throw new RefusedException("status must be online or offline");
        RigState rig = rigs.Admit(name);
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
