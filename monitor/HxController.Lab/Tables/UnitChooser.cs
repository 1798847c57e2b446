using HxController.Design;
using HxController.Lab.Points;

namespace HxController.Lab.Tables;

/// <summary>The fourth stage: gives each column its unit, from its heading, an option, or else the usual one.</summary>
internal sealed class UnitChooser(Outline outline, ReadingOptions options, List<string> assumptions)
{
    public Dictionary<ColumnRole, Unit> Choose(Dictionary<ColumnRole, int> columns)
    {
        // A rig's own log has no units, and needs none.
        bool isOwnLog = columns.ContainsKey(ColumnRole.Boot);
        Dictionary<ColumnRole, Unit> units = [];
        foreach ((ColumnRole role, int column) in columns)
        {
            if (role.IsFlow())
                units[role] = OfSignal(
                    column,
                    new(Quantity.Flow, "Flows", "--flow-unit", options.FlowUnit, "L/min"),
                    isOwnLog
                );
            else if (role.IsSignal())
                units[role] = OfSignal(
                    column,
                    new(Quantity.Temperature, "Temperatures", "--temperature-unit", options.TemperatureUnit, "°C"),
                    isOwnLog
                );
            else if (role.Measures() is { } quantity)
                units[role] = OfOther(column, role, quantity);
        }

        return units;
    }

    private Unit OfSignal(int column, UnitOption option, bool isOwnLog)
    {
        Unit? asked = option.Asked();
        if (Written(column, option.Quantity) is { } own)
        {
            if (asked != null && asked != own)
                Note($"Column {outline.Describe(column)} names its own unit, so {option.Name} was not applied to it.");
            return own;
        }

        if (asked != null)
            return asked;
        if (outline.Headings[column].Unit != null)
            throw Unusable(column, option.Quantity, "Give it with " + option.Name);
        if (!isOwnLog)
            Note($"{option.Subject} with no unit were assumed to be in {option.Usual}; {option.Name} says otherwise.");
        return option.Quantity.Find(option.Usual)!;
    }

    private Unit OfOther(int column, ColumnRole role, Quantity quantity)
    {
        if (Written(column, quantity) is { } own)
            return own;
        if (role == ColumnRole.Time)
            return quantity.Units[0];
        string remedy =
            $"Write it in the heading, or pass the column over with --map {role.Name()}={ColumnPlacer.Absent}";
        throw Unusable(column, quantity, remedy);
    }

    private Unit? Written(int column, Quantity quantity) =>
        outline.Headings[column].Unit is { } unit ? Heading.UnitIn(quantity, unit) : null;

    private BadInputException Unusable(int column, Quantity quantity, string remedy)
    {
        string trouble = outline.Headings[column].Unit is { } unit ? $"'{unit}', which is not known" : "missing";
        return new(
            $"The unit of column {outline.Describe(column)} is {trouble}. {remedy}; the units are {quantity.UnitList}."
        );
    }

    private void Note(string note)
    {
        if (!assumptions.Contains(note))
            assumptions.Add(note);
    }

    /// <summary>The option that gives a quantity's unit, and what was typed for it.</summary>
    private sealed record UnitOption(Quantity Quantity, string Subject, string Name, string? Typed, string Usual)
    {
        public Unit? Asked()
        {
            if (Typed == null)
                return null;
            return Heading.UnitIn(Quantity, Typed)
                ?? throw new BadInputException($"{Name} must be one of {Quantity.UnitList}; not '{Typed}'.");
        }
    }
}
