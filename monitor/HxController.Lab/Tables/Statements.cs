using System.Text.RegularExpressions;
using HxController.Design;
using HxController.Lab.Points;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Reads what the text around a table states: a flow, an inlet, a size, a fluid, or the units.</summary>
internal sealed partial class Statements(Outline outline)
{
    private Lexicon Lexicon => outline.Lexicon;

    /// <summary>Whatever may be a unit that stands without a number.</summary>
    public static IEnumerable<string> UnitsIn(string note) =>
        BareUnit().Matches(TypedText.Plain(note)).Select(mention => mention.Value);

    /// <summary>Each as a cell of that role would have it.</summary>
    public List<(ColumnRole Role, string Cell)> In(string note) => [.. ValuesIn(note), .. FluidsIn(note)];

    /// <summary>The one unit that the notes give without a number, as in "all flows in L/h".</summary>
    public Unit? UnitOf(Quantity quantity)
    {
        IEnumerable<string> mentions = outline.Outside.SelectMany(UnitsIn);
        return
            mentions.Select(mention => WrittenUnits.In(quantity, mention)).OfType<Unit>().Distinct().ToList()
                is [var only]
            ? only
            : null;
    }

    /// <summary>A liquid other than water that the notes name without saying on which side.</summary>
    public string? StrayFluid() =>
        outline
            .Outside.SelectMany(Clauses)
            .FirstOrDefault(clause => Lexicon.FluidIn(clause) is not (null or "water" or "air"));

    private static string[] Clauses(string note) => BetweenClauses().Split(note);

    private static bool CanBeStated(ColumnRole role) => role.Measures() != null && role != ColumnRole.Time;

    private IEnumerable<(ColumnRole Role, string Cell)> ValuesIn(string note)
    {
        List<(Heading Label, string Cell)> values = NamedValues.Mentioned(note).ConvertAll(Labelled);
        // In "Hot cp 2050, density 870" the side holds for both.
        for (int at = 1; at < values.Count; at++)
            if (values[at].Label is { HasOwner: false, Measure: Measure.SpecificHeat or Measure.Density } label)
                values[at] = (label with { Side = values[at - 1].Label.Side }, values[at].Cell);
        // In "2 L/min hot, 1.5 L/min cold" each label follows its value, and would be taken for the next one's.
        bool hasStrayFlow = values.Exists(value => value.Label is { Measure: Measure.Flow, Name: "" });
        return from value in values
            where value.Label.Fit == Fit.Exact || (value.Label is { Unit: not null, Side: not null })
            from role in RolesOf(value.Label)
            where CanBeStated(role) && !(hasStrayFlow && role.IsFlow())
            select (role, value.Cell);
    }

    private IEnumerable<ColumnRole> RolesOf(Heading label)
    {
        bool isForBoth = label.Measure is Measure.Amount or Measure.Time || Lexicon.Read(label.Name).Has(Meaning.Both);
        if (!label.HasOwner && isForBoth)
            return StreamRoles.Both.Select(label.RoleIn).OfType<ColumnRole>();
        return label.Role is { } role ? [role] : [];
    }

    // The label is the fewest clauses before the value that name a role.
    private (Heading Label, string Cell) Labelled(NamedValue value)
    {
        string? unit = CellNumber.Read(value.Value, '.')?.Unit is { Length: > 0 } written ? written : null;
        Heading Read(string name)
        {
            Heading label = outline.Reader.Read(name);
            return outline.WithSide(unit == null ? label : outline.Reader.Named(label.Name, unit));
        }
        string[] clauses = Clauses(value.Name);
        List<Heading> labels =
        [
            .. Enumerable
                .Range(1, Math.Min(clauses.Length, 3))
                .Select(count => Read(string.Join(' ', clauses[^count..]))),
        ];
        Heading chosen = labels.Find(label => label.Role != null) ?? labels[0];
        return (chosen, unit == null ? $"{value.Value} {chosen.Unit}".Trim() : value.Value);
    }

    private IEnumerable<(ColumnRole Role, string Cell)> FluidsIn(string note)
    {
        string[] clauses = Clauses(note);
        for (int at = 0; at < clauses.Length; at++)
        {
            List<Word> words = Lexicon.Read(clauses[at]).FindAll(word => !word.IsLetter);
            if (
                words.Has(Meaning.Both)
                && !words.Has(Meaning.Mixed, Meaning.Unmixed, Meaning.Flow)
                && Lexicon.FluidIn(note) != null
            )
                foreach (StreamRoles stream in StreamRoles.Both)
                    yield return (stream.Fluid, note);
            if (SideOf(words) is not { } side)
                continue;
            // In "Hot fluid: milk" the name is in the next clause, and need not be known.
            string next = clauses.ElementAtOrDefault(at + 1) ?? "";
            bool isLabel = words.TrueForAll(word =>
                word.Meaning
                    is Meaning.Hot
                        or Meaning.Cold
                        or Meaning.Inner
                        or Meaning.Outer
                        or Meaning.Filler
                        or Meaning.Fluid
            );
            bool nextIsName =
                Lexicon.FluidIn(next) != null
                || (words.Has(Meaning.Fluid) && Lexicon.Read(next) is [{ Meaning: Meaning.Unknown }, ..]);
            if (Lexicon.FluidIn(clauses[at]) != null)
                yield return (StreamRoles.Of(side).Fluid, clauses[at]);
            else if (isLabel && nextIsName && Lexicon.Read(next).FindAll(word => !word.IsLetter).SideNamed() == null)
                yield return (StreamRoles.Of(side).Fluid, next + ShareAfter(clauses, at + 1));
        }
    }

    // The 30 % of "ethylene glycol, 30 %".
    private static string ShareAfter(string[] clauses, int name) =>
        clauses.ElementAtOrDefault(name + 1) is { } next && next.Contains('%') ? " " + next : "";

    private Side? SideOf(List<Word> words)
    {
        if (words.Has(Meaning.Hot, Meaning.Cold))
            return words.SideNamed();
        Word place = words.Find(word => word.Meaning is Meaning.Inner or Meaning.Outer);
        return outline.Streams.TryGetValue(place.Meaning, out Side side) ? side : null;
    }

    [GeneratedRegex(@"\s*(?:[\t;:=|]|,(?!\d)| [-–/] )\s*")]
    private static partial Regex BetweenClauses();

    // A ratio, a degree or a unit's name, that no number stands before.
    [GeneratedRegex(
        @"(?<![\d.]\s*|[\w°/])(\w+/\w+|(°|deg(rees)?) ?[CF]\w*|fahrenheit|celsius|kelvin|[lg]p[mh]|(?<=\b(in|en|em) )[FK])\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BareUnit();
}
