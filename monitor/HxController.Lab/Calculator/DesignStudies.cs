using HxController.Design;

namespace HxController.Lab.Calculator;

/// <summary>One case of a sweep: the index of each variable's value, and the results or the error.</summary>
internal sealed record SweepRow(int[] Indices, Dictionary<string, double?>? Figures, IReadOnlyList<string> Warnings);

/// <summary>The sized exchanger file, and the value that was found, in the input's own unit.</summary>
internal sealed record SizingResult(ExchangerFile File, double Value, string Unit);

/// <summary>Sizes and sweeps an exchanger file by the names of its inputs.</summary>
internal static class DesignStudies
{
    private const int MaxCases = 100_000;

    /// <summary>The input that makes an exchanger larger or smaller.</summary>
    public static string SizeInputOf(ExchangerFile file)
    {
        if (file["type"] != ExchangerInput.Given)
            return "length";
        return file["u"] == null ? "ua" : "area";
    }

    public static SizingResult Size(ExchangerFile file, string path, Goal goal, double target, UnitSystem units)
    {
        var input = ExchangerInput.Named(path);
        if (input.Quantity is not { } quantity || quantity == Quantity.Plain || quantity == Quantity.Temperature)
            throw new BadInputException($"{path} cannot be sized. Choose a length, an area, UA, a flow or a velocity.");
        path = input.Path;
        (double start, Unit unit) = StartOfSearch(file[path], quantity, path);
        if (units == UnitSystem.Us)
            unit = UsUnit(input, unit);
        Exchanger With(double size) => file.With(path, $"{unit.FromBase(size):R} {unit.Name}").Build();
        double found = Sizing.Solve(With, start, goal, target);
        ExchangerFile sized = file.With(path, $"{unit.FromBase(found):G9} {unit.Name}");
        return new SizingResult(sized, unit.FromBase(quantity.Parse(sized[path]!, path).Value), unit.Name);
    }

    public static List<SweepRow> Sweep(ExchangerFile file, IReadOnlyList<SweepVariable> variations, UnitSystem units)
    {
        if (variations.Aggregate(1.0, (cases, variation) => cases * variation.Values.Count) > MaxCases)
            throw new BadInputException($"A sweep may have {MaxCases} cases at most.");
        if (variations.DistinctBy(variation => variation.Input).Count() < variations.Count)
            throw new BadInputException("Each input can be varied only once.");
        List<SweepRow> rows = [.. Cases(variations).Select(indices => Rate(file, variations, indices, units))];
        return rows.Exists(row => row.Figures != null) ? rows : throw new BadInputException(rows[0].Warnings[0]);
    }

    // A flow stays by mass or by volume, as it was written.
    private static Unit UsUnit(ExchangerInput input, Unit written)
    {
        if (input.Path == "length")
            return Quantity.Length.Find("ft")!;
        if (input.Quantity == Quantity.Flow)
            return Quantity.Flow.Find(Quantity.Mass.Units.Contains(written) ? "lb/h" : "gpm")!;
        return UnitSystem.Us.Of(input.Quantity!);
    }

    private static (double Value, Unit Unit) StartOfSearch(string? given, Quantity quantity, string path)
    {
        (double value, Unit unit) = quantity.Parse(given ?? quantity.Example, path);
        if (given != null && value > 0)
            return (value, unit);
        return (path == "length" ? 1 : quantity.Parse(quantity.Example, path).Value, unit);
    }

    // Every combination, with the last variable changing fastest.
    private static IEnumerable<int[]> Cases(IEnumerable<SweepVariable> variations)
    {
        IEnumerable<int[]> cases = [Array.Empty<int>()];
        foreach (SweepVariable variation in variations)
            cases =
                from before in cases
                from index in Enumerable.Range(0, variation.Values.Count)
                select before.Append(index).ToArray();
        return cases;
    }

    private static SweepRow Rate(
        ExchangerFile file,
        IReadOnlyList<SweepVariable> variations,
        int[] indices,
        UnitSystem units
    )
    {
        try
        {
            foreach ((SweepVariable variation, int index) in variations.Zip(indices))
                file = file.With(variation.Input.Path, variation.Values[index]);
            Rating rating = file.Build().Rate();
            return new SweepRow(indices, RatingOutputs.Of(rating, units), rating.Warnings);
        }
        catch (DesignException problem)
        {
            return new SweepRow(indices, null, [problem.Message]);
        }
    }
}
