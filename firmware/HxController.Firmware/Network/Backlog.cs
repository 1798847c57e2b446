using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>The samples that the monitor has not yet confirmed, packed into a ring. Derived values are worked out again on the way out.</summary>
internal sealed class Backlog(int boot, bool simulated)
{
    public const int Capacity = BlockSamples * Blocks;

    // In blocks, because the board's heap may have no single gap that large.
    private const int BlockSamples = 64,
        Blocks = 10;
    private const int UptimeAt = Fields.MeasuredCount,
        FaultsAt = UptimeAt + 2,
        FlagsAt = FaultsAt + 3,
        Words = FlagsAt + 1;
    private const short Unknown = short.MinValue;

    private readonly short[][] blocks = NewBlocks();
    private Sample? newest;
    private byte[]? newestJson;
    private int dropped;

    /// <summary>The lowest seq that is still held.</summary>
    public int Oldest { get; private set; }

    /// <summary>−1 before the first sample.</summary>
    public int Newest => newest is { } sample ? sample.Seq : -1;

    public void Add(Sample sample)
    {
        lock (blocks)
        {
            if (sample.Seq - Oldest >= Capacity)
            {
                Oldest++;
                dropped++;
            }

            Pack(sample);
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
        int oldest,
            lost;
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
            made[i] = new short[BlockSamples * Words];
        return made;
    }

    private static void Put(short[] block, int at, int words, long value)
    {
        for (int i = 0; i < words; i++)
            block[at + i] = (short)(value >> (16 * i));
    }

    private static long Get(short[] block, int at, int words)
    {
        long value = 0;
        for (int i = 0; i < words; i++)
            value |= (long)(block[at + i] & 0xFFFF) << (16 * i);
        return value;
    }

    private void Pack(Sample sample)
    {
        short[] block = blocks[sample.Seq % Capacity / BlockSamples];
        int at = sample.Seq % BlockSamples * Words;
        for (int i = 0; i < Fields.MeasuredCount; i++)
            block[at + i] = sample.IsKnown((Field)i) ? (short)sample.GetScaled((Field)i) : Unknown;
        Put(block, at + UptimeAt, 2, sample.UptimeMilliseconds);
        Put(block, at + FaultsAt, 3, sample.Faults);
        block[at + FlagsAt] = (short)(
            (int)sample.Mode
            | ((int)sample.Outlet << 2)
            | ((int)sample.Pump << 3)
            | ((int)sample.Arrangement << 4)
            | ((int)sample.Controller << 5)
            | (sample.ArrangementIsKnown ? 64 : 0)
            | (sample.Steady ? 128 : 0)
            | (sample.FlowsEstimated ? 256 : 0)
        );
    }

    private Sample Unpack(int seq)
    {
        short[] block = blocks[seq % Capacity / BlockSamples];
        int at = seq % BlockSamples * Words,
            flags = block[at + FlagsAt];

        // Only the low 32 bits of the uptime are kept; the rest follows from the newest sample's.
        long latest = newest!.UptimeMilliseconds;
        var sample = new Sample
        {
            Boot = boot,
            Seq = seq,
            Simulated = simulated,
            UptimeMilliseconds = latest - ((latest - Get(block, at + UptimeAt, 2)) & 0xFFFFFFFFL),
            Faults = Get(block, at + FaultsAt, 3),
            Mode = (Mode)(flags & 3),
            Outlet = (Side)((flags >> 2) & 1),
            Pump = (Side)((flags >> 3) & 1),
            Arrangement = (Arrangement)((flags >> 4) & 1),
            Controller = (Controller)((flags >> 5) & 1),
            ArrangementIsKnown = (flags & 64) != 0,
            Steady = (flags & 128) != 0,
            FlowsEstimated = (flags & 256) != 0,
        };
        for (int i = 0; i < Fields.MeasuredCount; i++)
            if (block[at + i] != Unknown)
                sample.SetScaled((Field)i, block[at + i]);
        return sample;
    }
}
