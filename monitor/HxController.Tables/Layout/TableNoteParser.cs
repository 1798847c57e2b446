using System.Text.RegularExpressions;
using HxController.Design;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Layout;

/// <summary>Reads what the text around a table states: a flow, an inlet, a size, a fluid, or the units.</summary>
internal sealed partial class TableNoteParser(TableStructure structure)
{
    private KeywordDictionary Keywords => structure.Keywords;

    /// <summary>Words that may be units, and that follow no number.</summary>
    public static IEnumerable<string> UnitsIn(string note) =>
        BareUnit().Matches(TextNormalizer.Plain(note)).Select(mention => mention.Value);

    /// <summary>The values that a note states, each written as a cell of its role.</summary>
    public List<(ColumnRole Role, string Cell)> Parse(string note) => [.. ValuesIn(note), .. FluidsIn(note)];

    /// <summary>The one unit that the notes give without a number, as in "all flows in L/h".</summary>
    public Unit? UnitOf(Quantity quantity)
    {
        IEnumerable<string> mentions = structure.TextOutside.SelectMany(UnitsIn);
        return
            mentions.Select(mention => UnitParser.Parse(quantity, mention)).OfType<Unit>().Distinct().ToList()
                is [var only]
            ? only
            : null;
    }

    /// <summary>A liquid other than water that the notes name without saying on which side.</summary>
    public string? UnassignedFluid() =>
        structure
            .TextOutside.SelectMany(Clauses)
            .FirstOrDefault(clause => Keywords.FluidIn(clause) is not (null or "water" or "air"));

    private static string[] Clauses(string note) => BetweenClauses().Split(note);

    private static bool CanBeStated(ColumnRole role) => role.QuantityOf() != null && role != ColumnRole.Time;

    private IEnumerable<(ColumnRole Role, string Cell)> ValuesIn(string note)
    {
        List<(ColumnHeading Label, string Cell)> values = NamedValueParser.Mentioned(note).ConvertAll(Labelled);
        // In "Hot cp 2050, density 870", Hot applies to both values.
        for (int at = 1; at < values.Count; at++)
            if (
                values[at].Label is
                { HasStream: false, Kind: HeadingQuantity.SpecificHeat or HeadingQuantity.Density } label
            )
                values[at] = (label with { Side = values[at - 1].Label.Side }, values[at].Cell);
        // In "2 L/min hot, 1.5 L/min cold" each label follows its value, and would be taken for the next one's.
        bool hasUnlabelledFlow = values.Exists(value => value.Label is { Kind: HeadingQuantity.Flow, Name: "" });
        return from value in values
            where value.Label.Match == HeadingMatch.Exact || (value.Label is { Unit: not null, Side: not null })
            from role in RolesOf(value.Label)
            where CanBeStated(role) && !(hasUnlabelledFlow && role.IsFlow())
            select (role, value.Cell);
    }

    private IEnumerable<ColumnRole> RolesOf(ColumnHeading label)
    {
        bool isForBoth =
            label.Kind is HeadingQuantity.Amount or HeadingQuantity.Time
            || Keywords.Read(label.Name).Has(WordMeaning.Both);
        if (!label.HasStream && isForBoth)
            return StreamColumnRoles.Both.Select(label.RoleIn).OfType<ColumnRole>();
        return label.Role is { } role ? [role] : [];
    }

    // The label is the fewest clauses before the value that name a role.
    private (ColumnHeading Label, string Cell) Labelled(NamedValue value)
    {
        string? unit = CellNumber.Read(value.Value, '.')?.Unit is { Length: > 0 } written ? written : null;
        ColumnHeading Read(string name)
        {
            ColumnHeading label = structure.Parser.Read(name);
            return structure.WithSide(unit == null ? label : structure.Parser.Named(label.Name, unit));
        }
        string[] clauses = Clauses(value.Name);
        List<ColumnHeading> labels =
        [
            .. Enumerable
                .Range(1, Math.Min(clauses.Length, 3))
                .Select(count => Read(string.Join(' ', clauses[^count..]))),
        ];
        ColumnHeading chosen = labels.Find(label => label.Role != null) ?? labels[0];
        return (chosen, unit == null ? $"{value.Value} {chosen.Unit}".Trim() : value.Value);
    }

    private IEnumerable<(ColumnRole Role, string Cell)> FluidsIn(string note)
    {
        string[] clauses = Clauses(note);
        for (int at = 0; at < clauses.Length; at++)
        {
            List<ParsedWord> words = Keywords.Read(clauses[at]).FindAll(word => !word.IsLetter);
            if (
                words.Has(WordMeaning.Both)
                && !words.Has(WordMeaning.Mixed, WordMeaning.Unmixed, WordMeaning.Flow)
                && Keywords.FluidIn(note) != null
            )
                foreach (StreamColumnRoles stream in StreamColumnRoles.Both)
                    yield return (stream.Fluid, note);
            if (SideOf(words) is not { } side)
                continue;
            // In "Hot fluid: milk" the name is in the next clause, and need not be known.
            string next = clauses.ElementAtOrDefault(at + 1) ?? "";
            bool isLabel = words.TrueForAll(word =>
                word.Meaning
                    is WordMeaning.Hot
                        or WordMeaning.Cold
                        or WordMeaning.Inner
                        or WordMeaning.Outer
                        or WordMeaning.Filler
                        or WordMeaning.Fluid
            );
            bool nextIsName =
                Keywords.FluidIn(next) != null
                || (words.Has(WordMeaning.Fluid) && Keywords.Read(next) is [{ Meaning: WordMeaning.Unknown }, ..]);
            if (Keywords.FluidIn(clauses[at]) != null)
                yield return (StreamColumnRoles.Of(side).Fluid, clauses[at]);
            else if (isLabel && nextIsName && Keywords.Read(next).FindAll(word => !word.IsLetter).SideNamed() == null)
                yield return (StreamColumnRoles.Of(side).Fluid, next + ShareAfter(clauses, at + 1));
        }
    }

    // The 30 % of "ethylene glycol, 30 %".
    private static string ShareAfter(string[] clauses, int name) =>
        clauses.ElementAtOrDefault(name + 1) is { } next && next.Contains('%') ? " " + next : "";

    private Side? SideOf(List<ParsedWord> words)
    {
        if (words.Has(WordMeaning.Hot, WordMeaning.Cold))
            return words.SideNamed();
        ParsedWord place = words.Find(word => word.Meaning is WordMeaning.Inner or WordMeaning.Outer);
        return structure.Streams.TryGetValue(place.Meaning, out Side side) ? side : null;
    }

    [GeneratedRegex(@"\s*(?:[\t;:=|]|,(?!\d)| [-–/] )\s*")]
    private static partial Regex BetweenClauses();

    // A ratio, a degree or a unit's name that follows no number.
    [GeneratedRegex(
        @"(?<![\d.]\s*|[\w°/])(\w+/\w+|(°|deg(rees)?) ?[CF]\w*|fahrenheit|celsius|kelvin|[lg]p[mh]|(?<=\b(in|en|em) )[FK])\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BareUnit();
}
