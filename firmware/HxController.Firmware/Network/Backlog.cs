using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>
/// The samples that the monitor has not yet confirmed, packed into a ring. Derived values are worked out again on the
/// way out.
/// </summary>
internal sealed class Backlog
{
    public const int Capacity = BlockSamples * Blocks;

    // In blocks, because the board's heap may have no single gap that large.
    private const int BlockSamples = 64;
    private const int Blocks = 10;

    private readonly short[][] blocks = NewBlocks();
    private Sample? newest;
    private byte[]? newestJson;
    private int dropped;

    /// <summary>The lowest seq that is still held.</summary>
    public int Oldest { get; private set; }

    public int Newest => newest is { } sample ? sample.Seq : Sample.BeforeFirst;

    public void Add(Sample sample)
    {
        lock (blocks)
        {
            if (sample.Seq - Oldest >= Capacity)
            {
                Oldest++;
                dropped++;
            }

            PackedSample.Write(sample, BlockOf(sample.Seq), StartOf(sample.Seq));
            newest = sample;
            newestJson = null;
        }
    }

    /// <summary>Lets go of everything up to this seq.</summary>
    public void Release(int seq)
    {
        lock (blocks)
        {
            if (seq >= Oldest && seq <= Newest)
                Oldest = seq + 1;
        }
    }

    /// <summary>Null where the sample is no longer held.</summary>
    public byte[]? Json(int seq)
    {
        Sample sample;
        int oldest;
        int lost;
        lock (blocks)
        {
            if (seq == Newest && newestJson != null)
                return newestJson;
            if (seq != Newest && (seq < Oldest || seq > Newest))
                return null;
            sample = seq == Newest ? newest! : Unpack(seq);
            oldest = Oldest;
            lost = dropped;
        }

        // Outside the lock, so that catching up never holds the control thread.
        if (sample != newest)
            sample.Derive();
        byte[] json = SampleJson.Write(sample, oldest, lost);
        lock (blocks)
        {
            if (sample == newest)
                newestJson = json;
        }

        return json;
    }

    private static short[][] NewBlocks()
    {
        short[][] made = new short[Blocks][];
        for (int i = 0; i < Blocks; i++)
            made[i] = new short[BlockSamples * PackedSample.Words];
        return made;
    }

    private static int StartOf(int seq) => seq % BlockSamples * PackedSample.Words;

    private short[] BlockOf(int seq) => blocks[seq % Capacity / BlockSamples];

    private Sample Unpack(int seq) => PackedSample.Read(BlockOf(seq), StartOf(seq), seq, newest!);
}
