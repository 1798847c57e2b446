using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>A sample as the numbers of a <see cref="DeltaCoder"/>'s record, which takes about ten bytes.</summary>
internal static class SampleCoder
{
    public const int Count = UptimeHigh + 1;

    // Those that change most often come first. The uptime is kept less a second for each seq.
    private const int UptimeLow = 0;
    private const int FirstOfSample = 1;
    private const int Words = FirstOfSample + Sample.OwnNumbers;
    private const int FirstOfFaults = Words + 1;
    private const int UptimeHigh = FirstOfFaults + FaultSet.Numbers;

    public static int[] NumbersOf(Sample sample)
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

    /// <summary>Nothing in it is derived yet.</summary>
    public static Sample SampleOf(int[] numbers, int boot, int seq)
    {
        long lateness = ((long)numbers[UptimeHigh] << 32) | (numbers[UptimeLow] & 0xFFFFFFFFL);
        var sample = new Sample
        {
            Boot = boot,
            Seq = seq,
            UptimeMilliseconds = lateness + 1000L * seq,
            Faults = FaultSet.From(numbers, FirstOfFaults),
            WordsCode = numbers[Words],
        };
        sample.CopyNumbersFrom(numbers, FirstOfSample);
        return sample;
    }
}
