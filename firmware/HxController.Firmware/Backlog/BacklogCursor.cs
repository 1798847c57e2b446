using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Unpacks samples from the backlog. It keeps its place, so it is quick for those that are asked for in order.</summary>
internal sealed class BacklogCursor(Backlog backlog)
{
    private readonly DeltaCoder coder = new(SampleCoder.Count);
    private BacklogBlock? block;
    private int nextSeq;
    private int position;

    /// <summary>Null where the sample is no longer held. Nothing in it is derived yet.</summary>
    public Sample? Read(int seq)
    {
        if (backlog.BlockOf(seq) is not { } holder)
            return null;
        bool carriesOn = holder == block && seq >= nextSeq;

        // Forgotten meanwhile, so that a read that runs out of memory half-way is never carried on from.
        block = null;
        if (!carriesOn)
        {
            coder.Restart();
            nextSeq = holder.FirstSeq;
            position = 0;
        }

        for (; nextSeq <= seq; nextSeq++)
            position = coder.Read(holder.Records, position);
        block = holder;
        return SampleCoder.SampleOf(coder.Last, backlog.Latest!.Boot, seq);
    }
}
