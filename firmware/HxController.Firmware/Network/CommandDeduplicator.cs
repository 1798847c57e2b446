using System;

namespace HxController.Firmware;

/// <summary>
/// How the last minute's commands ended, by the hash of their bytes, so that a repeat gets the same reply. They are in
/// plain arrays, since an object for each would take three times the heap.
/// </summary>
internal sealed class CommandDeduplicator
{
    public const int Capacity = 120;

    private const int MemoryMilliseconds = 60000;
    private const int Growth = 8;

    private long[] hashes = new long[0];

    // The clock's low bits, whose differences hold when they wrap.
    private int[] times = new int[0];
    private string?[] errors = new string?[0];

    public int Count { get; private set; }

    /// <summary>FNV-1a. The id is part of the payload, so one hash covers both.</summary>
    /// <param name="payload">A command.</param>
    /// <param name="hasDeadline">One at the end is left out, since the monitor gives each repeat a new one.</param>
    public static long HashOf(byte[] payload, bool hasDeadline)
    {
        int end = payload.Length;
        if (hasDeadline && payload[end - 2] == ']')
            while (payload[end - 1] != '[')
                end--;

        long hash = -3750763034362895579;
        for (int i = 0; i < end; i++)
            hash = (hash ^ payload[i]) * 1099511628211;
        return hash;
    }

    public bool TryFind(long hash, out string? error)
    {
        int place = Count == 0 ? -1 : Array.IndexOf(hashes, (object)hash, 0, Count);
        error = place < 0 ? null : errors[place];
        return place >= 0;
    }

    public void Add(long hash, string? error, long now)
    {
        if (Count == hashes.Length)
            Move(0, Count + Growth);
        hashes[Count] = hash;
        times[Count] = (int)now;

        // A flood is mostly refused in the same words, and they are kept once.
        errors[Count] = Count > 0 && errors[Count - 1] == error ? errors[Count - 1] : error;
        Count++;
    }

    public void ForgetOld(long now)
    {
        int old = 0;
        while (old < Count && (int)now - times[old] > MemoryMilliseconds)
            old++;
        if (old > 0)
            Move(old, Count - old);
    }

    private void Move(int from, int capacity)
    {
        long[] newHashes = new long[capacity];
        int[] newTimes = new int[capacity];
        string?[] newErrors = new string?[capacity];
        int kept = Count - from;
        if (kept > 0)
        {
            Array.Copy(hashes, from, newHashes, 0, kept);
            Array.Copy(times, from, newTimes, 0, kept);
            Array.Copy(errors, from, newErrors, 0, kept);
        }

        Count = kept;
        hashes = newHashes;
        times = newTimes;
        errors = newErrors;
    }
}
