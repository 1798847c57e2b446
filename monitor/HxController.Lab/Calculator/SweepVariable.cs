using HxController.Design;

namespace HxController.Lab.Calculator;

/// <summary>An input and the values that a sweep gives it, as they would be written in a file.</summary>
internal sealed record SweepVariable(ExchangerInput Input, IReadOnlyList<string> Values)
{
    private const int DefaultSteps = 9;
    private const int MaxSteps = 2000;

    /// <summary>The unit of the first value, in which all are shown.</summary>
    public Unit? Unit => Input.Quantity?.Parse(Values[0], Input.Path).Unit;

    public string Heading => Unit is { Name: not "" } unit ? $"{Input.Path} ({unit.Name})" : Input.Path;

    /// <summary>Reads INPUT=A,B,C or INPUT=FROM..TO[:STEPS]. A choice with no values takes them all.</summary>
    public static SweepVariable Parse(string text, ExchangerFile file)
    {
        string[] parts = text.Split('=', 2);
        var input = ExchangerInput.Named(parts[0].Trim());
        if (parts is not [_, var values])
            return OfEveryChoice(input, file);
        if (input.Quantity != null && values.Split("..") is [var first, var rest])
            return OfRange(input, first, rest.Split(':'));
        string[] listed = values.Split(',', StringSplitOptions.TrimEntries);
        RequireOneKindOfFlow(input, listed);
        return new(input, listed);
    }

    /// <summary>A range about the value that a file gives it, or every choice.</summary>
    public static SweepVariable Around(ExchangerInput input, ExchangerFile file)
    {
        if (input.Quantity is not { } quantity)
            return OfEveryChoice(input, file);
        (double value, Unit unit) = quantity.Parse(file[input.Path]!, input.Path);
        double now = unit.FromBase(value);
        if (quantity == Quantity.Percentage)
            return Between(input, unit, 10, 60, steps: 26);
        return quantity == Quantity.Temperature
            ? Between(input, unit, now - 15, now + 15, steps: 31)
            : Between(input, unit, now / 4, now * 3, steps: 45);
    }

    /// <summary>Where a value lies on a chart's axis.</summary>
    public double Position(int index)
    {
        if (Unit is not { } unit)
            return index;
        double value = unit.FromBase(Input.Quantity!.Parse(Values[index], Input.Path).Value);

        // Rounded, since a trip through the base unit leaves 2.9999999999999996.
        return double.Parse($"{value:G12}", null);
    }

    public object Shown(int index) => Unit == null ? Values[index] : Position(index);

    private static SweepVariable OfEveryChoice(ExchangerInput input, ExchangerFile file)
    {
        if (input.Choices is not { } choices)
            throw new BadInputException(
                $"Give values for {input.Path}, as in {input.Path}=1..5:9 or {input.Path}=1,2,4."
            );
        bool isAlongOneTube = input.Path == "arrangement" && file["type"] is ExchangerInput.Pipe or ExchangerInput.Duct;
        return new(input, isAlongOneTube ? WireNames.Arrangements : choices);
    }

    private static SweepVariable OfRange(ExchangerInput input, string first, string[] lastAndSteps)
    {
        int steps = lastAndSteps is [_, var count] ? StepsIn(count) : DefaultSteps;
        string last = lastAndSteps[0];
        (double to, Unit unit) = input.Quantity!.Parse(last, input.Path);

        // In 5..20mm the unit is meant for both ends.
        string start = double.TryParse(first, null, out _) ? $"{first} {unit.Name}" : first;
        RequireOneKindOfFlow(input, [start, last]);
        double from = input.Quantity.Parse(start, input.Path).Value;
        return Between(input, unit, unit.FromBase(from), unit.FromBase(to), steps);
    }

    private static int StepsIn(string text) =>
        int.TryParse(text, null, out int steps) && steps is >= 2 and <= MaxSteps
            ? steps
            : throw new BadInputException($"The number of steps must be from 2 to {MaxSteps}, not '{text}'.");

    private static SweepVariable Between(ExchangerInput input, Unit unit, double from, double to, int steps)
    {
        string At(int step)
        {
            double value = from + (to - from) * step / (steps - 1);
            bool isCount = input.Quantity == Quantity.Plain;
            return $"{(isCount ? Math.Round(value) : value):G10} {unit.Name}".Trim();
        }

        return new(input, [.. Enumerable.Range(0, steps).Select(At).Distinct()]);
    }

    private static void RequireOneKindOfFlow(ExchangerInput input, string[] values)
    {
        bool IsByMass(string flow) => Quantity.Mass.Units.Contains(Quantity.Flow.Parse(flow, input.Path).Unit);
        if (input.Quantity == Quantity.Flow && values.DistinctBy(IsByMass).Count() > 1)
            throw new BadInputException(
                "Give all the flows of a sweep by mass, or all by volume. A number with no unit is in kg/s."
            );
    }
}
