using System.Collections;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Passes commands from the network to the control thread, once each, and answers them in order.</summary>
internal sealed class RemoteCommands(CommandQueue queue, IMqttConnection mqtt, string replyTopic)
{
    private const long MemoryMilliseconds = 60000;
    private const int MostRemembered = 120;
    private const int MostUnanswered = 32;

    private readonly ArrayList remembered = new();
    private readonly ArrayList unanswered = new();

    public void Receive(byte[] payload, long now)
    {
        if (unanswered.Count >= MostUnanswered)
            return;
        string? id = null;
        Outcome outcome;
        try
        {
            JsonValue json = JsonReader.Parse(payload);
            id = RigCommand.IdOf(json);
            outcome = Submit(RigCommand.From(json), id != null, Hash(payload), now);
        }
        catch (RefusedException refusal)
        {
            outcome = new Outcome { Error = refusal.Message };
        }

        unanswered.Add(new Question(id, outcome));
    }

    public void Answer(long now)
    {
        while (remembered.Count > 0 && now - ((Outcome)remembered[0]!).At > MemoryMilliseconds)
            remembered.RemoveAt(0);
        while (unanswered.Count > 0)
        {
            var question = (Question)unanswered[0]!;
            Outcome outcome = question.Outcome;
            if (outcome.Ticket is { } ticket)
            {
                if (!ticket.IsDone)
                    return;
                outcome.Error = ticket.Error;
                outcome.Ticket = null;
            }

            unanswered.RemoveAt(0);
            mqtt.Publish(replyTopic, RigCommand.Reply(question.Id, outcome.Error), retain: false);
        }
    }

    // FNV-1a. The id is part of the payload, so one hash covers both.
    private static long Hash(byte[] payload)
    {
        long hash = -3750763034362895579;
        foreach (byte value in payload)
            hash = (hash ^ value) * 1099511628211;
        return hash;
    }

    private Outcome Submit(RigCommand command, bool hasId, long hash, long now)
    {
        if (!hasId)
            return new Outcome { Ticket = queue.Submit(command) };
        foreach (Outcome earlier in remembered)
            if (earlier.Hash == hash && now - earlier.At <= MemoryMilliseconds)
                return earlier;

        // A stop is never turned away, and does no harm if it acts twice.
        bool full = remembered.Count >= MostRemembered;
        if (full && !command.Stops)
            throw new RefusedException("over " + MostRemembered.ToString() + " commands in a minute");
        var outcome = new Outcome
        {
            Hash = hash,
            At = now,
            Ticket = queue.Submit(command),
        };
        if (!full)
            remembered.Add(outcome);
        return outcome;
    }

    /// <summary>How a command ended, kept by the hash of its bytes so that a repeat gets the same reply.</summary>
    private sealed class Outcome
    {
        public long Hash { get; init; }

        public long At { get; init; }

        public Ticket? Ticket { get; set; }

        public string? Error { get; set; }
    }

    /// <summary>A command whose reply is still to be sent.</summary>
    private sealed class Question(string? id, Outcome outcome)
    {
        public string? Id { get; } = id;

        public Outcome Outcome { get; } = outcome;
    }
}
