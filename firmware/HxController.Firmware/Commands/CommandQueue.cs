using System.Collections;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>A command on its way to the control thread, and then its outcome.</summary>
internal sealed class Ticket(RigCommand command, SettingsDraft? draft)
{
    /// <summary>Null once it is done, so that its memory is free while the reply waits.</summary>
    public RigCommand? Command { get; private set; } = command;

    /// <summary>For a command that changes settings.</summary>
    public SettingsDraft? Draft { get; private set; } = draft;

    public bool IsDone => Command == null;

    public string? Error { get; private set; }

    public void Close(string? error)
    {
        Error = error;
        Draft = null;
        Command = null;
    }
}

/// <summary>Carries commands from the network and the panel to the control thread.</summary>
internal sealed class CommandQueue(SettingsStore settings)
{
    private const string Full = "too many commands at once";
    private const int Longest = 16;

    private readonly ArrayList waiting = new();
    private Ticket? lastStop;
    private Ticket? lastDraft;

    public int Count => waiting.Count;

    /// <summary>Set while the network holds a stop that it has yet to pass on.</summary>
    public bool StopIsAnnounced { get; set; }

    /// <summary>Whether a stop waits behind other commands, here or on the network's side.</summary>
    public bool StopIsComing => StopIsAnnounced || lastStop is { IsDone: false };

    /// <summary>A second change of settings would be drafted from those that the first is about to replace.</summary>
    public bool HoldsDraft => lastDraft is { IsDone: false };

    /// <summary>The oldest, which stays until it is <see cref="Close"/>d. So a tick that fails loses none.</summary>
    public Ticket? First
    {
        get
        {
            lock (waiting)
                return waiting.Count == 0 ? null : (Ticket)waiting[0]!;
        }
    }

    public Ticket Submit(RigCommand command) => Submit(Prepare(command));

    /// <summary>After this the command's message is no longer needed.</summary>
    public Ticket Prepare(RigCommand command)
    {
        var ticket = new Ticket(command, command.Settings is { } patch ? settings.Draft(patch) : null);
        command.Settings = null;
        return ticket;
    }

    public Ticket Submit(Ticket ticket)
    {
        if (ticket.Draft is { } draft)
            settings.Finish(draft);

        lock (waiting)
        {
            if (waiting.Count < Longest || ticket.Command!.Stops)
                Append(ticket);
            else
                ticket.Close(Full);
        }

        return ticket;
    }

    public void Close(Ticket ticket, string? error)
    {
        lock (waiting)
        {
            ticket.Close(error);
            waiting.Remove(ticket);
        }
    }

    // A flood must not crowd out a stop. Not even a flood of stops can, since a later one does an earlier one's job.
    private void Append(Ticket ticket)
    {
        if (waiting.Count > Longest)
            Close((Ticket)waiting[Longest]!, Full);
        waiting.Add(ticket);
        if (ticket.Command!.Stops)
            lastStop = ticket;
        if (ticket.Draft != null)
            lastDraft = ticket;
    }
}
