using System.Text.RegularExpressions;
using HxController.Design;

namespace HxController.Tables.Vocabulary;

/// <summary>Splits a heading into its name and its unit, and classifies the name.</summary>
internal sealed partial class HeadingParser(KeywordDictionary keywords)
{
    private const int MaxLength = 120;

    private readonly Dictionary<string, ColumnHeading> cache = [];

    public KeywordDictionary Keywords => keywords;

    public ColumnHeading Read(string written)
    {
        if (written.Length > MaxLength)
            return new ColumnHeading(written[..MaxLength]);
        return cache.TryGetValue(written, out ColumnHeading? heading)
            ? heading
            : cache[written] = Parse(TextNormalizer.Plain(written));
    }

    /// <summary>A sensor's tag, such as TC1, is ignored unless the rest of the name is incomplete.</summary>
    public ColumnHeading Named(string name, string? unit)
    {
        string untagged = Tag()
            .Replace(name, tag =>
                keywords.Read(tag.Groups[1].Value) is [{ IsLetter: false, Meaning: not WordMeaning.Unknown }]
                    ? tag.Value
                    : " "
            );
        ColumnHeading plain = new HeadingClassifier(keywords.Read(untagged), unit).Classify(name);
        return untagged == name || (plain.HasStream && plain.Kind > HeadingQuantity.Temperature)
            ? plain
            : new HeadingClassifier(keywords.Read(name), unit).Classify(name);
    }

    // Each way to cut it into a name and a unit, the longest unit first.
    private static IEnumerable<(string Name, string Unit)> Splits(string text)
    {
        for (int at = 1; at < text.Length; at++)
        {
            bool startsWord = char.IsLower(text[at - 1]) && char.IsUpper(text[at]);
            if (startsWord || text[at] is ' ' or '_' or ',' or '/' or '°' or '.' or '-')
                yield return (text[..at], text[at..].TrimStart(' ', '_', ',', '/', '.', '-'));
        }
    }

    private static bool LooksLikeUnit(string text) => text.StartsWith('°') || Ratio().IsMatch(text);

    private ColumnHeading Parse(string text)
    {
        // A column headed ± holds the errors of the one before it.
        text = Tolerance().Replace(text, "").Replace("±", " error ");
        // A scale factor belongs to the unit, wherever it is written.
        if (
            Factor().Match(text) is { Success: true } factor
            && Parse(text.Remove(factor.Index, factor.Length)) is var unscaled
        )
            return unscaled with { Unit = $"{factor.Value} {unscaled.Unit}".Trim() };
        if (
            Jug().Match(text) is { Success: true } jug
            && UnitParser.Parse(Quantity.Amount, jug.Groups[1].Value) != null
            && Parse(text.Replace(jug.Value, " ")) is { Kind: HeadingQuantity.Time } timed
        )
            return timed with { Amount = jug.Value };
        return FromChartExport(text)
            ?? WithBracketedUnit(text)
            ?? WithTrailingUnit(text)
            ?? WithUnknownUnit(text)
            ?? Named(text, null);
    }

    // A LabVIEW chart exports "AXIS - PLOT". The axis may be named by its unit, and a plot's name is not its time's.
    private ColumnHeading? FromChartExport(string text)
    {
        if (text.Split(" - ", 2) is not [var axis, var plot])
            return null;
        if (axis == "Time" && Parse(plot) is { IsSignal: true } or { HasStream: false, Unit: null, Amount: null })
            return new ColumnHeading(text) { Kind = HeadingQuantity.Time };
        if (axis == "Amplitude")
            return Parse(plot);
        bool isUnit = UnitParser.IsPulseRate(axis) || (axis.Length > 1 && UnitParser.IsSignalUnit(axis));
        return isUnit ? Named(plot, axis) : null;
    }

    private ColumnHeading? WithBracketedUnit(string text)
    {
        List<Match> brackets = Bracketed().Matches(text).ToList();
        if (brackets.FindLast(bracket => UnitParser.KindOf(bracket.Groups[1].Value) != null) is not { } found)
            return null;
        string unit = found.Groups[1].Value.Trim();
        ColumnHeading outside = Named(text.Remove(found.Index, found.Length), unit);
        // In "T hot (in)" and "T in (h)" the brackets hold a part of the name.
        return
            !outside.IsSignal && Named(text, null) is { IsSignal: true } whole && unit is "in" or "h" or "c" or "inlet"
            ? whole
            : outside;
    }

    private ColumnHeading? WithTrailingUnit(string text)
    {
        foreach (
            (string name, string unit) in Splits(text)
                .Where(cut => UnitParser.KindOf(cut.Unit) != null && cut.Unit.Contains('(') == cut.Unit.Contains(')'))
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
        ColumnHeading rest = Named(name, null);
        if (UnitParser.KindOf(letter) == Quantity.HeatRate)
            return rest.Side != null;
        if (rest.Quantity is not { } quantity || UnitParser.Parse(quantity, letter) == null)
            return false;
        bool mayBeSide = keywords.Read(letter).SideNamed() != null && letter is "f" or "k";
        return rest.Role != null || (rest.IsSignal && !mayBeSide) || char.IsAsciiDigit(name[^1]);
    }

    // "Hot flow min" is not a flow in minutes.
    private bool IsPartOfName(string name, string unit) =>
        unit.All(char.IsLetter)
        && keywords.Read(unit) is [{ Meaning: not (WordMeaning.Unknown or WordMeaning.Time) }]
        && Named(name, null).Kind != HeadingQuantity.Time;

    // An unknown unit is kept, so that it is reported and not ignored.
    private ColumnHeading? WithUnknownUnit(string text)
    {
        if (Bracketed().Matches(text).LastOrDefault() is { } bracket)
        {
            string inside = bracket.Groups[1].Value.Trim();
            bool isOneOddWord = keywords.Read(inside) is [{ Meaning: WordMeaning.Unknown }];
            if (isOneOddWord || inside.Contains('/') || LooksLikeUnit(inside))
                return Named(text.Remove(bracket.Index, bracket.Length), inside);
        }
        (string? name, string? unit) = Splits(text).LastOrDefault(cut => LooksLikeUnit(cut.Unit));
        return name != null && Named(text, null) is { Match: HeadingMatch.Partial } or { IsSignal: false }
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
