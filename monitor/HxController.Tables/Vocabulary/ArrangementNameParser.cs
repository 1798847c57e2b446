using HxController.Design;

namespace HxController.Tables.Vocabulary;

/// <summary>An arrangement as a table gives it.</summary>
/// <param name="Arrangement">How the streams pass each other.</param>
/// <param name="ShellPasses">For shell and tube.</param>
/// <param name="IsAssumed">The words left room for another.</param>
internal sealed record ParsedArrangement(Arrangement Arrangement, int ShellPasses = 1, bool IsAssumed = false)
{
    public bool IsAlongOneTube => Arrangement.IsAlongOneTube();
}

/// <summary>Finds the arrangement in a cell, a title or a sheet's name.</summary>
internal static class ArrangementNameParser
{
    private const int MaxLength = 300;
    private const int WordsOfSentence = 3;

    /// <summary>Null where it names none, or both directions.</summary>
    public static ParsedArrangement? ArrangementIn(this KeywordDictionary keywords, string text)
    {
        if (text.Length > MaxLength)
            return null;
        if (ArrangementNames.Find(text) is var (arrangement, passes))
            return new ParsedArrangement(arrangement, passes);
        List<ParsedWord> words = keywords.Read(text);
        if (words.Has(WordMeaning.Hedge))
            return null;
        return Multipass(words)
            ?? CrossFlow(words)
            ?? Direction(words)
            ?? Abbreviated(text)
            ?? (
                words.Has(WordMeaning.ShellAndTube)
                    ? new ParsedArrangement(Arrangement.ShellAndTube, IsAssumed: true)
                    : null
            );
    }

    /// <summary>True if the text names both directions, or names one only as a comparison.</summary>
    public static bool LeavesDirectionOpen(this KeywordDictionary keywords, string text) =>
        text.Length <= MaxLength
        && keywords.Read(text).Has(WordMeaning.Parallel, WordMeaning.Counter)
        && keywords.ArrangementIn(text) == null;

    // "Counterflow: no" is parallel flow.
    private static ParsedArrangement? Direction(List<ParsedWord> words)
    {
        bool IsNegated(int at) =>
            words.ElementAtOrDefault(at - 1).Text is "not" or "nicht" or "kein" or "pas"
            || (
                words.ElementAtOrDefault(at + 1) is { Meaning: WordMeaning.Not } or { Text: "no" or "0" }
                && words.ElementAtOrDefault(at + 2).Meaning != WordMeaning.Number
            );
        IEnumerable<bool> areCounter = words
            .Index()
            .Where(word => word.Item.Meaning is WordMeaning.Parallel or WordMeaning.Counter)
            .Select(word => word.Item.Meaning == WordMeaning.Counter != IsNegated(word.Index));
        if (areCounter.Distinct().ToList() is not [var isCounter])
            return null;
        // In a sentence, the single word "parallel" or "counter" may mean something else.
        bool isBare = !words.Exists(word =>
            word is { Meaning: WordMeaning.Parallel or WordMeaning.Counter, Text: not ("parallel" or "counter") }
        );
        return new(
            isCounter ? Arrangement.Counter : Arrangement.Parallel,
            IsAssumed: isBare && words.Count(word => word.Meaning == WordMeaning.Unknown) >= WordsOfSentence
        );
    }

    // These mean an arrangement only when they stand alone.
    private static ParsedArrangement? Abbreviated(string text) =>
        string.Concat(TextNormalizer.Letters(text).Where(char.IsLetter)) switch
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

    private static ParsedArrangement? CrossFlow(List<ParsedWord> words)
    {
        if (!words.Has(WordMeaning.Cross) || words.Has(WordMeaning.Parallel, WordMeaning.Counter))
            return null;
        if (!words.Has(WordMeaning.Mixed))
            return words.Has(WordMeaning.Unmixed) || !words.Exists(word => word.Text == "cross")
                ? new(Arrangement.CrossUnmixed, IsAssumed: !words.Has(WordMeaning.Unmixed))
                : null;
        // Whichever stream is the mixed one, F lies between those of none and of both.
        if (words.Has(WordMeaning.Unmixed) || !words.Has(WordMeaning.Both))
            return words.Exists(word => word.Text is "min" or "cmin")
                ? new(Arrangement.CrossCminMixed)
                : new(Arrangement.CrossCmaxMixed, IsAssumed: !words.Exists(word => word.Text is "max" or "cmax"));
        return new(Arrangement.CrossMixed);
    }

    private static ParsedArrangement? Multipass(List<ParsedWord> words)
    {
        words = words.FindAll(word => word.Meaning != WordMeaning.Filler);

        int? shells = PassesOf(words, WordMeaning.Outer);
        int? tubes = PassesOf(words, WordMeaning.Inner);
        int? unassigned = words.FindIndex(word => word.Meaning == WordMeaning.Pass) is > 0 and var at
            ? CountOf(words[at - 1])
            : null;
        if (
            unassigned != 1
            && words.Has(WordMeaning.ShellAndTube, WordMeaning.Outer, WordMeaning.Pass)
            && AsPair(words) is { } paired
        )
            return new(Arrangement.ShellAndTube, paired);
        if (shells > 1 || tubes > 1)
            return new(Arrangement.ShellAndTube, shells ?? 1);
        bool isMultipass = words.Has(WordMeaning.Multipass) || unassigned > 1;
        return isMultipass && !words.Has(WordMeaning.Cross) ? new(Arrangement.ShellAndTube, IsAssumed: true) : null;
    }

    // The shell passes of "1-2 shell and tube", in which the tube passes are a multiple of twice that.
    private static int? AsPair(List<ParsedWord> words) =>
        words
            .Zip(words.Skip(1), (first, second) => (Shells: CountOf(first), Tubes: CountOf(second)))
            .Where(pair =>
                pair is { Shells: >= 1 and <= 4, Tubes: >= 2 and <= 12 }
                && pair.Tubes % (2 * pair.Shells) == 0
                && words.Count(word => word.Meaning == WordMeaning.Pass) < 2
            )
            .Select(pair => pair.Shells)
            .FirstOrDefault();

    // From "2 shell passes", "2 pasos por tubos" or "shell passes: 2".
    private static int? PassesOf(List<ParsedWord> words, WordMeaning place)
    {
        int firstPass = words.FindIndex(word => word.Meaning == WordMeaning.Pass);
        bool countsComeFirst = words.Take(firstPass).TakeLast(2).Any(word => CountOf(word) != null);
        // A "two-pass shell" has one shell pass, and two of tubes.
        bool IsOfTubes(WordMeaning first) =>
            first == WordMeaning.Pass && place == WordMeaning.Outer && !words.Has(WordMeaning.Inner);
        for (int at = 0; at + 1 < words.Count; at++)
        {
            (WordMeaning first, WordMeaning second) = (words[at].Meaning, words[at + 1].Meaning);
            if ((first, second) != (place, WordMeaning.Pass) && (first, second) != (WordMeaning.Pass, place))
                continue;
            if (CountOf(words.ElementAtOrDefault(countsComeFirst ? at - 1 : at + 2)) is { } count)
                return IsOfTubes(first) ? null : count;
        }
        return null;
    }

    private static int? CountOf(ParsedWord word) =>
        word.Meaning switch
        {
            WordMeaning.One => 1,
            WordMeaning.Two => 2,
            WordMeaning.Number when word.Text.Length <= 2 => int.Parse(word.Text, null),
            _ => null,
        };
}
