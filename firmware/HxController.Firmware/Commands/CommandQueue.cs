using System.Collections;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>A command on its way to the control thread, and then its outcome.</summary>
internal sealed class Ticket(RigCommand command)
{
    public RigCommand Command { get; } = command;

    public bool IsDone { get; private set; }

    public string? Error { get; private set; }

    public void Close(string? error)
    {
        Error = error;
        IsDone = true;
    }
}

/// <summary>Carries commands from the network and the panel to the control thread.</summary>
internal sealed class CommandQueue
{
    private const int Longest = 16;

    private readonly ArrayList waiting = new();

    public Ticket Submit(RigCommand command)
    {
        var ticket = new Ticket(command);
        lock (waiting)
        {
            // A flood from the network must not crowd out a stop.
            if (waiting.Count < (command.Stops ? 2 * Longest : Longest))
                waiting.Add(ticket);
            else
                ticket.Close("too many commands at once");
        }

        return ticket;
    }

    public Ticket? Take()
    {
        lock (waiting)
        {
            if (waiting.Count == 0)
                return null;
            var ticket = (Ticket)waiting[0]!;
            waiting.RemoveAt(0);
            return ticket;
        }
    }
}
