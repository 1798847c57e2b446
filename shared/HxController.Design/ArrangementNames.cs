using System.Globalization;

namespace HxController.Design;

/// <summary>Arrangements as files and the command line write them.</summary>
internal static class ArrangementNames
{
    public const string Listed =
        "parallel, counter, shell-N (N shell passes), cross-unmixed, cross-mixed, cross-cmax-mixed or cross-cmin-mixed";

    public static readonly string[] Usual =
    [
        "parallel",
        "counter",
        "shell-1",
        "shell-2",
        "cross-unmixed",
        "cross-cmax-mixed",
        "cross-cmin-mixed",
        "cross-mixed",
    ];

    public static (Arrangement Arrangement, int ShellPasses) Parse(string name) =>
        Find(name) ?? throw new DesignException($"arrangement must be {Listed}, not '{name}'.");

    public static (Arrangement Arrangement, int ShellPasses)? Find(string name) =>
        TextNormalizer.Letters(name) switch
        {
            "parallel" or "parallelflow" or "cocurrent" => (Arrangement.Parallel, 1),
            "counter" or "counterflow" or "countercurrent" => (Arrangement.Counter, 1),
            "crossunmixed" => (Arrangement.CrossUnmixed, 1),
            "crosscmaxmixed" => (Arrangement.CrossCmaxMixed, 1),
            "crosscminmixed" => (Arrangement.CrossCminMixed, 1),
            "crossmixed" => (Arrangement.CrossMixed, 1),
            ['s', 'h', 'e', 'l', 'l', .. var count] when IsOneNumber(name, count, out int passes) => (
                Arrangement.ShellAndTube,
                passes
            ),
            _ => null,
        };

    public static string Of(Arrangement arrangement, int shellPasses) =>
        arrangement == Arrangement.ShellAndTube
            ? Invariant($"shell-{shellPasses}")
            : Usual[(int)arrangement + (arrangement > Arrangement.ShellAndTube ? 1 : 0)];

    // In "shell 1-2" the digits are two numbers.
    private static bool IsOneNumber(string name, string digits, out int passes) =>
        int.TryParse(digits, CultureInfo.InvariantCulture, out passes)
        && passes >= 1
        && TextNormalizer.Plain(name).Contains(digits, StringComparison.Ordinal);
}
