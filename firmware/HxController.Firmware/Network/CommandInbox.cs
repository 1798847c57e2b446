using System.Collections;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>A command's bytes, as they arrived.</summary>
internal sealed class ReceivedCommand(byte[]? payload, bool holdsStop)
{
    // What the heap needs for a letter besides its bytes.
    private const int Overhead = 72;

    /// <summary>Null where it was too long to keep, and once it has been read.</summary>
    public byte[]? Payload { get; set; } = payload;

    public bool HoldsStop { get; } = holdsStop;

    public int Bytes { get; } = Overhead + (payload == null ? 0 : payload.Length);
}

/// <summary>
/// Holds commands between the MQTT client's thread and the network's, in bounded memory. A stop is always let in, and
/// is announced to the control thread at once, so that nothing ahead of it can delay it.
/// </summary>
internal sealed class CommandInbox(CommandQueue queue, int mostBytes)
{
    private readonly ArrayList commands = new();
    private ReceivedCommand? lastStop;
    private int bytes;

    public bool IsEmpty => commands.Count == 0;

    /// <summary>The oldest, which stays until it is <see cref="Remove"/>d.</summary>
    public ReceivedCommand? First
    {
        get
        {
            lock (commands)
                return commands.Count == 0 ? null : (ReceivedCommand)commands[0]!;
        }
    }

    public void Add(byte[] payload)
    {
        var letter = new ReceivedCommand(
            payload.Length <= JsonReader.LargestBytes ? payload : null,
            StopCommandFinder.IsIn(payload)
        );
        lock (commands)
        {
            while (letter.HoldsStop && !Fits(letter))
                Remove((ReceivedCommand)commands[commands.Count - 1]!, keepsAnnouncement: true);
            if (!Fits(letter))
                return;
            commands.Add(letter);
            bytes += letter.Bytes;
            if (!letter.HoldsStop)
                return;
            lastStop = letter;
            queue.StopIsAnnounced = true;
        }
    }

    public void Remove(ReceivedCommand letter) => Remove(letter, keepsAnnouncement: false);

    /// <summary>The link is lost, and nobody can be told what became of these. Only a stop still acts.</summary>
    public void DiscardAllButStop()
    {
        lock (commands)
        {
            if (lastStop != null)
                queue.Submit(new RigCommand { Mode = Mode.Off });
            commands.Clear();
            bytes = 0;
            lastStop = null;
            queue.StopIsAnnounced = false;
        }
    }

    private bool Fits(ReceivedCommand letter) => commands.Count == 0 || bytes + letter.Bytes <= mostBytes;

    private void Remove(ReceivedCommand letter, bool keepsAnnouncement)
    {
        lock (commands)
        {
            int place = commands.IndexOf(letter);
            if (place < 0)
                return;
            int freed = letter.Bytes;
            commands.RemoveAt(place);
            bytes -= freed;
            if (letter != lastStop || keepsAnnouncement)
                return;
            lastStop = null;
            queue.StopIsAnnounced = false;
        }
    }
}
