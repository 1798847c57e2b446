using System.Collections;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>A command on its way to the control thread, and then its outcome.</summary>
internal sealed class PendingCommand(RigCommand command, SettingsDraft? draft)
{
    /// <summary>Null once it is done, so that its memory is free while the reply waits.</summary>
    public RigCommand? Command { get; private set; } = command;

    /// <summary>For a command that changes settings.</summary>
    public SettingsDraft? Draft { get; private set; } = draft;

    public bool IsDone => Command == null;

    public string? Error { get; private set; }

    public void Complete(string? error)
    {
        Error = error;
        Draft = null;
        Command = null;
    }
}

/// <summary>Carries commands from the network and the panel to the control thread.</summary>
internal sealed class CommandQueue(SettingsStore settings)
{
    private const string FullMessage = "too many commands at once";
    private const int Capacity = 16;

    private readonly ArrayList waiting = new();
    private PendingCommand? lastStop;
    private PendingCommand? lastDraft;

    public int Count => waiting.Count;

    /// <summary>Set while the network holds a stop that it has yet to pass on.</summary>
    public bool StopIsAnnounced { get; set; }

    /// <summary>Whether a stop waits behind other commands, here or on the network's side.</summary>
    public bool HasPendingStop => StopIsAnnounced || lastStop is { IsDone: false };

    /// <summary>A second change of settings would be drafted from those that the first is about to replace.</summary>
    public bool HasPendingSettings => lastDraft is { IsDone: false };

    /// <summary>The oldest, which stays until it is <see cref="Complete"/>d. So a tick that fails loses none.</summary>
    public PendingCommand? First
    {
        get
        {
            lock (waiting)
                return waiting.Count == 0 ? null : (PendingCommand)waiting[0]!;
        }
    }

    public PendingCommand Submit(RigCommand command) => Submit(Prepare(command));

    /// <summary>After this the command's message is no longer needed.</summary>
    public PendingCommand Prepare(RigCommand command)
    {
        var ticket = new PendingCommand(command, command.Settings is { } patch ? settings.Draft(patch) : null);
        command.Settings = null;
        return ticket;
    }

    public PendingCommand Submit(PendingCommand ticket)
    {
        if (ticket.Draft is { } draft)
            settings.Finish(draft);

        lock (waiting)
        {
            if (waiting.Count < Capacity || ticket.Command!.Stops)
                Append(ticket);
            else
                ticket.Complete(FullMessage);
        }

        return ticket;
    }

    public void Complete(PendingCommand ticket, string? error)
    {
        lock (waiting)
        {
            ticket.Complete(error);
            waiting.Remove(ticket);
        }
    }

    // A flood must not crowd out a stop. Not even a flood of stops can, since a later one does an earlier one's job.
    private void Append(PendingCommand ticket)
    {
        if (waiting.Count > Capacity)
            Complete((PendingCommand)waiting[Capacity]!, FullMessage);
        waiting.Add(ticket);
        if (ticket.Command!.Stops)
            lastStop = ticket;
        if (ticket.Draft != null)
            lastDraft = ticket;
    }
}
