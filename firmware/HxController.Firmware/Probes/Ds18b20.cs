using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>One DS18B20 on a shared bus. All convert together, and each is read and checked a second later.</summary>
internal sealed class Ds18b20(IOneWire bus, byte[] rom)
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

    private const int ScratchpadBytes = 9;

    private readonly byte[] scratchpad = new byte[ScratchpadBytes];
    private bool hasConverted;

    public string Rom => Hex.Of(rom);

    /// <summary>Of the last <see cref="Collect"/> alone: never an older value.</summary>
    public Reading Celsius => hasConverted && Problem == ProbeProblem.None ? Reading.Of(Value / 16.0) : Reading.Unknown;

    public ProbeProblem Problem { get; private set; } = ProbeProblem.None;

    /// <summary>How many reads in a row have failed.</summary>
    public int Failures { get; private set; }

    // In sixteenths of a degree.
    private int Value => (short)(scratchpad[0] | (scratchpad[1] << 8));

    public static bool ConvertAll(IOneWire bus) => bus.Reset() && bus.Write(SkipRom) && bus.Write(ConvertT);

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

    /// <param name="conversionStarted">Without it, the scratchpad holds an old value.</param>
    public void Collect(bool conversionStarted)
    {
        Problem = Fetch();

        if (Problem == ProbeProblem.None)
            Problem = Judge(Value, conversionStarted);
        if (Problem == ProbeProblem.Reset)
            Prepare();

        bool good = Problem == ProbeProblem.None;
        hasConverted |= good;

        Failures =
            good ? 0
            : Failures < 1000 ? Failures + 1
            : Failures;
    }

    private ProbeProblem Fetch()
    {
        if (!bus.Reset())
            return ProbeProblem.Missing;
        bool echoed = Select(ReadScratchpad);
        byte[] bytes = scratchpad;
        for (int i = 0; i < ScratchpadBytes; i++)
            bytes[i] = bus.Read();

        // Nine zeros pass the CRC.
        if (IsAll(0))
            return ProbeProblem.Shorted;
        if (IsAll(0xFF))
            return ProbeProblem.Open;
        return echoed && Crc.OneWire(bytes, ScratchpadBytes) == 0 ? ProbeProblem.None : ProbeProblem.Unreadable;
    }

    private bool IsAll(byte value)
    {
        foreach (byte read in scratchpad)
            if (read != value)
                return false;
        return true;
    }

    private ProbeProblem Judge(int value, bool conversionStarted)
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
        foreach (byte part in rom)
            if (!bus.Write(part))
                return false;
        return bus.Write(command);
    }
}
