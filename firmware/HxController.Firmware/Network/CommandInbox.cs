using System.Collections;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>A command's bytes, as they arrived.</summary>
internal sealed class Letter(byte[]? payload, bool holdsStop)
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
    private readonly ArrayList letters = new();
    private Letter? lastStop;
    private int bytes;

    public bool IsEmpty => letters.Count == 0;

    /// <summary>The oldest, which stays until it is <see cref="Remove"/>d.</summary>
    public Letter? First
    {
        get
        {
            lock (letters)
                return letters.Count == 0 ? null : (Letter)letters[0]!;
        }
    }

    public void Add(byte[] payload)
    {
        var letter = new Letter(payload.Length <= JsonReader.LargestBytes ? payload : null, StopFinder.IsIn(payload));
        lock (letters)
        {
            while (letter.HoldsStop && !Fits(letter))
                Remove((Letter)letters[letters.Count - 1]!, keepsAnnouncement: true);
            if (!Fits(letter))
                return;
            letters.Add(letter);
            bytes += letter.Bytes;
            if (!letter.HoldsStop)
                return;
            lastStop = letter;
            queue.StopIsAnnounced = true;
        }
    }

    public void Remove(Letter letter) => Remove(letter, keepsAnnouncement: false);

    /// <summary>The link is lost, and nobody can be told what became of these. Only a stop still acts.</summary>
    public void Abandon()
    {
        lock (letters)
        {
            if (lastStop != null)
                queue.Submit(new RigCommand { Mode = Mode.Off });
            letters.Clear();
            bytes = 0;
            lastStop = null;
            queue.StopIsAnnounced = false;
        }
    }

    private bool Fits(Letter letter) => letters.Count == 0 || bytes + letter.Bytes <= mostBytes;

    private void Remove(Letter letter, bool keepsAnnouncement)
    {
        lock (letters)
        {
            int place = letters.IndexOf(letter);
            if (place < 0)
                return;
            int freed = letter.Bytes;
            letters.RemoveAt(place);
            bytes -= freed;
            if (letter != lastStop || keepsAnnouncement)
                return;
            lastStop = null;
            queue.StopIsAnnounced = false;
        }
    }
}
