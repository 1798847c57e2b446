using HxController.Design;

namespace HxController.Lab.Vocabulary;

/// <summary>An arrangement as a table gives it.</summary>
/// <param name="Arrangement">How the streams pass each other.</param>
/// <param name="ShellPasses">For shell and tube.</param>
/// <param name="IsAssumed">The words left room for another.</param>
internal sealed record Course(Arrangement Arrangement, int ShellPasses = 1, bool IsAssumed = false)
{
    public bool IsAlongOneTube => Arrangement.IsAlongOneTube();
}

/// <summary>Finds the arrangement in a cell, a title or a sheet's name.</summary>
internal static class ArrangementWords
{
    private const int Longest = 300;
    private const int WordsOfSentence = 3;

    /// <summary>Null where it names none, or both directions.</summary>
    public static Course? ArrangementIn(this Lexicon lexicon, string text)
    {
        if (text.Length > Longest)
            return null;
        if (ArrangementNames.Find(text) is var (arrangement, passes))
            return new Course(arrangement, passes);
        List<Word> words = lexicon.Read(text);
        if (words.Has(Meaning.Hedge))
            return null;
        return Multipass(words)
            ?? Crossed(words)
            ?? Direction(words)
            ?? Abbreviated(text)
            ?? (words.Has(Meaning.ShellAndTube) ? new Course(Arrangement.ShellAndTube, IsAssumed: true) : null);
    }

    /// <summary>It speaks of a direction, but names both, or names one only to compare with.</summary>
    public static bool LeavesDirectionOpen(this Lexicon lexicon, string text) =>
        text.Length <= Longest
        && lexicon.Read(text).Has(Meaning.Parallel, Meaning.Counter)
        && lexicon.ArrangementIn(text) == null;

    // "Counterflow: no" is parallel flow.
    private static Course? Direction(List<Word> words)
    {
        bool IsDenied(int at) =>
            words.ElementAtOrDefault(at - 1).Text is "not" or "nicht" or "kein" or "pas"
            || (
                words.ElementAtOrDefault(at + 1) is { Meaning: Meaning.Not } or { Text: "no" or "0" }
                && words.ElementAtOrDefault(at + 2).Meaning != Meaning.Number
            );
        IEnumerable<bool> areCounter = words
            .Index()
            .Where(word => word.Item.Meaning is Meaning.Parallel or Meaning.Counter)
            .Select(word => word.Item.Meaning == Meaning.Counter != IsDenied(word.Index));
        if (areCounter.Distinct().ToList() is not [var isCounter])
            return null;
        // In a sentence, the bare word may be about anything.
        bool isBare = !words.Exists(word =>
            word is { Meaning: Meaning.Parallel or Meaning.Counter, Text: not ("parallel" or "counter") }
        );
        return new(
            isCounter ? Arrangement.Counter : Arrangement.Parallel,
            IsAssumed: isBare && words.Count(word => word.Meaning == Meaning.Unknown) >= WordsOfSentence
        );
    }

    // These mean an arrangement only when they stand alone.
    private static Course? Abbreviated(string text) =>
        string.Concat(TypedText.Letters(text).Where(char.IsLetter)) switch
        {
            "cf" => new(Arrangement.Counter, IsAssumed: true),
            "co" or "con" or "uni" or "par" or "pf" or "gleich" or "conflow" or "unicurrent" => new(
                Arrangement.Parallel
            ),
            "contra"
            or "opposed"
            or "opposite"
            or "gegen"
            or "contracurrent"
            or "oppositeflow"
            or "opposedcurrent"
            or "oppositecurrent" => new(Arrangement.Counter),
            _ => null,
        };

    private static Course? Crossed(List<Word> words)
    {
        if (!words.Has(Meaning.Cross) || words.Has(Meaning.Parallel, Meaning.Counter))
            return null;
        if (!words.Has(Meaning.Mixed))
            return words.Has(Meaning.Unmixed) || !words.Exists(word => word.Text == "cross")
                ? new(Arrangement.CrossUnmixed, IsAssumed: !words.Has(Meaning.Unmixed))
                : null;
        // Whichever stream is the mixed one, F lies between those of none and of both.
        if (words.Has(Meaning.Unmixed) || !words.Has(Meaning.Both))
            return words.Exists(word => word.Text is "min" or "cmin")
                ? new(Arrangement.CrossCminMixed)
                : new(Arrangement.CrossCmaxMixed, IsAssumed: !words.Exists(word => word.Text is "max" or "cmax"));
        return new(Arrangement.CrossMixed);
    }

    private static Course? Multipass(List<Word> words)
    {
        words = words.FindAll(word => word.Meaning != Meaning.Filler);

        int? shells = PassesOf(words, Meaning.Outer);
        int? tubes = PassesOf(words, Meaning.Inner);
        int? unsaid = words.FindIndex(word => word.Meaning == Meaning.Pass) is > 0 and var at
            ? CountOf(words[at - 1])
            : null;
        if (unsaid != 1 && words.Has(Meaning.ShellAndTube, Meaning.Outer, Meaning.Pass) && AsPair(words) is { } paired)
            return new(Arrangement.ShellAndTube, paired);
        if (shells > 1 || tubes > 1)
            return new(Arrangement.ShellAndTube, shells ?? 1);
        bool isMultipass = words.Has(Meaning.Multipass) || unsaid > 1;
        return isMultipass && !words.Has(Meaning.Cross) ? new(Arrangement.ShellAndTube, IsAssumed: true) : null;
    }

    // The shell passes of "1-2 shell and tube", in which the tube passes are a multiple of twice that.
    private static int? AsPair(List<Word> words) =>
        words
            .Zip(words.Skip(1), (first, second) => (Shells: CountOf(first), Tubes: CountOf(second)))
            .Where(pair =>
                pair is { Shells: >= 1 and <= 4, Tubes: >= 2 and <= 12 }
                && pair.Tubes % (2 * pair.Shells) == 0
                && words.Count(word => word.Meaning == Meaning.Pass) < 2
            )
            .Select(pair => pair.Shells)
            .FirstOrDefault();

    // From "2 shell passes", "2 pasos por tubos" or "shell passes: 2".
    private static int? PassesOf(List<Word> words, Meaning place)
    {
        int firstPass = words.FindIndex(word => word.Meaning == Meaning.Pass);
        bool countsLead = words.Take(firstPass).TakeLast(2).Any(word => CountOf(word) != null);
        // A "two-pass shell" has one shell pass, and two of tubes.
        bool IsOfTubes(Meaning first) => first == Meaning.Pass && place == Meaning.Outer && !words.Has(Meaning.Inner);
        for (int at = 0; at + 1 < words.Count; at++)
        {
            (Meaning first, Meaning second) = (words[at].Meaning, words[at + 1].Meaning);
            if ((first, second) != (place, Meaning.Pass) && (first, second) != (Meaning.Pass, place))
                continue;
            if (CountOf(words.ElementAtOrDefault(countsLead ? at - 1 : at + 2)) is { } count)
                return IsOfTubes(first) ? null : count;
        }
        return null;
    }

    private static int? CountOf(Word word) =>
        word.Meaning switch
        {
            Meaning.One => 1,
            Meaning.Two => 2,
            Meaning.Number when word.Text.Length <= 2 => int.Parse(word.Text, null),
            _ => null,
        };
}
