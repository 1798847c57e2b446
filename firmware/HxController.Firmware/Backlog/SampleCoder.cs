using System;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>
/// Writes or reads a run of samples as their changes, which take about a dozen bytes each. A record is a mask of the
/// numbers that changed, and then each change. All are in groups of three bits, with a fourth that says "more".
/// </summary>
internal sealed class SampleCoder
{
    // The numbers of a record, with those that change most often first. The uptime is kept less a second for each seq.
    private const int UptimeLow = 0;
    private const int FirstOfSample = 1;
    private const int Words = FirstOfSample + Sample.OwnNumbers;
    private const int FirstOfFaults = Words + 1;
    private const int UptimeHigh = FirstOfFaults + FaultSet.Numbers;
    private const int Count = UptimeHigh + 1;

    private const int More = 8;
    private const int MostGroups = 11;

    private int[] last = new int[Count];
    private int group;

    /// <summary>The next record is the first of a run.</summary>
    public void Restart() => Array.Clear(last, 0, Count);

    /// <summary>Gives the byte after the record, or −1 where the run has no room for it and must end.</summary>
    public int Write(Sample sample, byte[] run, int start)
    {
        int[] next = NumbersOf(sample);
        int[] before = last;
        int changed = 0;
        for (int i = Count - 1; i >= 0; i--)
            changed += next[i] == before[i] ? changed : changed + 1;

        group = 2 * start;
        bool fits = Put(run, (uint)changed);
        for (int i = 0; changed != 0 && fits; i++, changed >>= 1)
        {
            if ((changed & 1) == 0)
                continue;

            // The sign goes to the lowest bit, so that small changes of either sign are short.
            int change = next[i] - before[i];
            fits = Put(run, (uint)((change << 1) ^ (change >> 31)));
        }

        last = next;
        return fits ? (group + 1) / 2 : -1;
    }

    /// <summary>Takes in one record, and gives the byte after it.</summary>
    public int Read(byte[] run, int start)
    {
        group = 2 * start;
        uint changed = Take(run);
        for (int i = 0; changed != 0; i++, changed >>= 1)
        {
            if ((changed & 1) == 0)
                continue;
            uint folded = Take(run);
            last[i] += (int)(folded >> 1) ^ -(int)(folded & 1);
        }

        return (group + 1) / 2;
    }

    /// <summary>The sample that was last read, with nothing derived yet.</summary>
    public Sample ToSample(int boot, int seq)
    {
        var sample = new Sample
        {
            Boot = boot,
            Seq = seq,

            UptimeMilliseconds = Join(UptimeHigh, UptimeLow) + 1000L * seq,
            Faults = FaultSet.From(last, FirstOfFaults),
            WordsCode = last[Words],
        };
        sample.CopyNumbersFrom(last, FirstOfSample);
        return sample;
    }

    private static int[] NumbersOf(Sample sample)
    {
        int[] numbers = new int[Count];
        long lateness = sample.UptimeMilliseconds - 1000L * sample.Seq;
        numbers[UptimeLow] = (int)lateness;
        numbers[UptimeHigh] = (int)(lateness >> 32);
        sample.Faults.CopyTo(numbers, FirstOfFaults);
        numbers[Words] = sample.WordsCode;
        sample.CopyNumbersTo(numbers, FirstOfSample);
        return numbers;
    }

    private long Join(int high, int low) => ((long)last[high] << 32) | (last[low] & 0xFFFFFFFFL);

    private bool Put(byte[] run, uint value)
    {
        int at = group;
        if (at + MostGroups > 2 * run.Length)
            return false;
        do
        {
            uint bits = value < More ? value : (value & 7) | More;
            run[at >> 1] |= (byte)(bits << ((at & 1) << 2));
            at++;
            value >>= 3;
        } while (value != 0);

        group = at;
        return true;
    }

    private uint Take(byte[] run)
    {
        uint value = 0;
        for (int shift = 0; ; shift += 3)
        {
            int bits = run[group >> 1] >> ((group & 1) << 2);
            group++;
            value |= (uint)(bits & 7) << shift;
            if ((bits & More) == 0)
                return value;
        }
    }
}
