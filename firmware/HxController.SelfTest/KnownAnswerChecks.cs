using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.SelfTest;

/// <summary>Values from closed forms in high precision, IAPWS-95 and the DS18B20's datasheet.</summary>
internal static class KnownAnswerChecks
{
    public static void Run(CheckRunner checks)
    {
        checks.Near("exp(1)", PreciseMath.Exp(1), 2.718281828459045, 1e-15);
        checks.Near("ln(10)", PreciseMath.Log(10), 2.302585092994046, 1e-15);
        checks.Near(
            "parallel, NTU 1, Cr 1",
            Effectiveness.FromNtu(Arrangement.Parallel, 1, 1),
            0.43233235838169365,
            1e-14
        );
        checks.Near("counter, NTU 1, Cr 1", Effectiveness.FromNtu(Arrangement.Counter, 1, 1), 0.5, 1e-14);
        checks.Near(
            "counter, NTU 2, Cr 0.5",
            Effectiveness.FromNtu(Arrangement.Counter, 2, 0.5),
            0.7746003264394359,
            1e-14
        );
        checks.Near(
            "counter, NTU 1e-8, times 1e8",
            1e8 * Effectiveness.FromNtu(Arrangement.Counter, 1e-8, 0),
            0.999999995,
            1e-13
        );
        checks.Near("LMTD of 33 and 26", Lmtd.FromEndDifferences(33, 26), 29.361, 1e-3);
        checks.Near("density at 50 C", Water.Density(50), 988.04, 0.1);
        checks.Near("Gnielinski, Re 13000, Pr 3.9", PipeFlow.Gnielinski(13000, 3.9), 80.229, 1e-3);
        checks.That(
            "CRC of the power-on scratchpad",
            Crc.OneWire([0x50, 0x05, 0x4B, 0x46, 0x7F, 0xFF, 0x0C, 0x10], 8) == 0x1C
        );
        checks.That("CRC-32 of 123456789", Crc.Of32(Ascii.Bytes("123456789"), 0) == 0xCBF43926);
        byte[] line = Ascii.Bytes("abcdefghijklmnopqrstuvwxyz0123456789");
        checks.That("check of a USB line", UsbLineChecksum.Of(Ascii.Bytes("rig"), line, 0, line.Length) == 1762563924);
        checks.Near("JSON number", JsonReader.Parse(Ascii.Bytes("{\"a\":-1.25e-3}"))[0].Number, -0.00125, 0);

        for (int arrangement = 0; arrangement <= (int)Arrangement.CrossCminMixed; arrangement++)
        {
            double worst = 0;
            for (int step = 0; step < 25; step++)
            {
                double ntu = 0.01 + step / 5 * 0.7;
                double cr = step % 5 / 4.0;
                double effectiveness = Effectiveness.FromNtu((Arrangement)arrangement, ntu, cr, 2);
                checks.Digest(effectiveness);
                worst = PreciseMath.Max(
                    worst,
                    PreciseMath.Abs(Ntu.FromEffectiveness((Arrangement)arrangement, effectiveness, cr, 2) / ntu - 1)
                );
            }

            checks.Near("worst round trip of arrangement " + arrangement.ToString(), worst, 0, 1e-11);
        }

        checks.PrintDigest();
    }
}
