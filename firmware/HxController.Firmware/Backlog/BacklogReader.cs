using HxController.Protocol;

namespace HxController.Firmware;

internal delegate void JsonPrinter(JsonWriter json);

/// <summary>
/// Gives the backlog's samples as JSON, or null for one that is no longer held. A live one is written once, for both
/// the network and the USB port. The control thread never waits for it.
/// </summary>
internal sealed class BacklogReader(Backlog backlog, IClock wallClock)
{
    private readonly SampleJson writer = new();
    private JsonWriter? live;
    private int liveSeq;

    // Each is kept only while it is needed, since it holds on to a block.
    private BacklogCursor? liveCursor;
    private BacklogCursor? resendCursor;
    private Sample? unpacked;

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

    /// <summary>Readies a sample for <see cref="Resent"/>. Only the network's thread calls either.</summary>
    public void Unpack(int seq)
    {
        if (unpacked != null && unpacked.Seq == seq)
            return;
        unpacked = null;
        unpacked = backlog.Unpacked(seq) ?? Derived((resendCursor ??= new BacklogCursor(backlog)).Read(seq));
    }

    public byte[]? Resent(int seq)
    {
        Unpack(seq);
        Sample? sample = unpacked;
        unpacked = null;
        lock (writer)
        {
            live = null;
            return Write(sample)?.ToArray();
        }
    }

    public void FinishResending()
    {
        resendCursor = null;
        unpacked = null;
    }

    private JsonWriter? WriteLive(int seq)
    {
        if (seq == liveSeq && live != null)
            return live;
        live = null;
        liveSeq = seq;
        Sample? whole = backlog.Unpacked(seq);
        liveCursor = whole != null ? null : liveCursor ?? new BacklogCursor(backlog);
        return live = Write(whole ?? Derived(liveCursor!.Read(seq)));
    }

    private static Sample? Derived(Sample? sample)
    {
        sample?.Derive();
        return sample;
    }

    private JsonWriter? Write(Sample? sample) =>
        sample == null ? null : writer.Write(sample, backlog.Oldest, backlog.Dropped, wallClock.Milliseconds);
}
