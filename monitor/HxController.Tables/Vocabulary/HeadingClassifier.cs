using HxController.Design;

namespace HxController.Tables.Vocabulary;

/// <summary>Finds a heading's quantity and stream from its words and its unit.</summary>
internal sealed class HeadingClassifier(List<ParsedWord> words, string? unit)
{
    private readonly Quantity? kind = UnitParser.KindOf(unit);

    private bool HasT => words.Has(WordMeaning.Temperature);

    // Hz alone could also be a pump's drive frequency.
    private bool CountsPulses => UnitParser.IsPulseRate(unit) && unit!.Contains('/');

    private bool NamesSomethingElse =>
        words.Has(
            WordMeaning.Other,
            WordMeaning.Tare,
            WordMeaning.Statistic,
            WordMeaning.Area,
            WordMeaning.Diameter,
            WordMeaning.Length
        )
        || (words.Has(WordMeaning.Hot) && words.Has(WordMeaning.Cold))
        || (
            UnitParser.IsUnwanted(kind)
            && !IsGlycolShare
            && !(kind == Quantity.Percentage && words.Has(WordMeaning.Flow))
        );

    private bool IsGlycolShare =>
        kind == Quantity.Percentage
        && words.Has(WordMeaning.Glycol, WordMeaning.EthyleneGlycol, WordMeaning.PropyleneGlycol);

    public ColumnHeading Classify(string name)
    {
        var heading = new ColumnHeading(name.Trim(), unit ?? (words.Has(WordMeaning.Milliseconds) ? "ms" : null));
        if (SharedRole(name) is { } shared)
            return heading with { SharedRole = shared };
        if (NamesSomethingElse)
            return heading;
        heading = heading with
        {
            Kind = KindNamed(),
            Side = words.SideNamed(),
            Stream = StreamNamed(),
            IsByMass =
                words.Has(WordMeaning.Mass)
                || (words.Has(WordMeaning.MassSymbol) && words.Exists(word => word.Text is "dot" or "punkt")),
        };
        return heading with { Match = MatchOf(heading) };
    }

    private bool HasWholeWord(WordMeaning meaning) => words.Exists(word => word.Meaning == meaning && !word.IsLetter);

    private ColumnRole? SharedRole(string name)
    {
        WordMeaning[] core =
        [
            .. words
                .Select(word => word.Meaning)
                .Where(meaning => meaning is not (WordMeaning.Filler or WordMeaning.Number))
                .Distinct(),
        ];
        return (core, TextNormalizer.Letters(name)) switch
        {
            ([WordMeaning.Name], _) => ColumnRole.Name,
            ([WordMeaning.Arrangement] or [WordMeaning.Flow, WordMeaning.Arrangement], _) => ColumnRole.Arrangement,
            ([WordMeaning.Area], _) => ColumnRole.Area,
            ([WordMeaning.Diameter], _) => ColumnRole.Diameter,
            ([WordMeaning.Length], _) => ColumnRole.Length,
            (_, "steady") => ColumnRole.Steady,
            (_, "simulated") => ColumnRole.Simulated,
            (_, "rig") => ColumnRole.Rig,
            (_, "boot") => ColumnRole.Boot,
            _ => null,
        };
    }

    private WordMeaning? StreamNamed()
    {
        WordMeaning[] places =
        [
            .. words.Select(word => word.Meaning).Where(meaning => meaning is WordMeaning.Inner or WordMeaning.Outer),
        ];
        WordMeaning[] fluids = [.. words.Select(word => word.Meaning).Where(WordListExtensions.IsFluid)];
        if (places is [var place, ..])
            return place;
        // Water with glycol is the glycol's stream.
        return fluids.Length == 0 ? null : fluids.Max();
    }

    private HeadingQuantity KindNamed()
    {
        if (IsGlycolShare)
            return HeadingQuantity.Fluid;
        if (words.Has(WordMeaning.SpecificHeat) || kind == Quantity.SpecificHeat)
            return HeadingQuantity.SpecificHeat;
        if (words.Has(WordMeaning.Density) || kind == Quantity.Density)
            return HeadingQuantity.Density;
        if (words.Has(WordMeaning.Time, WordMeaning.Milliseconds) || kind == ColumnRoles.Clock)
            return HeadingQuantity.Time;
        if (kind == Quantity.Flow || CountsPulses)
            return HeadingQuantity.Flow;
        if (kind == Quantity.Temperature || HasWholeWord(WordMeaning.Temperature))
            return EndNamed();
        if (words.Has(WordMeaning.Flow))
            return HeadingQuantity.Flow;
        if (kind == Quantity.Amount || words.Has(WordMeaning.Volume, WordMeaning.Mass))
            return HeadingQuantity.Amount;
        return FromLetters();
    }

    // No known word or unit gives the quantity. If there is an unknown word, it may name the quantity.
    private HeadingQuantity FromLetters()
    {
        if (words.Has(WordMeaning.Unknown))
            return HeadingQuantity.None;
        if (words.Has(WordMeaning.Symbol, WordMeaning.MassSymbol, WordMeaning.HeatSymbol))
            return HasT || words.Has(WordMeaning.HeatSymbol) ? HeadingQuantity.None : HeadingQuantity.Flow;
        if (HasT || words.Has(WordMeaning.In, WordMeaning.Out))
            return EndNamed();
        return words.Has(WordMeaning.Fluid) ? HeadingQuantity.Fluid : HeadingQuantity.None;
    }

    private HeadingQuantity EndNamed()
    {
        // The "in" of "T out in °C" does not mean inlet.
        bool endsWithIn = unit != null && words is [.., { Text: "in" }];
        return (words.Has(WordMeaning.In), words.Has(WordMeaning.Out)) switch
        {
            (true, false) => HeadingQuantity.Inlet,
            (false, true) => HeadingQuantity.Outlet,
            (true, true) => endsWithIn ? HeadingQuantity.Outlet : HeadingQuantity.Temperature,
            _ when words.SideNamed() != null && words[^1].Text == "1" => HeadingQuantity.Inlet,
            _ when words.SideNamed() != null && words[^1].Text == "2" => HeadingQuantity.Outlet,
            _ => HeadingQuantity.Temperature,
        };
    }

    private HeadingMatch MatchOf(ColumnHeading heading)
    {
        if (unit != null && heading.Quantity is { } quantity && UnitParser.Parse(quantity, unit) == null)
            return HeadingMatch.UnknownUnit;
        if (words.Has(WordMeaning.Unknown))
            return HeadingMatch.Partial;
        bool isInitials =
            words.TrueForAll(word => word.IsLetter) && words is not [{ Meaning: WordMeaning.Temperature }, ..];
        bool isNumbered = !words.Has(WordMeaning.In, WordMeaning.Out);
        return heading.Kind is HeadingQuantity.Inlet or HeadingQuantity.Outlet && (isInitials || isNumbered)
            ? HeadingMatch.Abbreviated
            : HeadingMatch.Exact;
    }
}
