using System;

namespace HxController.Firmware;

/// <summary>
/// Writes or reads a run of records, each of the same count of numbers, as their changes. A record is a mask of the
/// numbers that changed, and then each change. All are in groups of three bits, with a fourth that says "more".
/// </summary>
internal sealed class DeltaCoder(int count)
{
    /// <summary>The most numbers in a record: the mask is a long that is never negative.</summary>
    public const int Capacity = 63;

    private const int More = 8;
    private const long Low32 = 0xFFFFFFFF;

    private int group;

    /// <summary>The numbers that were last written or read.</summary>
    public int[] Last { get; private set; } = new int[count];

    /// <summary>The next record is the first of a run.</summary>
    public void Restart() => Array.Clear(Last, 0, Last.Length);

    /// <summary>Gives the byte after the record, or −1 where the run has no room for it and must end.</summary>
    /// <param name="next">It is kept as <see cref="Last"/>.</param>
    /// <param name="run">The records so far.</param>
    /// <param name="start">The byte after the record before.</param>
    public int Write(int[] next, byte[] run, int start)
    {
        int[] before = Last;
        Last = next;

        // From the last number to the first, with the mask after them.
        long[] values = new long[next.Length + 1];
        int found = 0;
        long mask = 0;
        for (int i = next.Length; i-- != 0; )
        {
            if (next[i] == before[i])
                continue;
            mask |= 1L << i;

            // The sign goes to the lowest bit, so that small changes of either sign are short.
            int change = next[i] - before[i];
            values[found++] = ((change << 1) ^ (change >> 31)) & Low32;
        }

        values[found] = mask;
        return Pack(values, found, run, start);
    }

    /// <summary>Takes one record into <see cref="Last"/>, and gives the byte after it.</summary>
    public int Read(byte[] run, int start)
    {
        int[] numbers = Last;
        group = 2 * start;
        long mask = Take(run);
        for (int i = 0; mask != 0; i++, mask >>= 1)
        {
            if (((int)mask & 1) == 0)
                continue;
            long folded = Take(run);
            numbers[i] += (int)(folded >> 1) ^ -((int)folded & 1);
        }

        return (group + 1) / 2;
    }

    // From values[top] down to values[0].
    private static int Pack(long[] values, int top, byte[] run, int start)
    {
        int at = 2 * start;
        int end = 2 * run.Length;
        for (; top >= 0; top--)
        {
            long rest = values[top];
            do
            {
                if (at == end)
                    return -1;
                int bits = (int)rest & 7;
                if ((rest >>= 3) != 0)
                    bits |= More;
                if ((at & 1) == 0)
                    run[at++ >> 1] = (byte)bits;
                else
                    run[at++ >> 1] |= (byte)(bits << 4);
            } while (rest != 0);
        }

        return (at + 1) / 2;
    }

    private long Take(byte[] run)
    {
        long value = 0;
        for (int shift = 0; ; shift += 3)
        {
            int bits = run[group >> 1] >> ((group & 1) << 2);
            group++;
            value |= (long)(bits & 7) << shift;
            if ((bits & More) == 0)
                return value;
        }
    }
}
