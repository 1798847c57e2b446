using System.Text.RegularExpressions;
using HxController.Design;

namespace HxController.Lab.Vocabulary;

/// <summary>The table of words, with single letters read as in one of its languages.</summary>
internal sealed partial class Lexicon
{
    private const int LongestPhrase = 4;
    private const int LongestCompound = 48;
    private const int MostLettersInCompound = 3;

    private readonly Dictionary<string, Meaning> words;
    private readonly OrderedDictionary<string, Dictionary<string, Meaning>> alphabets;
    private readonly Dictionary<string, Meaning> letters;

    private Lexicon(
        Dictionary<string, Meaning> words,
        OrderedDictionary<string, Dictionary<string, Meaning>> alphabets,
        Dictionary<string, Meaning> letters
    ) => (this.words, this.alphabets, this.letters) = (words, alphabets, letters);

    public static Lexicon BuiltIn { get; } = new Lexicon([], [], []).With(BuiltInText());

    /// <summary>The same words, with each language's letters in turn. English comes first.</summary>
    public IEnumerable<Lexicon> Languages =>
        alphabets.Values.Select(alphabet => new Lexicon(words, alphabets, alphabet));

    /// <summary>With more words, written as in words.txt.</summary>
    public Lexicon With(string text)
    {
        Dictionary<string, Meaning> more = new(words);
        OrderedDictionary<string, Dictionary<string, Meaning>> languages = new(
            alphabets.Select(entry => KeyValuePair.Create(entry.Key, new Dictionary<string, Meaning>(entry.Value)))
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
            foreach (Word word in line is [] or ['#' or '[', ..] ? [] : Entries(line, index + 1))
                (word.IsLetter ? languages[language] : more)[word.Text] = word.Meaning;
        }
        return new Lexicon(more, languages, letters);
    }

    public List<Word> Read(string text)
    {
        string[] tokens = [.. Token().Matches(TypedText.Plain(text)).Select(token => token.Value.ToLowerInvariant())];
        List<Word> read = [];
        for (int at = 0; at < tokens.Length; )
        {
            int length = PhraseLength(tokens.AsSpan(at));
            string joined = string.Concat(tokens.AsSpan(at, length));
            read.AddRange(Split(joined, MostLettersInCompound) ?? [new Word(Meaning.Unknown, joined)]);
            at += length;
        }
        return read;
    }

    private static string BuiltInText()
    {
        using var reader = new StreamReader(typeof(Lexicon).Assembly.GetManifestResourceStream("words.txt")!);
        return reader.ReadToEnd();
    }

    private static IEnumerable<Word> Entries(string line, int number)
    {
        string[] names =
        [
            .. Enum.GetValues<Meaning>()
                .Where(meaning => meaning > Meaning.Number)
                .Select(meaning => meaning.ToString()),
        ];
        if (line.Split(':', 2) is not [var name, var list] || TypedText.Choice(name, names) is not { } known)
            throw new BadInputException(
                $"Line {number} of the words must be MEANING: WORD, WORD. The meanings are {string.Join(", ", names)}."
            );
        return list.Split(',', ';')
            .Select(word => new Word(Enum.Parse<Meaning>(known), TypedText.Letters(word)))
            .Where(word => word.Text != "");
    }

    // Runs of capitals, words with at most one, other scripts, and numbers.
    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|[0-9]+")]
    private static partial Regex Token();

    private int PhraseLength(ReadOnlySpan<string> tokens)
    {
        for (int length = Math.Min(LongestPhrase, tokens.Length); length > 1; length--)
        {
            string joined = string.Concat(tokens[..length]);
            // T_o_f is three letters, and holds no "of". But dT and c_p are one symbol each.
            bool isSpeltOut = joined.Length == length;
            if (
                words.TryGetValue(joined, out Meaning meaning)
                && (!isSpeltOut || meaning is Meaning.Other or Meaning.SpecificHeat or Meaning.Water)
            )
                return length;
        }
        return 1;
    }

    private Meaning? Find(string text)
    {
        if (char.IsAsciiDigit(text[0]))
            return Meaning.Number;
        if (text.Length > 1)
            return words.TryGetValue(text, out Meaning meaning) ? meaning : null;
        return letters.TryGetValue(text, out Meaning own) || alphabets.GetAt(0).Value.TryGetValue(text, out own)
            ? own
            : null;
    }

    // Into known words, the longest first. A whole word always wins, so that "hot" is never h + o + t.
    private List<Word>? Split(string text, int lettersLeft)
    {
        if (Find(text) is { } whole)
            return text.Length == 1 && lettersLeft == 0 ? null : [new Word(whole, text)];
        for (
            int length = text.Length > LongestCompound ? 0 : text.Length - 1;
            length >= (lettersLeft > 0 ? 1 : 2);
            length--
        )
        {
            if (Find(text[..length]) is not { } meaning || (length <= 3 && !IsPartOfSymbols(meaning)))
                continue;
            List<Word>? rest = Split(text[length..], lettersLeft - (length == 1 ? 1 : 0));
            if (rest != null && !rest.Has(meaning) && (rest[0].Text.Length > 3 || IsPartOfSymbols(rest[0].Meaning)))
                return [new Word(meaning, text[..length]), .. rest];
        }
        return null;
    }

    // Other short words, such as "re" and "de", begin too many words that have nothing to do with them.
    private static bool IsPartOfSymbols(Meaning meaning) =>
        meaning is (>= Meaning.Hot and <= Meaning.Density) or Meaning.Oil;
}
