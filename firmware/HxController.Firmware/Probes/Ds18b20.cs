using System;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>One DS18B20 on a shared bus. All convert together, and each is read and checked a second later.</summary>
/// <param name="bus">The bus.</param>
/// <param name="rom">Its ROM code, with the first byte on the wire as the lowest.</param>
internal sealed class Ds18b20(IOneWire bus, long rom)
{
    public const byte Family = 0x28;

    private const byte SkipRom = 0xCC;
    private const byte MatchRom = 0x55;
    private const byte ConvertT = 0x44;
    private const byte ReadScratchpad = 0xBE;
    private const byte WriteScratchpad = 0x4E;
    private const byte TwelveBits = 0x7F;

    // Written to the alarm bytes in RAM only, so its absence proves a power cycle, on clones too.
    private const byte MarkerHigh = 0x5A;
    private const byte MarkerLow = 0x3C;
    private const int PowerOnValue = 85 * 16;
    private const int HighestValue = 125 * 16;
    private const int LowestValue = -55 * 16;

    private const int RomBytes = 8;
    private const int ScratchpadBytes = 9;

    // The place of a byte that is never 0 in a real answer.
    private const int Configuration = 4;

    // Reads in a row. Single failures are ordinary on a long cable, and the rig stops for a probe at the fifth.
    private const int FailuresToWarn = 4;
    private const int SuccessesToRecover = 10;

    private bool hasConverted;
    private int sixteenths;
    private int failures;
    private int successes;

    public string Rom => Hex.Of(BitConverter.GetBytes(rom));

    /// <summary>Of the last <see cref="Collect"/> alone: never an older value.</summary>
    public Reading Celsius => hasConverted && failures == 0 ? new Reading(sixteenths / 16.0) : default;

    /// <summary>What a run of failed reads showed. It holds until the probe has answered well for some time.</summary>
    public ProbeProblem Warning { get; private set; } = ProbeProblem.None;

    /// <summary>It is in a run of failed reads now.</summary>
    public bool IsFailing => failures >= FailuresToWarn;

    public static bool ConvertAll(IOneWire bus) => bus.Reset() && bus.Write(SkipRom) && bus.Write(ConvertT);

    public bool HasRom(long other) => other == rom;

    /// <summary>Sets twelve bits and the marker.</summary>
    public void Prepare()
    {
        hasConverted = false;
        _ =
            bus.Reset()
            && Select(WriteScratchpad)
            && bus.Write(MarkerHigh)
            && bus.Write(MarkerLow)
            && bus.Write(TwelveBits);
    }

    /// <summary>Gives whether it read twice. It does so only to break a run of failures before that begins to matter.</summary>
    /// <param name="conversionStarted">Without it, the scratchpad holds an old value.</param>
    /// <param name="mayReadTwice">There is time for a second read.</param>
    public bool Collect(bool conversionStarted, bool mayReadTwice)
    {
        byte[] scratchpad = new byte[ScratchpadBytes];
        ProbeProblem problem = Fetch(scratchpad);
        bool readsTwice = problem != ProbeProblem.None && mayReadTwice && failures is > 0 and <= FailuresToWarn;
        if (readsTwice)
            problem = Fetch(scratchpad);

        // In sixteenths of a degree.
        int value = (short)(scratchpad[0] | (scratchpad[1] << 8));
        if (problem == ProbeProblem.None)
            problem = Validate(scratchpad, value, conversionStarted);
        if (problem == ProbeProblem.None)
            NoteSuccess(value);
        else
            NoteFailure(problem);
        return readsTwice;
    }

    private void NoteSuccess(int value)
    {
        sixteenths = value;
        hasConverted = true;
        failures = 0;
        if (successes < SuccessesToRecover && ++successes == SuccessesToRecover)
            Warning = ProbeProblem.None;
    }

    private void NoteFailure(ProbeProblem problem)
    {
        successes = 0;
        if (++failures % FailuresToWarn == 0)
            Warning = problem;
        if (problem == ProbeProblem.Reset)
            Prepare();
    }

    private ProbeProblem Fetch(byte[] bytes)
    {
        if (!bus.Reset())
            return ProbeProblem.Missing;
        bool echoed = Select(ReadScratchpad);
        byte[] crcTable = Crc.OneWireTable();
        int crc = 0;
        for (int i = 0; i < ScratchpadBytes; i++)
            crc = crcTable[crc ^ (bytes[i] = bus.Read())];

        // Nine zeros pass the CRC.
        if (bytes[Configuration] == 0 && IsAll(bytes, 0))
            return ProbeProblem.Shorted;
        if (echoed && crc == 0)
            return ProbeProblem.None;
        return IsAll(bytes, 0xFF) ? ProbeProblem.Open : ProbeProblem.Unreadable;
    }

    private static bool IsAll(byte[] scratchpad, byte value)
    {
        foreach (byte read in scratchpad)
            if (read != value)
                return false;
        return true;
    }

    private ProbeProblem Validate(byte[] scratchpad, int value, bool conversionStarted)
    {
        if (scratchpad[2] != MarkerHigh || scratchpad[3] != MarkerLow)
            return ProbeProblem.Reset;

        // Some clones show the power-on pattern at a true 85 °C, so it counts only until one conversion has been seen.
        if (!hasConverted && value == PowerOnValue && scratchpad[6] == 0x0C)
            return ProbeProblem.Reset;
        return conversionStarted && value >= LowestValue && value <= HighestValue
            ? ProbeProblem.None
            : ProbeProblem.Unreadable;
    }

    private bool Select(byte command)
    {
        if (!bus.Write(MatchRom))
            return false;
        byte[] code = BitConverter.GetBytes(rom);
        for (int i = 0; i < RomBytes; i++)
            if (!bus.Write(code[i]))
                return false;
        return bus.Write(command);
    }
}
