using System.Collections;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>A run of samples that can be read without any other.</summary>
internal sealed class BacklogBlock(int firstSeq)
{
    /// <summary>What one takes of the heap, with its headers.</summary>
    public const int HeapBytes = Capacity + 84;

    // Small, because the board's heap may have no larger gap.
    private const int Capacity = 720;

    public byte[] Records { get; } = new byte[Capacity];

    public int FirstSeq { get; } = firstSeq;
}

/// <summary>
/// The samples that the monitor has not yet confirmed, in as many blocks as the heap can spare. The control thread
/// adds, and any other may release or shed. The newest two are held whole, and are packed only if no ack comes meanwhile.
/// </summary>
internal sealed class Backlog
{
    private const int MinBlocks = 2;

    // A reader must go through these to reach the samples that it wants.
    private const int MostConfirmedInBlock = 4;

    // Where nothing measures the heap: about an hour.
    private const int DefaultMaxBlocks = 64;

    private readonly ArrayList blocks = new();
    private readonly DeltaCoder coder = new(SampleCoder.Count);
    private Sample? latest;
    private Sample? previous;
    private BacklogBlock? open;
    private int filled;
    private int packedTo = Sample.BeforeFirst;
    private int newest = Sample.BeforeFirst;
    private int maxBlocks = DefaultMaxBlocks;

    /// <summary>The lowest seq that may still be asked for.</summary>
    public int Oldest { get; private set; }

    /// <summary>How many have been let go without an ack.</summary>
    public int Dropped { get; private set; }

    public Sample? Latest => latest;

    public int Newest => newest;

    public int HeapBytes => blocks.Count * BacklogBlock.HeapBytes;

    /// <summary>Drops nothing by itself. At the limit, each new block takes the oldest one's place.</summary>
    public void LimitTo(int heapBytes) =>
        maxBlocks = heapBytes < MinBlocks * BacklogBlock.HeapBytes ? MinBlocks : heapBytes / BacklogBlock.HeapBytes;

    /// <summary>Its seq must follow <see cref="Newest"/>.</summary>
    public void Add(Sample sample)
    {
        // It is packed already if the last call ran out of memory further on.
        if (previous == null || previous.Seq < Oldest)
            ForgetBlocks();
        else if (previous.Seq > packedTo)
            Pack(previous);

        int seq = sample.Seq;
        lock (blocks)
        {
            previous = latest;
            newest = seq;
            latest = sample;
        }
    }

    /// <summary>One of the newest two, or else null.</summary>
    public Sample? Unpacked(int seq)
    {
        lock (blocks)
            return seq == newest ? latest
                : seq == newest - 1 ? previous
                : null;
    }

    /// <summary>Lets go of everything up to this seq.</summary>
    public void Release(int seq)
    {
        lock (blocks)
        {
            if (seq < Oldest || seq > Newest)
                return;
            Oldest = seq + 1;
            while (blocks.Count > 1 && At(1).FirstSeq < Oldest)
                blocks.RemoveAt(0);
        }
    }

    /// <summary>Gives the heap back a quarter of what is held, from the oldest end.</summary>
    public void DropOldestQuarter()
    {
        lock (blocks)
        {
            for (int left = (blocks.Count + 3) / 4; left > 0 && blocks.Count > 1; left--)
                DropOldestBlock();
            LimitTo(HeapBytes);
        }
    }

    /// <summary>Null where the sample is no longer held. Ask <see cref="Unpacked"/> first.</summary>
    public BacklogBlock? BlockOf(int seq)
    {
        lock (blocks)
        {
            if (seq > packedTo || blocks.Count == 0 || seq < At(0).FirstSeq)
                return null;
            int low = 0;
            for (int high = blocks.Count - 1; low < high; )
            {
                int middle = (low + high + 1) / 2;
                if (At(middle).FirstSeq <= seq)
                    low = middle;
                else
                    high = middle - 1;
            }

            return At(low);
        }
    }

    private BacklogBlock At(int place) => (BacklogBlock)blocks[place]!;

    private void Pack(Sample sample)
    {
        // Closed meanwhile, so that a record that runs out of memory half-way is never written on from.
        BacklogBlock? block = open;
        open = null;
        int seq = sample.Seq;
        bool canGoOn = block != null && Oldest - block.FirstSeq <= MostConfirmedInBlock;
        int end = !canGoOn ? -1 : coder.Write(SampleCoder.NumbersOf(sample), block!.Records, filled);
        if (end < 0)
        {
            block = StartBlock(seq);
            end = coder.Write(SampleCoder.NumbersOf(sample), block.Records, 0);
        }

        filled = end;
        packedTo = seq;
        open = block;
    }

    // All in them is confirmed, and a block's samples must follow each other.
    private void ForgetBlocks()
    {
        open = null;
        if (blocks.Count == 0)
            return;
        lock (blocks)
            blocks.Clear();
    }

    private BacklogBlock StartBlock(int firstSeq)
    {
        coder.Restart();
        lock (blocks)
        {
            if (blocks.Count >= maxBlocks)
                DropOldestBlock();
            var block = new BacklogBlock(firstSeq);
            blocks.Add(block);
            return block;
        }
    }

    private void DropOldestBlock()
    {
        int next = At(1).FirstSeq;
        if (next > Oldest)
        {
            Dropped += next - Oldest;
            Oldest = next;
        }

        blocks.RemoveAt(0);
    }
}
