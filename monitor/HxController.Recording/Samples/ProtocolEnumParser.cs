namespace HxController.Recording.Samples;

/// <summary>
/// The protocol's words as enums. Each gives null for no word, or for one that the protocol does not have.
/// </summary>
internal static class ProtocolEnumParser
{
    public static Arrangement? ToArrangement(string? word) => (Arrangement?)IndexOf(word, WireNames.Arrangements);

    public static Mode? ToMode(string? word) => (Mode?)IndexOf(word, WireNames.Modes);

    public static Side? ToOutlet(string? word) => (Side?)IndexOf(word, WireNames.Outlets);

    public static Side? ToPump(string? word) => (Side?)IndexOf(word, WireNames.Pumps);

    public static ControllerKind? ToController(string? word) => (ControllerKind?)IndexOf(word, WireNames.Controllers);

    public static UnknownReason? ToUnknownReason(string? word) =>
        (UnknownReason?)IndexOf(word, WireNames.UnknownReasons);

    private static int? IndexOf(string? word, string[] words) =>
        Array.IndexOf(words, word) is >= 0 and var place ? place : null;
}
