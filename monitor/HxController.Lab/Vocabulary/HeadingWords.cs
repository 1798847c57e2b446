using HxController.Design;

namespace HxController.Lab.Vocabulary;

/// <summary>Makes sense of a heading's words, helped by the kind of its unit.</summary>
internal sealed class HeadingWords(List<Word> words, string? unit)
{
    private readonly Quantity? kind = WrittenUnits.KindOf(unit);

    private bool HasT => words.Has(Meaning.Temperature);

    // Hz alone may as well be a pump's drive.
    private bool CountsPulses => WrittenUnits.IsPulseRate(unit) && unit!.Contains('/');

    private bool NamesSomethingElse =>
        words.Has(Meaning.Other, Meaning.Tare, Meaning.Statistic, Meaning.Area, Meaning.Diameter, Meaning.Length)
        || (words.Has(Meaning.Hot) && words.Has(Meaning.Cold))
        || (
            WrittenUnits.IsUnwanted(kind) && !IsGlycolShare && !(kind == Quantity.Percentage && words.Has(Meaning.Flow))
        );

    private bool IsGlycolShare =>
        kind == Quantity.Percentage && words.Has(Meaning.Glycol, Meaning.EthyleneGlycol, Meaning.PropyleneGlycol);

    public Heading Describe(string name)
    {
        var heading = new Heading(name.Trim(), unit ?? (words.Has(Meaning.Milliseconds) ? "ms" : null));
        if (SharedRole(name) is { } shared)
            return heading with { SharedRole = shared };
        if (NamesSomethingElse)
            return heading;
        heading = heading with
        {
            Measure = MeasureNamed(),
            Side = words.SideNamed(),
            Stream = StreamNamed(),
            IsByMass =
                words.Has(Meaning.Mass)
                || (words.Has(Meaning.MassSymbol) && words.Exists(word => word.Text is "dot" or "punkt")),
        };
        return heading with { Fit = FitOf(heading) };
    }

    private bool Spells(Meaning meaning) => words.Exists(word => word.Meaning == meaning && !word.IsLetter);

    private ColumnRole? SharedRole(string name)
    {
        Meaning[] core =
        [
            .. words
                .Select(word => word.Meaning)
                .Where(meaning => meaning is not (Meaning.Filler or Meaning.Number))
                .Distinct(),
        ];
        return (core, TypedText.Letters(name)) switch
        {
            ([Meaning.Name], _) => ColumnRole.Name,
            ([Meaning.Arrangement] or [Meaning.Flow, Meaning.Arrangement], _) => ColumnRole.Arrangement,
            ([Meaning.Area], _) => ColumnRole.Area,
            ([Meaning.Diameter], _) => ColumnRole.Diameter,
            ([Meaning.Length], _) => ColumnRole.Length,
            (_, "steady") => ColumnRole.Steady,
            (_, "simulated") => ColumnRole.Simulated,
            (_, "rig") => ColumnRole.Rig,
            (_, "boot") => ColumnRole.Boot,
            _ => null,
        };
    }

    private Meaning? StreamNamed()
    {
        Meaning[] places =
        [
            .. words.Select(word => word.Meaning).Where(meaning => meaning is Meaning.Inner or Meaning.Outer),
        ];
        Meaning[] fluids = [.. words.Select(word => word.Meaning).Where(Phrases.IsFluid)];
        if (places is [var place, ..])
            return place;
        // Water with glycol is the glycol's stream.
        return fluids.Length == 0 ? null : fluids.Max();
    }

    private Measure MeasureNamed()
    {
        if (IsGlycolShare)
            return Measure.Fluid;
        if (words.Has(Meaning.SpecificHeat) || kind == Quantity.SpecificHeat)
            return Measure.SpecificHeat;
        if (words.Has(Meaning.Density) || kind == Quantity.Density)
            return Measure.Density;
        if (words.Has(Meaning.Time, Meaning.Milliseconds) || kind == ColumnRoles.Clock)
            return Measure.Time;
        if (kind == Quantity.Flow || CountsPulses)
            return Measure.Flow;
        if (kind == Quantity.Temperature || Spells(Meaning.Temperature))
            return EndNamed();
        if (words.Has(Meaning.Flow))
            return Measure.Flow;
        if (kind == Quantity.Amount || words.Has(Meaning.Volume, Meaning.Mass))
            return Measure.Amount;
        return FromLetters();
    }

    // With no word or unit to say what it measures, a word that is not known may be the one that does.
    private Measure FromLetters()
    {
        if (words.Has(Meaning.Unknown))
            return Measure.None;
        if (words.Has(Meaning.Symbol, Meaning.MassSymbol, Meaning.HeatSymbol))
            return HasT || words.Has(Meaning.HeatSymbol) ? Measure.None : Measure.Flow;
        if (HasT || words.Has(Meaning.In, Meaning.Out))
            return EndNamed();
        return words.Has(Meaning.Fluid) ? Measure.Fluid : Measure.None;
    }

    private Measure EndNamed()
    {
        // The "in" of "T out in °C" is no inlet.
        bool endsWithIn = unit != null && words is [.., { Text: "in" }];
        return (words.Has(Meaning.In), words.Has(Meaning.Out)) switch
        {
            (true, false) => Measure.Inlet,
            (false, true) => Measure.Outlet,
            (true, true) => endsWithIn ? Measure.Outlet : Measure.Temperature,
            _ when words.SideNamed() != null && words[^1].Text == "1" => Measure.Inlet,
            _ when words.SideNamed() != null && words[^1].Text == "2" => Measure.Outlet,
            _ => Measure.Temperature,
        };
    }

    private Fit FitOf(Heading heading)
    {
        if (unit != null && heading.Quantity is { } quantity && WrittenUnits.In(quantity, unit) == null)
            return Fit.OddUnit;
        if (words.Has(Meaning.Unknown))
            return Fit.Loose;
        bool isInitials =
            words.TrueForAll(word => word.IsLetter) && words is not [{ Meaning: Meaning.Temperature }, ..];
        bool isNumbered = !words.Has(Meaning.In, Meaning.Out);
        return heading.Measure is Measure.Inlet or Measure.Outlet && (isInitials || isNumbered) ? Fit.Terse : Fit.Exact;
    }
}
