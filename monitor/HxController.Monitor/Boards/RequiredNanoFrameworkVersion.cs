using System.Text.RegularExpressions;

namespace HxController.Monitor.Boards;

/// <summary>The runtime that the firmware's packages need. Change it together with packages.config.</summary>
internal static partial class RequiredNanoFrameworkVersion
{
    /// <summary>Its builds from 10 July 2026 on will do. No source gives their numbers.</summary>
    public const string Series = "1.17.0";

    // As nf-interpreter a3e8139 declares them. The runtime refuses a package whose checksum is not its own.
    private static readonly Dictionary<string, string> Checksums = new()
    {
        ["mscorlib"] = "1549C856",
        ["nanoFramework.Device.OneWire"] = "B95C43B4",
        ["nanoFramework.Hardware.Esp32"] = "6A20A689",
        ["nanoFramework.Runtime.Events"] = "0EAB00C9",
        ["nanoFramework.Runtime.Native"] = "0EAE898B",
        ["nanoFramework.System.Collections"] = "40DC251F",
        ["nanoFramework.System.Text"] = "8E6EB73D",
        ["System.Device.Gpio"] = "097E7BC5",
        ["System.Device.I2c"] = "FA806D33",
        ["System.Device.Pwm"] = "ABF532C3",
        ["System.Device.Wifi"] = "EE721CDA",
        ["System.IO.FileSystem"] = "1777E2FE",
        ["System.Net"] = "8EFB9944",
    };

    /// <summary>The series' last build for the classic ESP32 in the output of nanoff --listtargets, or null.</summary>
    public static string? NewestIn(IEnumerable<string> listing)
    {
        List<Version> builds = [];
        bool isClassic = false;
        foreach (string line in listing.Select(line => line.Trim()))
        {
            if (!Version.TryParse(line, out Version? version))
                isClassic = ClassicTarget().IsMatch(line);
            else if (isClassic && line.StartsWith(Series + ".", StringComparison.Ordinal))
                builds.Add(version);
        }

        return builds.Max()?.ToString();
    }

    /// <summary>
    /// What is wrong by the output of nanoff --devicedetails; null where that lists no native assemblies at all.
    /// </summary>
    public static List<string>? MismatchesIn(IEnumerable<string> details)
    {
        ILookup<string, string> found = details
            .Select(line => NativeAssembly().Match(line))
            .Where(match => match.Success)
            .ToLookup(match => match.Groups[1].Value, match => match.Groups[2].Value.ToUpperInvariant());
        if (found.Count == 0)
            return null;
        return
        [
            .. Checksums
                .Where(needed => !found[needed.Key].Contains(needed.Value))
                .Select(needed => needed.Key + (found.Contains(needed.Key) ? " differs" : " is missing")),
        ];
    }

    /// <exception cref="BadInputException">No runtime of this series would load it.</exception>
    public static void CheckImage(string path)
    {
        ReadOnlySpan<byte> image = File.ReadAllBytes(path);
        if (image.IndexOf("NFMRK2\0"u8) >= 0)
            throw new BadInputException(
                $"{path} was built with nanoFramework's version 2 preview tools, and the runtime would refuse it. "
                    + "Use the image from a release."
            );
        if (!image.StartsWith("NFMRK1"u8))
            throw new BadInputException($"{path} is not a nanoFramework image. It should be HxController.Esp32.bin.");
    }

    [GeneratedRegex(@"^ESP32_(PSRAM_)?REV\d$")]
    private static partial Regex ClassicTarget();

    [GeneratedRegex(@"([\w.]+) v[\d.]+, checksum 0x([0-9A-Fa-f]{8})")]
    private static partial Regex NativeAssembly();
}
