using System.Runtime.InteropServices;
using HxController.Recording.Samples;

namespace HxController.Recording.Storage;

/// <summary>
/// Which rows hold each field's lowest and highest value in a stretch of time, so that a month's plot need not read a
/// month.
/// </summary>
internal sealed class Extremes
{
    public const long BucketMilliseconds = 5 * 60 * 1000;

    // Each field has two entries: its highest value, and the highest of its negative.
    private readonly Entry[] entries = new Entry[2 * Fields.Count];

    public long Count { get; private set; }

    public IEnumerable<long> RowIds => entries.Select(entry => entry.RowId).Where(id => id != 0);

    public static long BucketOf(long time) => (long)Math.Floor((double)time / BucketMilliseconds);

    public static Extremes Unpack(long count, byte[] packed)
    {
        var extremes = new Extremes { Count = count };
        MemoryMarshal.Cast<byte, Entry>(packed.AsSpan()).CopyTo(extremes.entries);
        return extremes;
    }

    public byte[] Pack() => MemoryMarshal.AsBytes(entries.AsSpan()).ToArray();

    public void Add(SampleRecord sample, long rowId)
    {
        Count++;
        for (int i = 0; i < Fields.Count; i++)
        {
            if (sample.Numbers[i] is not { } value)
                continue;
            Offer(2 * i, new Entry(value, rowId));
            Offer(2 * i + 1, new Entry(-value, rowId));
        }
    }

    public void Add(Extremes other)
    {
        Count += other.Count;
        for (int i = 0; i < entries.Length; i++)
            if (other.entries[i].RowId != 0)
                Offer(i, other.entries[i]);
    }

    private void Offer(int index, Entry entry)
    {
        if (entries[index].RowId == 0 || entry.Value > entries[index].Value)
            entries[index] = entry;
    }

    /// <summary>An extreme value, and the sample that has it.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Entry(double Value, long RowId);
}
