using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// A sample as it waits in the backlog: 16 bits for each measured field, and 64 for its flags, faults and uptime.
/// </summary>
internal static class PackedSample
{
    public const int Words = Fields.MeasuredCount + StatusWords;

    private const int StatusWords = 4;
    private const short Unknown = short.MinValue;

    // Where each part of the status starts.
    private const int ModeAt = 0;
    private const int OutletAt = 2;
    private const int PumpAt = 3;
    private const int ArrangementAt = 4;
    private const int ControllerAt = 5;
    private const int ArrangementIsKnownAt = 6;
    private const int SteadyAt = 7;
    private const int FlowsEstimatedAt = 8;
    private const int FaultsAt = 9;
    private const int UptimeAt = FaultsAt + Faults.CompactBits;

    // The uptime keeps only its low bits, which span hours. The rest follows from a later sample's.
    private const long UptimeMask = (1L << (64 - UptimeAt)) - 1;

    public static void Write(Sample sample, short[] block, int start)
    {
        for (int i = 0; i < Fields.MeasuredCount; i++)
            block[start + i] = sample.IsKnown((Field)i) ? (short)sample.GetScaled((Field)i) : Unknown;
        long status = FlagsOf(sample) | (Faults.Compact(sample.Faults) << FaultsAt);
        status |= sample.UptimeMilliseconds << UptimeAt;
        for (int i = 0; i < StatusWords; i++)
            block[start + Fields.MeasuredCount + i] = (short)(status >> (16 * i));
    }

    /// <summary>What is not kept is taken from a later sample of the same boot.</summary>
    public static Sample Read(short[] block, int start, int seq, Sample later)
    {
        long status = 0;
        for (int i = 0; i < StatusWords; i++)
            status |= (long)(block[start + Fields.MeasuredCount + i] & 0xFFFF) << (16 * i);
        long age = (later.UptimeMilliseconds - (status >> UptimeAt)) & UptimeMask;
        var sample = new Sample
        {
            Boot = later.Boot,
            Seq = seq,
            Simulated = later.Simulated,
            UptimeMilliseconds = later.UptimeMilliseconds - age,
            Faults = Faults.Expand(Bits(status, FaultsAt, Faults.CompactBits)),
            Mode = (Mode)Bits(status, ModeAt, 2),
            Outlet = (Side)Bits(status, OutletAt, 1),
            Pump = (Side)Bits(status, PumpAt, 1),
            Arrangement = (Arrangement)Bits(status, ArrangementAt, 1),
            Controller = (Controller)Bits(status, ControllerAt, 1),
            ArrangementIsKnown = Bits(status, ArrangementIsKnownAt, 1) == 1,
            Steady = Bits(status, SteadyAt, 1) == 1,
            FlowsEstimated = Bits(status, FlowsEstimatedAt, 1) == 1,
        };
        for (int i = 0; i < Fields.MeasuredCount; i++)
            if (block[start + i] != Unknown)
                sample.SetScaled((Field)i, block[start + i]);
        return sample;
    }

    private static long Bits(long status, int at, int count) => (status >> at) & ((1L << count) - 1);

    private static long FlagsOf(Sample sample) =>
        ((int)sample.Mode << ModeAt)
        | ((int)sample.Outlet << OutletAt)
        | ((int)sample.Pump << PumpAt)
        | ((int)sample.Arrangement << ArrangementAt)
        | ((int)sample.Controller << ControllerAt)
        | (sample.ArrangementIsKnown ? 1 << ArrangementIsKnownAt : 0)
        | (sample.Steady ? 1 << SteadyAt : 0)
        | (sample.FlowsEstimated ? 1 << FlowsEstimatedAt : 0);
}
