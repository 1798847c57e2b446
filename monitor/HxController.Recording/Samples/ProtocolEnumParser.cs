namespace HxController.Recording.Samples;

/// <summary>
/// The protocol's words as enums. Each gives null for no word, or for one that the protocol does not have.
/// </summary>
internal static class ProtocolEnumParser
{
    public static Arrangement? ToArrangement(string? word) => (Arrangement?)IndexOf(word, Names.Arrangements);

    public static Mode? ToMode(string? word) => (Mode?)IndexOf(word, Names.Modes);

    public static Side? ToOutlet(string? word) => (Side?)IndexOf(word, Names.Outlets);

    public static Side? ToPump(string? word) => (Side?)IndexOf(word, Names.Pumps);

    public static Controller? ToController(string? word) => (Controller?)IndexOf(word, Names.Controllers);

    public static UnknownReason? ToUnknownReason(string? word) => (UnknownReason?)IndexOf(word, Names.UnknownReasons);

    private static int? IndexOf(string? word, string[] words) =>
        Array.IndexOf(words, word) is >= 0 and var place ? place : null;
}
