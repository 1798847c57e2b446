using System.Text.RegularExpressions;

namespace HxController.Monitor.Boards;

/// <summary>Names the likely cause from what the chip, the runtime or the firmware printed in place of samples.</summary>
internal static class BootFailureDiagnoser
{
    private const string Reflash = "Run hxctl provision with --image again";

    // The first that matches wins, so causes come before their consequences.
    private static readonly (string Pattern, string Cause)[] KnownMessages =
    [
        (
            "Brownout detector",
            "The board's supply voltage drops too low. Try another USB cable or port, without a hub."
        ),
        (
            @"Invalid native checksum: ([\w.]+)",
            "The runtime does not match the firmware's packages: its $1 has a different version. "
                + $"{Reflash}, with a --runtime from the {RequiredNanoFrameworkVersion.Series} series."
        ),
        (@"needs assembly '([\w.]+)'", $"The firmware image lacks $1, or was only partly written. {Reflash}."),
        ("Link failure", $"The firmware image is incomplete. {Reflash}."),
        (
            "Cannot find any entrypoint",
            "The runtime found no firmware: none was deployed, or it was built with the version 2 preview tools. "
                + $"{Reflash}, with the image from a release."
        ),
        ("cannot start: OutOfMemory", "The firmware has too little memory to start. Use a board with PSRAM."),
        ("HxController cannot start: (.*)", "The firmware cannot start: $1"),
        (
            "Guru Meditation|abort\\(\\) was called",
            $"The runtime crashed. {Reflash}; if it crashes again, report it as a bug."
        ),
        ("invalid header|flash read err", $"The board has no runtime installed. {Reflash}."),
        ("waiting for download", "The board is waiting in its boot loader. Release its BOOT button, and press reset."),
    ];

    public static string? In(IReadOnlyList<string> lines)
    {
        foreach ((string pattern, string cause) in KnownMessages)
            if (lines.Select(line => Regex.Match(line, pattern)).FirstOrDefault(match => match.Success) is { } found)
                return found.Result(cause);
        return null;
    }

    /// <summary>The likely cause when no sample arrived and no known message was printed.</summary>
    public static string WhyNoSamples(IReadOnlyList<string> lines, int garbledSamples)
    {
        if (garbledSamples > 0)
            return "The samples arrive corrupted. Try a shorter USB cable.";
        if (lines.Count == 0)
            return "The board printed nothing. Press its reset button while this command runs, and check the port.";
        if (lines.Any(line => line.Contains("NFPKTV1", StringComparison.Ordinal)))
            return "The runtime is still talking to the flasher. Press the board's reset button.";
        int unprintable = lines.Sum(line => line.Count(letter => letter is < ' ' or > '~'));
        return unprintable * 4 > lines.Sum(line => line.Length)
            ? "Only noise arrived. Try --baud 115200. If that fails, the board may have no runtime installed."
            : $"The board prints text, but no samples, so it runs some other program. {Reflash}.";
    }
}
