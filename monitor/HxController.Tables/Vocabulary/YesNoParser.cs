namespace HxController.Tables.Vocabulary;

/// <summary>Parses yes and no in several languages.</summary>
internal static class YesNoParser
{
    private static readonly HashSet<string> Yes = new(
        "1 true yes y x ✓ ✔ ja wahr oui vrai si sí sì sim".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );
    private static readonly HashSet<string> No = new(
        ["", .. "0 false no n - nein falsch non faux não".Split(' ')],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Null where it is neither.</summary>
    public static bool? Read(string cell) =>
        No.Contains(cell) ? false
        : Yes.Contains(cell) ? true
        : null;
}
