using HxController.Design;
using HxController.Monitor.Charts;

namespace HxController.Monitor.Calculator;

/// <summary>An input and the values that a sweep gives it, as they would be written in a file.</summary>
internal sealed record Variation(Input Input, IReadOnlyList<string> Values)
{
    private const int UsualSteps = 9,
        MostSteps = 2000;

    /// <summary>The unit of the first value, in which all are shown.</summary>
    public Unit? Unit => Input.Quantity?.Parse(Values[0], Input.Path).Unit;

    public string Heading => Unit is { Name: not "" } unit ? $"{Input.Path} ({unit.Name})" : Input.Path;

    /// <summary>Reads INPUT=A,B,C or INPUT=FROM..TO[:STEPS]. A choice with no values takes them all.</summary>
    public static Variation Parse(string text, ExchangerFile file)
    {
        string[] parts = text.Split('=', 2);
        var input = Input.Named(parts[0].Trim());
        if (parts.Length == 1)
        {
            string[] choices = input.Choices
                ?? throw new BadInputException(
                    $"Give values for {input.Path}, as in {input.Path}=1..5:9 or {input.Path}=1,2,4."
                );
            return new(
                input,
                input.Path == "arrangement" && file["type"] is Input.Pipe or Input.Duct ? choices[..2] : choices
            );
        }

        if (parts[1].Split("..") is not [var first, var rest] || input.Quantity is not { } quantity)
            return SameKind(new(input, parts[1].Split(',', StringSplitOptions.TrimEntries)));
        int steps = UsualSteps;
        if (
            rest.Split(':') is [_, var count]
            && !(int.TryParse(count, null, out steps) && steps is >= 2 and <= MostSteps)
        )
            throw new BadInputException($"The number of steps must be from 2 to {MostSteps}, not '{count}'.");

        // In 5..20mm the unit is meant for both ends.
        (double to, Unit unit) = quantity.Parse(rest.Split(':')[0], input.Path);
        string start = double.TryParse(first, null, out _) ? $"{first} {unit.Name}" : first;
        SameKind(new(input, [start, rest.Split(':')[0]]));
        return Between(input, unit, unit.FromBase(quantity.Parse(start, input.Path).Value), unit.FromBase(to), steps);
    }

    public static Variation Between(Input input, Unit unit, double from, double to, int steps) =>
        new(
            input,
            [
                .. Enumerable
                    .Range(0, steps)
                    .Select(step => from + (to - from) * step / (steps - 1))
                    .Select(value =>
                        $"{(input.Quantity == Quantity.Plain ? Math.Round(value) : value):G10} {unit.Name}".Trim()
                    )
                    .Distinct(),
            ]
        );

    public double Position(int index) =>
        Unit is { } unit
            ? double.Parse($"{unit.FromBase(Input.Quantity!.Parse(Values[index], Input.Path).Value):G12}", null)
            : index;

    public object Shown(int index) => Unit == null ? Values[index] : Position(index);

    private static Variation SameKind(Variation variation) =>
        variation.Input.Quantity != Quantity.Flow
        || variation
            .Values.Select(value => Quantity.Mass.Units.Contains(Quantity.Flow.Parse(value, variation.Input.Path).Unit))
            .Distinct()
            .Count() == 1
            ? variation
            : throw new BadInputException(
                "Give every flow of a sweep by mass, or every one by volume; a bare number is kg/s."
            );
}

/// <summary>One case of a sweep: which value of each variation, and its rating or why it has none.</summary>
internal sealed record SweepRow(int[] Indices, Dictionary<string, double?>? Figures, IReadOnlyList<string> Warnings);

/// <summary>Sizing and sweeping by the names of a file's inputs.</summary>
internal static class Studies
{
    private const int MostCases = 100_000;

    /// <summary>The file with the input that reaches the goal, in the unit that it was written in.</summary>
    public static ExchangerFile Size(ExchangerFile file, string path, Goal goal, double target)
    {
        var input = Input.Named(path);
        if (input.Quantity is not { } quantity || quantity == Quantity.Plain || quantity == Quantity.Temperature)
            throw new BadInputException(
                $"{path} cannot be sized, but it can be swept. Size a length, a diameter, a flow or a velocity."
            );
        (double value, Unit unit) = file[path] is { } given
            ? quantity.Parse(given, path)
            : (0, quantity.Parse(quantity.Example, path).Unit);
        if (value <= 0)
            value = path == "length" ? 1 : quantity.Parse(quantity.Example, path).Value;
        ExchangerFile With(double size) => file.With(path, $"{unit.FromBase(size):R} {unit.Name}");
        return file.With(
            path,
            $"{unit.FromBase(Sizing.Solve(size => With(size).Build(), value, goal, target)):G9} {unit.Name}"
        );
    }

    public static List<SweepRow> Sweep(ExchangerFile file, IReadOnlyList<Variation> variations)
    {
        if (variations.Aggregate(1.0, (cases, variation) => cases * variation.Values.Count) > MostCases)
            throw new BadInputException($"A sweep may have {MostCases} cases at most.");
        if (variations.DistinctBy(variation => variation.Input).Count() < variations.Count)
            throw new BadInputException("Each input can be varied only once.");
        IEnumerable<int[]> cases =
        [
            [],
        ];
        foreach (Variation variation in variations)
            cases = cases.SelectMany(
                _ => Enumerable.Range(0, variation.Values.Count),
                (int[] before, int index) => (int[])[.. before, index]
            );
        List<SweepRow> rows = [.. cases.Select(indices => Rate(file, variations, indices))];
        return rows.Exists(row => row.Figures != null) ? rows : throw new BadInputException(rows[0].Warnings[0]);
    }

    /// <summary>The first variation runs along the axis, and the others make the series.</summary>
    public static Chart SweepChart(IReadOnlyList<Variation> variations, List<SweepRow> rows, string figure)
    {
        Variation along = variations[0];
        Dictionary<string, double?> known = rows.First(row => row.Figures != null).Figures!;
        if (!known.ContainsKey(figure))
            throw new BadInputException($"--plot must be one of {string.Join(", ", known.Keys)}.");
        IEnumerable<Series> series = rows.Where(row => row.Figures?[figure] != null)
            .GroupBy(row =>
                string.Join(", ", variations.Select((variation, which) => variation.Values[row.Indices[which]]).Skip(1))
            )
            .Select(
                (group, index) =>
                    new Series(
                        group.Key == "" ? figure : group.Key,
                        Colours.At(index),
                        along.Unit == null ? Stroke.Circles + index % 2 : (Stroke)(index % 3),
                        [
                            .. group.Select(row => new ChartPoint(
                                along.Position(row.Indices[0]),
                                row.Figures![figure]!.Value
                            )),
                        ]
                    )
            );
        return new Chart(
            $"{figure} against {along.Input.Path}",
            along.Heading,
            $"{figure} {Working.UnitOf(figure)}".Trim(),
            [.. series]
        )
        {
            Categories = along.Unit == null ? along.Values : null,
        };
    }

    public static Chart ProfileChart(TwoStreamExchanger exchanger, IReadOnlyList<ProfilePoint> profile)
    {
        double length = exchanger.Geometry?.Tube.Length ?? 1;
        bool insideIsHot = exchanger.Inside.Inlet >= exchanger.Outside.Inlet;
        return new Chart(
            "Temperature along the tube",
            exchanger.Geometry == null ? "Share of the length" : "m from the inside stream's inlet",
            "°C",
            [
                new(
                    "Inside →",
                    insideIsHot ? Colours.Hot : Colours.Cold,
                    Stroke.Solid,
                    [.. profile.Select(point => new ChartPoint(point.Position * length, point.Inside))]
                ),
                new(
                    exchanger.Arrangement == Arrangement.Counter ? "Outside ←" : "Outside →",
                    insideIsHot ? Colours.Cold : Colours.Hot,
                    Stroke.Dashed,
                    [.. profile.Select(point => new ChartPoint(point.Position * length, point.Outside))]
                ),
            ]
        );
    }

    private static SweepRow Rate(ExchangerFile file, IReadOnlyList<Variation> variations, int[] indices)
    {
        try
        {
            Rating rating = variations
                .Zip(indices)
                .Aggregate(file, (changed, choice) =>
                    changed.With(choice.First.Input.Path, choice.First.Values[choice.Second])
                )
                .Build()
                .Rate();
            return new SweepRow(indices, Working.Figures(rating), rating.Warnings);
        }
        catch (DesignException problem)
        {
            return new SweepRow(indices, null, [problem.Message]);
        }
    }
}
