using HxController.Protocol;

namespace HxController.Firmware;

internal delegate void JsonPrinter(JsonWriter json);

/// <summary>
/// Gives the backlog's samples as JSON, or null for one that is no longer held. A live one is written once, for both
/// the network and the USB port. The control thread never waits for it.
/// </summary>
internal sealed class BacklogReader(Backlog backlog)
{
    private readonly SampleJson writer = new();
    private JsonWriter? live;
    private int liveSeq;

    // Each is kept only while it is needed, since it holds on to a block.
    private BacklogCursor? behind;
    private BacklogCursor? resending;

    /// <summary>The newest, or one that was so a moment ago.</summary>
    public byte[]? Live(int seq)
    {
        lock (writer)
            return WriteLive(seq)?.ToArray();
    }

    /// <summary>The same, but printed with no copy made.</summary>
    public void PrintLive(int seq, JsonPrinter print)
    {
        lock (writer)
        {
            if (WriteLive(seq) is { } json)
                print(json);
        }
    }

    public byte[]? Old(int seq)
    {
        lock (writer)
        {
            live = null;
            resending ??= new BacklogCursor(backlog);
            return Write(resending.Read(seq))?.ToArray();
        }
    }

    public void FinishResending() => resending = null;

    private JsonWriter? WriteLive(int seq)
    {
        if (seq == liveSeq && live != null)
            return live;
        live = null;
        liveSeq = seq;
        Sample? ready = backlog.Latest!.Seq == seq ? backlog.Latest : backlog.Previous;
        behind = ready != null && ready.Seq == seq ? null : behind ?? new BacklogCursor(backlog);
        return live = Write(behind == null ? ready : behind.Read(seq));
    }

    private JsonWriter? Write(Sample? sample) =>
        sample == null ? null : writer.Write(sample, backlog.Oldest, backlog.Dropped);
}
