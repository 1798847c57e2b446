namespace HxController.Recording.Samples;

/// <summary>
/// The protocol's words as enums. Each gives null for no word, or for one that the protocol does not have.
/// </summary>
internal static class WireWords
{
    public static Arrangement? ToArrangement(string? word) => (Arrangement?)PlaceOf(word, Names.Arrangements);

    public static Mode? ToMode(string? word) => (Mode?)PlaceOf(word, Names.Modes);

    public static Side? ToOutlet(string? word) => (Side?)PlaceOf(word, Names.Outlets);

    public static Side? ToPump(string? word) => (Side?)PlaceOf(word, Names.Pumps);

    public static Controller? ToController(string? word) => (Controller?)PlaceOf(word, Names.Controllers);

    public static UnknownReason? ToUnknownReason(string? word) => (UnknownReason?)PlaceOf(word, Names.UnknownReasons);

    private static int? PlaceOf(string? word, string[] words) =>
        Array.IndexOf(words, word) is >= 0 and var place ? place : null;
}
