using System.Collections;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Passes commands from the network to the control thread, once each, and answers them in order.</summary>
internal sealed class RemoteCommandHandler(CommandQueue queue, HostServices host, string replyTopic, HeapManager heap)
{
    // Tries that run out of memory shed backlog, which leaves room for the next.
    private const int MostTries = 5;
    private const int LargeCommand = 256;

    // A command waits as its bytes, which take a quarter of what it does once it is read.
    private readonly int mostUnanswered = heap.IsSmall ? 5 : 16;
    private readonly CommandDeduplicator recent = new();
    private readonly ArrayList unanswered = new();

    // The first letter, once it is read. It is kept so that a try that runs out of memory need not start again.
    private PendingReply? next;
    private ReceivedCommand? nextCommand;
    private int tries;

    public CommandInbox Inbox { get; } = new(queue, mostBytes: heap.IsSmall ? 2400 : 16000);

    public bool HasWork => unanswered.Count > 0 || !Inbox.IsEmpty;

    public void Exchange(long now)
    {
        if (recent.Count > 0)
            recent.ForgetOld(now);
        SendReplies(now);
        while (
            !Inbox.IsEmpty
            && unanswered.Count < mostUnanswered
            && !queue.HasPendingSettings
            && Inbox.First is { } letter
        )
        {
            if (letter != nextCommand)
                Begin(letter);
            if (++tries > MostTries)
                GiveUp(letter);
            next ??= Read(letter);
            letter.Payload = null;
            if (next.Command?.Draft != null)
                heap.CompactIfSmall();
            Submit(next);
            unanswered.Add(next);
            Begin(null);
            Inbox.Remove(letter);
            SendReplies(now);
        }
    }

    private void Begin(ReceivedCommand? letter)
    {
        nextCommand = letter;
        next = null;
        tries = 0;
    }

    private void GiveUp(ReceivedCommand letter)
    {
        string? id = next?.Id;
        next = null;
        next = NewReply(CommandMessage.Unread(HeapManager.OutOfMemoryMessage, letter.HoldsStop), id);
    }

    private PendingReply Read(ReceivedCommand letter)
    {
        if (letter.Payload is not { } payload)
            return NewReply(CommandMessage.Unread(JsonReader.TooLong().Message, letter.HoldsStop), null);
        if (payload.Length > LargeCommand)
            heap.CompactIfSmall();
        var message = CommandMessage.Read(payload, letter.HoldsStop);
        bool hasDeadline = message.Command?.NotAfter != null;
        message.RefuseIfLate(host.Boot, host.WallClock.Milliseconds);
        PendingReply question = NewReply(message, message.Id);
        if (question is { Id: not null, Command: not null })
            question.Hash = CommandDeduplicator.HashOf(payload, hasDeadline);
        return question;
    }

    private PendingReply NewReply(CommandMessage message, string? id) =>
        new(id) { Error = message.Refusal, Command = message.Command is { } command ? queue.Prepare(command) : null };

    private void Submit(PendingReply question)
    {
        if (question.Command is not { Command: { } command } ticket)
            return;
        if (question.Hash != 0 && IsRepeat(question))
        {
            // The rig may have been started since, so a stop acts each time.
            PendingCommand? stop = command.Stops ? queue.Submit(new RigCommand { Mode = Mode.Off }) : null;
            if (question is { Command: null, Error: null })
                question.Command = stop;
            return;
        }

        bool isOverRate = question.Hash != 0 && recent.Count + unanswered.Count >= CommandDeduplicator.Capacity;
        if (isOverRate)
            question.Hash = 0;
        if (isOverRate && !command.Stops)
            ticket.Complete("over " + CommandDeduplicator.Capacity.ToString() + " commands in a minute");
        else
            queue.Submit(ticket);
    }

    // A repeat is given the first one's outcome.
    private bool IsRepeat(PendingReply question)
    {
        PendingCommand? pending = PendingWith(question.Hash);
        if (!recent.TryFind(question.Hash, out string? error) && pending == null)
            return false;
        question.Hash = 0;
        question.Command = pending;
        question.Error = error;
        return true;
    }

    private PendingCommand? PendingWith(long hash)
    {
        for (int i = 0; i < unanswered.Count; i++)
            if (unanswered[i] is PendingReply earlier && earlier.Hash == hash)
                return earlier.Command;
        return null;
    }

    private void SendReplies(long now)
    {
        while (unanswered.Count > 0 && unanswered[0] is PendingReply { IsDone: true } question)
        {
            if (question.Hash != 0)
                recent.Add(question.Hash, question.Outcome, now);
            unanswered.RemoveAt(0);
            host.Mqtt!.Publish(replyTopic, CommandMessage.Reply(question.Id, question.Outcome), retain: false);
        }
    }

    /// <summary>A command whose reply is still to be sent.</summary>
    private sealed class PendingReply(string? id)
    {
        public string? Id { get; } = id;

        /// <summary>Left at 0 where its outcome is not to be remembered.</summary>
        public long Hash { get; set; }

        public PendingCommand? Command { get; set; }

        /// <summary>For one that has no ticket.</summary>
        public string? Error { get; set; }

        public bool IsDone => Command == null || Command.IsDone;

        public string? Outcome => Command == null ? Error : Command.Error;
    }
}
