using System.Text.RegularExpressions;
using HxController.Design;

namespace HxController.Tables.Vocabulary;

/// <summary>
/// The keywords of headings and notes, from words.txt. Single letters are read as in one chosen language.
/// </summary>
internal sealed partial class KeywordDictionary
{
    private const int MaxPhraseWords = 4;
    private const int MaxCompoundLength = 48;
    private const int MaxLettersInCompound = 3;

    private readonly Dictionary<string, WordMeaning> words;
    private readonly OrderedDictionary<string, Dictionary<string, WordMeaning>> alphabets;
    private readonly Dictionary<string, WordMeaning> letters;

    private KeywordDictionary(
        Dictionary<string, WordMeaning> words,
        OrderedDictionary<string, Dictionary<string, WordMeaning>> alphabets,
        Dictionary<string, WordMeaning> letters
    ) => (this.words, this.alphabets, this.letters) = (words, alphabets, letters);

    public static KeywordDictionary BuiltIn { get; } = new KeywordDictionary([], [], []).With(BuiltInText());

    /// <summary>The same words, with each language's letters in turn. English comes first.</summary>
    public IEnumerable<KeywordDictionary> Languages =>
        alphabets.Values.Select(alphabet => new KeywordDictionary(words, alphabets, alphabet));

    /// <summary>Returns a copy with more words, written as in words.txt.</summary>
    public KeywordDictionary With(string text)
    {
        Dictionary<string, WordMeaning> more = new(words);
        OrderedDictionary<string, Dictionary<string, WordMeaning>> languages = new(
            alphabets.Select(entry => KeyValuePair.Create(entry.Key, new Dictionary<string, WordMeaning>(entry.Value)))
        );
        string language = "English";
        foreach (
            (int index, string line) in text.ReplaceLineEndings("\n")
                .Split('\n', StringSplitOptions.TrimEntries)
                .Index()
        )
        {
            if (line is ['[', .. var name, ']'])
                language = name;
            languages.TryAdd(language, []);
            foreach (ParsedWord word in line is [] or ['#' or '[', ..] ? [] : Entries(line, index + 1))
                (word.IsLetter ? languages[language] : more)[word.Text] = word.Meaning;
        }
        return new KeywordDictionary(more, languages, letters);
    }

    public List<ParsedWord> Read(string text)
    {
        string[] tokens =
        [
            .. Token().Matches(TextNormalizer.Plain(text)).Select(token => token.Value.ToLowerInvariant()),
        ];
        List<ParsedWord> read = [];
        for (int at = 0; at < tokens.Length; )
        {
            int length = PhraseLength(tokens.AsSpan(at));
            string joined = string.Concat(tokens.AsSpan(at, length));
            read.AddRange(Split(joined, MaxLettersInCompound) ?? [new ParsedWord(WordMeaning.Unknown, joined)]);
            at += length;
        }
        return read;
    }

    private static string BuiltInText()
    {
        using var reader = new StreamReader(typeof(KeywordDictionary).Assembly.GetManifestResourceStream("words.txt")!);
        return reader.ReadToEnd();
    }

    private static IEnumerable<ParsedWord> Entries(string line, int number)
    {
        string[] names =
        [
            .. Enum.GetValues<WordMeaning>()
                .Where(meaning => meaning > WordMeaning.Number)
                .Select(meaning => meaning.ToString()),
        ];
        if (line.Split(':', 2) is not [var name, var list] || TextNormalizer.Choice(name, names) is not { } known)
            throw new BadInputException(
                $"Line {number} of the word list must be MEANING: WORD, WORD. "
                    + $"The meanings are {string.Join(", ", names)}."
            );
        return list.Split(',', ';')
            .Select(word => new ParsedWord(Enum.Parse<WordMeaning>(known), TextNormalizer.Letters(word)))
            .Where(word => word.Text != "");
    }

    // Runs of capitals, words with at most one, other scripts, and numbers.
    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|[0-9]+")]
    private static partial Regex Token();

    private int PhraseLength(ReadOnlySpan<string> tokens)
    {
        for (int length = Math.Min(MaxPhraseWords, tokens.Length); length > 1; length--)
        {
            string joined = string.Concat(tokens[..length]);
            // T_o_f is three letters, and holds no "of". But dT and c_p are one symbol each.
            bool isSpeltOut = joined.Length == length;
            if (
                words.TryGetValue(joined, out WordMeaning meaning)
                && (!isSpeltOut || meaning is WordMeaning.Other or WordMeaning.SpecificHeat or WordMeaning.Water)
            )
                return length;
        }
        return 1;
    }

    private WordMeaning? Find(string text)
    {
        if (char.IsAsciiDigit(text[0]))
            return WordMeaning.Number;
        if (text.Length > 1)
            return words.TryGetValue(text, out WordMeaning meaning) ? meaning : null;
        return letters.TryGetValue(text, out WordMeaning own) || alphabets.GetAt(0).Value.TryGetValue(text, out own)
            ? own
            : null;
    }

    // Splits a compound into known words, the longest first. A whole word has priority, so "hot" is never h + o + t.
    private List<ParsedWord>? Split(string text, int lettersLeft)
    {
        if (Find(text) is { } whole)
            return text.Length == 1 && lettersLeft == 0 ? null : [new ParsedWord(whole, text)];
        for (
            int length = text.Length > MaxCompoundLength ? 0 : text.Length - 1;
            length >= (lettersLeft > 0 ? 1 : 2);
            length--
        )
        {
            if (Find(text[..length]) is not { } meaning || (length <= 3 && !IsPartOfSymbols(meaning)))
                continue;
            List<ParsedWord>? rest = Split(text[length..], lettersLeft - (length == 1 ? 1 : 0));
            if (rest != null && !rest.Has(meaning) && (rest[0].Text.Length > 3 || IsPartOfSymbols(rest[0].Meaning)))
                return [new ParsedWord(meaning, text[..length]), .. rest];
        }
        return null;
    }

    // Other short words, such as "re" and "de", begin too many words that have nothing to do with them.
    private static bool IsPartOfSymbols(WordMeaning meaning) =>
        meaning is (>= WordMeaning.Hot and <= WordMeaning.Density) or WordMeaning.Oil;
}
