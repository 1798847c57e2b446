using System.Collections;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Passes commands from the network to the control thread, once each, and answers them in order.</summary>
internal sealed class RemoteCommands(CommandQueue queue, Host host, string replyTopic, HeapKeeper heap)
{
    // Tries that run out of memory shed backlog, which leaves room for the next.
    private const int MostTries = 5;
    private const int LargeCommand = 256;

    // A command waits as its bytes, which take a quarter of what it does once it is read.
    private readonly int mostUnanswered = heap.IsSmall ? 5 : 16;
    private readonly RecentCommands recent = new();
    private readonly ArrayList unanswered = new();

    // The first letter, once it is read. It is kept so that a try that runs out of memory need not start again.
    private Question? next;
    private Letter? nextLetter;
    private int tries;

    public CommandInbox Inbox { get; } = new(queue, mostBytes: heap.IsSmall ? 2400 : 16000);

    public bool HasWork => unanswered.Count > 0 || !Inbox.IsEmpty;

    public void Exchange(long now)
    {
        if (recent.Count > 0)
            recent.ForgetOld(now);
        Answer(now);
        while (!Inbox.IsEmpty && unanswered.Count < mostUnanswered && !queue.HoldsDraft && Inbox.First is { } letter)
        {
            if (letter != nextLetter)
                Begin(letter);
            if (++tries > MostTries)
                GiveUp(letter);
            next ??= Read(letter);
            letter.Payload = null;
            if (next.Ticket?.Draft != null)
                heap.MakeRoom();
            Submit(next);
            unanswered.Add(next);
            Begin(null);
            Inbox.Remove(letter);
            Answer(now);
        }
    }

    private void Begin(Letter? letter)
    {
        nextLetter = letter;
        next = null;
        tries = 0;
    }

    private void GiveUp(Letter letter)
    {
        string? id = next?.Id;
        next = null;
        next = Ask(CommandMessage.Unread(HeapKeeper.Exhausted, letter.HoldsStop), id);
    }

    private Question Read(Letter letter)
    {
        if (letter.Payload is not { } payload)
            return Ask(CommandMessage.Unread(JsonReader.TooLong().Message, letter.HoldsStop), null);
        if (payload.Length > LargeCommand)
            heap.MakeRoom();
        var message = CommandMessage.Read(payload, letter.HoldsStop);
        bool hasDeadline = message.Command?.NotAfter != null;
        message.RefuseIfLate(host.Boot, host.WallClock.Milliseconds);
        Question question = Ask(message, message.Id);
        if (question is { Id: not null, Ticket: not null })
            question.Hash = RecentCommands.HashOf(payload, hasDeadline);
        return question;
    }

    private Question Ask(CommandMessage message, string? id) =>
        new(id) { Error = message.Refusal, Ticket = message.Command is { } command ? queue.Prepare(command) : null };

    private void Submit(Question question)
    {
        if (question.Ticket is not { Command: { } command } ticket)
            return;
        if (question.Hash != 0 && IsRepeat(question))
        {
            // The rig may have been started since, so a stop acts each time.
            Ticket? stop = command.Stops ? queue.Submit(new RigCommand { Mode = Mode.Off }) : null;
            if (question is { Ticket: null, Error: null })
                question.Ticket = stop;
            return;
        }

        bool isOverRate = question.Hash != 0 && recent.Count + unanswered.Count >= RecentCommands.Most;
        if (isOverRate)
            question.Hash = 0;
        if (isOverRate && !command.Stops)
            ticket.Close("over " + RecentCommands.Most.ToString() + " commands in a minute");
        else
            queue.Submit(ticket);
    }

    // A repeat is given the first one's outcome.
    private bool IsRepeat(Question question)
    {
        Ticket? pending = PendingWith(question.Hash);
        if (!recent.TryFind(question.Hash, out string? error) && pending == null)
            return false;
        question.Hash = 0;
        question.Ticket = pending;
        question.Error = error;
        return true;
    }

    private Ticket? PendingWith(long hash)
    {
        for (int i = 0; i < unanswered.Count; i++)
            if (unanswered[i] is Question earlier && earlier.Hash == hash)
                return earlier.Ticket;
        return null;
    }

    private void Answer(long now)
    {
        while (unanswered.Count > 0 && unanswered[0] is Question { IsDone: true } question)
        {
            if (question.Hash != 0)
                recent.Add(question.Hash, question.Outcome, now);
            unanswered.RemoveAt(0);
            host.Mqtt!.Publish(replyTopic, CommandMessage.Reply(question.Id, question.Outcome), retain: false);
        }
    }

    /// <summary>A command whose reply is still to be sent.</summary>
    private sealed class Question(string? id)
    {
        public string? Id { get; } = id;

        /// <summary>Left at 0 where its outcome is not to be remembered.</summary>
        public long Hash { get; set; }

        public Ticket? Ticket { get; set; }

        /// <summary>For one that has no ticket.</summary>
        public string? Error { get; set; }

        public bool IsDone => Ticket == null || Ticket.IsDone;

        public string? Outcome => Ticket == null ? Error : Ticket.Error;
    }
}
