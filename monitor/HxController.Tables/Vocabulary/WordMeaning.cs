namespace HxController.Tables.Vocabulary;

/// <summary>What a word can mean. words.txt gives the words for each.</summary>
internal enum WordMeaning
{
    Unknown,
    Number,
    Hot,
    Cold,
    In,
    Out,
    Temperature,
    Flow,

    /// <summary>A letter that stands for a flow, unless its unit says otherwise.</summary>
    Symbol,

    /// <summary>A letter that stands for a heat rate, unless its unit is a flow's.</summary>
    HeatSymbol,

    /// <summary>A letter that stands for a mass flow, though many use it for any flow.</summary>
    MassSymbol,
    Mass,
    Volume,
    Time,
    Milliseconds,
    SpecificHeat,
    Density,
    Fluid,
    Water,
    Oil,
    EngineOil,
    Air,
    Glycol,
    EthyleneGlycol,
    PropyleneGlycol,
    OtherFluid,

    /// <summary>A stream named by its place. Its temperatures tell whether it is the hot one.</summary>
    Inner,
    Outer,
    Parallel,
    Counter,
    Cross,
    ShellAndTube,
    Pass,
    Multipass,
    Mixed,
    Unmixed,
    Both,
    One,
    Two,
    Not,

    /// <summary>A word that shows a sentence to be about another run than this one.</summary>
    Hedge,
    Tare,
    Name,
    Arrangement,
    Area,
    Diameter,
    Length,
    Average,
    Statistic,

    /// <summary>A quantity that is not wanted, such as a pressure.</summary>
    Other,
    Filler,
}

/// <summary>One word of a heading or a note, in lower case.</summary>
internal readonly record struct ParsedWord(WordMeaning Meaning, string Text)
{
    public bool IsLetter => Text.Length == 1;
}

/// <summary>Searches in a list of parsed words.</summary>
internal static class WordListExtensions
{
    public static bool Has(this List<ParsedWord> words, params ReadOnlySpan<WordMeaning> meanings)
    {
        foreach (ParsedWord word in words)
            if (meanings.Contains(word.Meaning))
                return true;
        return false;
    }

    /// <summary>Null where they name neither side, or both.</summary>
    public static Side? SideNamed(this List<ParsedWord> words) =>
        (words.Has(WordMeaning.Hot), words.Has(WordMeaning.Cold)) switch
        {
            (true, false) => Side.Hot,
            (false, true) => Side.Cold,
            _ => null,
        };

    public static bool IsFluid(this WordMeaning meaning) =>
        meaning is >= WordMeaning.Water and <= WordMeaning.OtherFluid;
}
