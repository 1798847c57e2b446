using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Fingerprints of the settings that what is learned depends on. They are stored with it, so they must not change.
/// </summary>
internal static class SettingsFingerprint
{
    private const long Modulus = 999_999_937;

    /// <summary>The tube.</summary>
    public static long OfPipe(RigSettings settings) =>
        Mix(
            (long)settings.TubeMaterial,
            [settings.Length, settings.TubeInnerDiameter, settings.TubeOuterDiameter, settings.ShellDiameter]
        );

    /// <summary>The tube, and how its flows are known.</summary>
    public static long OfHydraulics(RigSettings settings)
    {
        long print = Mix(OfPipe(settings), [(int)settings.Pumps, settings.FlowMeters ? 1 : 0]);
        print = Mix(print, settings.MeterFactors);
        print = Mix(print, settings.PumpCurves[(int)Side.Hot]);
        return Mix(print + 1, settings.PumpCurves[(int)Side.Cold]);
    }

    /// <summary>All that a measured UA depends on.</summary>
    public static long OfInstruments(RigSettings settings) =>
        Mix(Mix(OfHydraulics(settings), settings.Offsets), [settings.UnpumpedFlow]);

    // To six decimals, as the settings are stored.
    private static long Mix(long print, double[] values)
    {
        foreach (double value in values)
            print = (print * 8191 + PreciseMath.Round(value * 1e6) + Modulus) % Modulus;
        return print;
    }
}
