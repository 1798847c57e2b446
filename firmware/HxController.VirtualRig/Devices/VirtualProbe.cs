using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.VirtualRig;

/// <summary>What can be wrong with a probe.</summary>
internal enum ProbeFault
{
    None,
    Unplugged,
    Garbled,
    FailedConversion,

    /// <summary>Loses power in each conversion.</summary>
    BrownOut,

    /// <summary>Converts no more, and answers with its last value.</summary>
    Frozen,
}

/// <summary>A DS18B20 in a pocket: it lags, is a little off, and takes 750 ms to convert.</summary>
internal sealed class VirtualProbe
{
    private const long ConversionMilliseconds = 750;
    private const int FailedConversion = 0x07FF;

    // Seconds, of a wet sheath in still air.
    private const double LagInAir = 45;

    private readonly byte[] scratchpad = new byte[9];
    private bool isConverting;
    private long convertedAt;
    private double well;

    public VirtualProbe(int serial, double celsius)
    {
        Rom = [Ds18b20.Family, (byte)serial, (byte)(serial >> 8), 0x53, 0x49, 0x4D, 0, 0];
        Rom[7] = CrcOf(Rom, 7);
        Celsius = well = celsius;
        PowerCycle();
    }

    public byte[] Rom { get; }

    public string Code => Hex.Of(Rom);

    public double Celsius { get; private set; }

    public double Offset { get; set; }

    /// <summary>s.</summary>
    public double Lag { get; set; } = 5;

    /// <summary>s, of the thermowell between the water and the probe.</summary>
    public double WellLag { get; set; }

    /// <summary>°C around the probe when it is out of the water: in a hand, or a bath.</summary>
    public Reading HeldAt { get; set; }

    /// <summary>Some clones fix byte 6 at 0x0C, so that a true 85 °C looks like power-on.</summary>
    public bool IsClone { get; set; }

    public ProbeFault Fault { get; set; }

    /// <summary>The share of its conversions that fail, at random.</summary>
    public double FailureShare { get; set; }

    /// <summary>K added to the next conversion alone.</summary>
    public double Glitch { get; set; }

    /// <summary>It has fallen out of its tee, and cools towards the room.</summary>
    public bool IsInAir { get; set; }

    public void PowerCycle()
    {
        isConverting = false;
        Store(0x0550, 0x0C);
        scratchpad[2] = 0x4B;
        scratchpad[3] = 0x46;
        scratchpad[4] = 0x7F;
        scratchpad[5] = 0xFF;
        scratchpad[7] = 0x10;
    }

    public void StartConversion(long now)
    {
        isConverting = true;
        convertedAt = now + ConversionMilliseconds;
    }

    public void WriteRegister(int index, byte value) => scratchpad[2 + index] = value;

    public byte ReadScratchpad(int index) =>
        index == 8 ? (byte)(CrcOf(scratchpad, 8) ^ (Fault == ProbeFault.Garbled ? 0x10 : 0))
        : index < 8 ? scratchpad[index]
        : (byte)0xFF;

    public void Advance(double water, long now, double seconds, SeededRandom random)
    {
        well = WellLag > seconds ? well + (water - well) * seconds / (WellLag + seconds / 2) : water;
        if (IsInAir)
            Celsius += (Plant.RoomCelsius - Celsius) * seconds / LagInAir;
        else
            Celsius += (HeldAt.Or(well) - Celsius) * seconds / (Lag + seconds / 2);
        if (Fault == ProbeFault.Unplugged || (Fault == ProbeFault.BrownOut && isConverting))
            PowerCycle();
        if (!isConverting || now < convertedAt)
            return;
        isConverting = false;
        if (Fault == ProbeFault.FailedConversion || (FailureShare > 0 && random.Between(0, 1) < FailureShare))
            Store(FailedConversion);
        else if (Fault != ProbeFault.Frozen)
            Convert(Celsius + Offset + Glitch + random.Between(-0.02, 0.02));
        Glitch = 0;
    }

    /// <summary>Puts a temperature in the scratchpad, in sixteenths of a degree.</summary>
    public void Convert(double celsius) => Store((int)PreciseMath.Round(celsius * 16));

    private void Store(int value) => Store(value, IsClone ? 0x0C : 0x10 - (value & 15));

    private void Store(int value, int countRemain)
    {
        scratchpad[0] = (byte)value;
        scratchpad[1] = (byte)(value >> 8);
        scratchpad[6] = (byte)countRemain;
    }

    // Bit by bit, as the chip's shift register does. It shares nothing with the firmware's table, and takes none of its time.
    private static byte CrcOf(byte[] bytes, int count)
    {
        const int Polynomial = 0x8C;
        int crc = 0;
        for (int i = 0; i < count; i++)
        {
            crc ^= bytes[i];
            for (int bit = 0; bit < 8; bit++)
                crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ Polynomial;
        }

        return (byte)crc;
    }
}
