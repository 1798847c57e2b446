using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HxController.Recording.Samples;

namespace HxController.Recording.Storage;

/// <summary>An extreme value, and the sample that has it. The default is none.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct ExtremeValue(double Value, long RowId)
{
    public bool Exists => RowId != 0;
}

/// <summary>
/// Which rows hold each field's lowest and highest value in a stretch of time, so that a month's plot need not read a
/// month. Each field has two places: for its highest value, and for the highest of its negative.
/// </summary>
internal sealed class MinMaxBucket
{
    public const long BucketMilliseconds = 5 * 60 * 1000;
    public const int Places = 2 * Fields.Count;

    private readonly ExtremeValue[] entries = new ExtremeValue[Places];

    public long Count { get; private set; }

    public ExtremeValue this[int place] => entries[place];

    public static long BucketOf(long time) => (long)Math.Floor((double)time / BucketMilliseconds);

    public static long StartOf(long bucket) => bucket * BucketMilliseconds;

    public static int HighPlace(Field field) => 2 * (int)field;

    public static int LowPlace(Field field) => 2 * (int)field + 1;

    public static MinMaxBucket Unpack(long count, byte[] packed)
    {
        var extremes = new MinMaxBucket { Count = count };
        MemoryMarshal.Cast<byte, ExtremeValue>(packed.AsSpan()).CopyTo(extremes.entries);
        return extremes;
    }

    public byte[] Pack() => MemoryMarshal.AsBytes(entries.AsSpan()).ToArray();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(SampleRecord sample, long rowId)
    {
        Count++;
        for (Field field = 0; (int)field < Fields.Count; field++)
        {
            if (sample[field] is not { } value)
                continue;
            Offer(HighPlace(field), new ExtremeValue(value, rowId));
            Offer(LowPlace(field), new ExtremeValue(-value, rowId));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(MinMaxBucket other)
    {
        Count += other.Count;
        for (int place = 0; place < Places; place++)
            if (other[place].Exists)
                Offer(place, other[place]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int place, ExtremeValue entry)
    {
        if (!entries[place].Exists || entry.Value > entries[place].Value)
            entries[place] = entry;
    }
}
