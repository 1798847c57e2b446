using System.Text.RegularExpressions;
using HxController.Design;

namespace HxController.Lab.Vocabulary;

/// <summary>Parts a heading into its name and its unit, and has the name read.</summary>
internal sealed partial class HeadingReader(Lexicon lexicon)
{
    private const int Longest = 120;

    private readonly Dictionary<string, Heading> known = [];

    public Lexicon Lexicon => lexicon;

    public Heading Read(string written)
    {
        if (written.Length > Longest)
            return new Heading(written[..Longest]);
        return known.TryGetValue(written, out Heading? heading)
            ? heading
            : known[written] = Part(TypedText.Plain(written));
    }

    /// <summary>A sensor's tag, such as TC1, counts for nothing unless the rest says too little.</summary>
    public Heading Named(string name, string? unit)
    {
        string untagged = Tag()
            .Replace(name, tag =>
                lexicon.Read(tag.Groups[1].Value) is [{ IsLetter: false, Meaning: not Meaning.Unknown }]
                    ? tag.Value
                    : " "
            );
        Heading plain = new HeadingWords(lexicon.Read(untagged), unit).Describe(name);
        return untagged == name || (plain.HasOwner && plain.Measure > Measure.Temperature)
            ? plain
            : new HeadingWords(lexicon.Read(name), unit).Describe(name);
    }

    // Each way to cut it into a name and a unit, the longest unit first.
    private static IEnumerable<(string Name, string Unit)> Cuts(string text)
    {
        for (int at = 1; at < text.Length; at++)
        {
            bool startsWord = char.IsLower(text[at - 1]) && char.IsUpper(text[at]);
            if (startsWord || text[at] is ' ' or '_' or ',' or '/' or '°' or '.' or '-')
                yield return (text[..at], text[at..].TrimStart(' ', '_', ',', '/', '.', '-'));
        }
    }

    private static bool LooksLikeUnit(string text) => text.StartsWith('°') || Ratio().IsMatch(text);

    private Heading Part(string text)
    {
        // A column headed ± holds the errors of the one before it.
        text = Tolerance().Replace(text, "").Replace("±", " error ");
        // A factor belongs to the unit, wherever it stands.
        if (
            Factor().Match(text) is { Success: true } factor
            && Part(text.Remove(factor.Index, factor.Length)) is var unscaled
        )
            return unscaled with { Unit = $"{factor.Value} {unscaled.Unit}".Trim() };
        if (
            Jug().Match(text) is { Success: true } jug
            && WrittenUnits.In(Quantity.Amount, jug.Groups[1].Value) != null
            && Part(text.Replace(jug.Value, " ")) is { Measure: Measure.Time } timed
        )
            return timed with { Amount = jug.Value };
        return OfChart(text)
            ?? WithBracketedUnit(text)
            ?? WithTrailingUnit(text)
            ?? WithUnknownUnit(text)
            ?? Named(text, null);
    }

    // A LabVIEW chart exports "AXIS - PLOT". The axis may be named by its unit, and a plot's name is not its time's.
    private Heading? OfChart(string text)
    {
        if (text.Split(" - ", 2) is not [var axis, var plot])
            return null;
        if (axis == "Time" && Part(plot) is { IsSignal: true } or { HasOwner: false, Unit: null, Amount: null })
            return new Heading(text) { Measure = Measure.Time };
        if (axis == "Amplitude")
            return Part(plot);
        bool isUnit = WrittenUnits.IsPulseRate(axis) || (axis.Length > 1 && WrittenUnits.IsOfSignal(axis));
        return isUnit ? Named(plot, axis) : null;
    }

    private Heading? WithBracketedUnit(string text)
    {
        List<Match> brackets = Bracketed().Matches(text).ToList();
        if (brackets.FindLast(bracket => WrittenUnits.KindOf(bracket.Groups[1].Value) != null) is not { } found)
            return null;
        string unit = found.Groups[1].Value.Trim();
        Heading outside = Named(text.Remove(found.Index, found.Length), unit);
        // In "T hot (in)" and "T in (h)" the brackets hold a part of the name.
        return
            !outside.IsSignal && Named(text, null) is { IsSignal: true } whole && unit is "in" or "h" or "c" or "inlet"
            ? whole
            : outside;
    }

    private Heading? WithTrailingUnit(string text)
    {
        foreach (
            (string name, string unit) in Cuts(text)
                .Where(cut => WrittenUnits.KindOf(cut.Unit) != null && cut.Unit.Contains('(') == cut.Unit.Contains(')'))
        )
        {
            if (
                unit.Length == 1 || unit.Equals("in", StringComparison.OrdinalIgnoreCase)
                    ? IsUnitOf(name, unit)
                    : !IsPartOfName(name, unit)
            )
                return Named(name, unit);
        }
        return null;
    }

    // In hot_in_c the last letter is a unit, and in T_in_c it is the side.
    private bool IsUnitOf(string name, string letter)
    {
        Heading rest = Named(name, null);
        if (WrittenUnits.KindOf(letter) == Quantity.HeatRate)
            return rest.Side != null;
        if (rest.Quantity is not { } quantity || WrittenUnits.In(quantity, letter) == null)
            return false;
        bool mayBeSide = lexicon.Read(letter).SideNamed() != null && letter is "f" or "k";
        return rest.Role != null || (rest.IsSignal && !mayBeSide) || char.IsAsciiDigit(name[^1]);
    }

    // "Hot flow min" is no flow in minutes.
    private bool IsPartOfName(string name, string unit) =>
        unit.All(char.IsLetter)
        && lexicon.Read(unit) is [{ Meaning: not (Meaning.Unknown or Meaning.Time) }]
        && Named(name, null).Measure != Measure.Time;

    // What looks like a unit, but is none that is known, must not be dropped in silence.
    private Heading? WithUnknownUnit(string text)
    {
        if (Bracketed().Matches(text).LastOrDefault() is { } bracket)
        {
            string inside = bracket.Groups[1].Value.Trim();
            bool isOneOddWord = lexicon.Read(inside) is [{ Meaning: Meaning.Unknown }];
            if (isOneOddWord || inside.Contains('/') || LooksLikeUnit(inside))
                return Named(text.Remove(bracket.Index, bracket.Length), inside);
        }
        (string? name, string? unit) = Cuts(text).LastOrDefault(cut => LooksLikeUnit(cut.Unit));
        return name != null && Named(text, null) is { Fit: Fit.Loose } or { IsSignal: false }
            ? Named(name, unit)
            : null;
    }

    [GeneratedRegex(@"[(\[{]((?:[^()\[\]{}]|\([^()]*\))*)[)\]}]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"(±|\+/-) ?[0-9.,]+ ?%?")]
    private static partial Regex Tolerance();

    [GeneratedRegex(@"(?<![\p{L}\d])([A-Za-z]{1,3})[-_]?\d{1,4}(?![\p{L}\d])")]
    private static partial Regex Tag();

    [GeneratedRegex(@"(?<![\p{L}\d])\d+(?:[.,]\d+)? ?(\p{L}+3?)(?![\w/])")]
    private static partial Regex Jug();

    [GeneratedRegex(@"^[^\s/_]+/[^\s/_]+$")]
    private static partial Regex Ratio();

    [GeneratedRegex(
        @"((?<!\p{L})x|[×*·]) ?(10+ ?\^? ?-?[1-9]?|1[eE]-?\d)(?!\d)|(?<![\w-])(10 ?(\^-?|-)|1[eE]-?)[1-9](?!\d)"
    )]
    private static partial Regex Factor();
}
