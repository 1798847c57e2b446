using System.Globalization;

namespace HxController.Design;

/// <summary>Arrangements as files and the command line write them.</summary>
internal static class ArrangementNames
{
    public static readonly string[] Usual =
    [
        "parallel",
        "counter",
        "shell-1",
        "shell-2",
        "cross-unmixed",
        "cross-cmax-mixed",
        "cross-cmin-mixed",
    ];

    public static (Arrangement Arrangement, int ShellPasses) Parse(string name) =>
        name.Trim().ToLowerInvariant() switch
        {
            "parallel" => (Arrangement.Parallel, 1),
            "counter" or "counterflow" => (Arrangement.Counter, 1),
            "cross-unmixed" => (Arrangement.CrossUnmixed, 1),
            "cross-cmax-mixed" => (Arrangement.CrossCmaxMixed, 1),
            "cross-cmin-mixed" => (Arrangement.CrossCminMixed, 1),
            ['s', 'h', 'e', 'l', 'l', '-', .. var count]
                when int.TryParse(count, CultureInfo.InvariantCulture, out int passes) && passes >= 1 => (
                Arrangement.ShellAndTube,
                passes
            ),
            _ => throw new DesignException(
                "arrangement must be parallel, counter, shell-N (N shell passes), "
                    + $"cross-unmixed, cross-cmax-mixed or cross-cmin-mixed, not '{name}'."
            ),
        };

    public static string Of(Arrangement arrangement, int shellPasses) =>
        arrangement == Arrangement.ShellAndTube
            ? Invariant($"shell-{shellPasses}")
            : Usual[(int)arrangement + (arrangement > Arrangement.ShellAndTube ? 1 : 0)];
}
