namespace HxController.Design;

/// <summary>What a sizing aims at.</summary>
public enum Goal
{
    /// <summary>W.</summary>
    HeatRate,

    /// <summary>°C.</summary>
    HotOut,

    /// <summary>°C.</summary>
    ColdOut,

    /// <summary>From 0 to 1.</summary>
    Effectiveness,
}

/// <summary>Finds the length, flow or other size at which an exchanger reaches a goal.</summary>
public static class Sizing
{
    private const int StepsInADecade = 16,
        Decades = 5;

    /// <summary>Searches five decades either side of a start, and gives the answer nearest to it.</summary>
    /// <example><c>Sizing.Solve(flow => pipe with { Outside = pipe.Outside with { MassFlow = flow } }, 0.02, Goal.ColdOut, 40)</c></example>
    /// <param name="exchangerWith">The exchanger for a value of the size.</param>
    /// <param name="start">A likely value, above 0.</param>
    /// <param name="goal">What to reach.</param>
    /// <param name="target">Its value.</param>
    /// <exception cref="DesignException">No size reaches it. The message names what can be reached.</exception>
    public static double Solve(Func<double, Exchanger> exchangerWith, double start, Goal goal, double target)
    {
        double first = ValueOf(exchangerWith(DesignException.Positive(start, "The size to start from")).Rate(), goal),
            lowest = first,
            highest = first;
        if (first == target)
            return start;
        double? Miss(double size)
        {
            try
            {
                double value = ValueOf(exchangerWith(size).Rate(), goal);
                (lowest, highest) = (Math.Min(lowest, value), Math.Max(highest, value));
                return value - target;
            }
            catch (DesignException)
            {
                return null;
            }
        }

        // The response need not be monotonic, so both ways are walked in small steps.
        bool skipped = false;
        (double Size, double? Miss)[] fronts = [(start, first - target), (start, first - target)];
        for (int step = 1; step <= StepsInADecade * Decades; step++)
        {
            for (int way = 0; way < 2; way++)
            {
                if (fronts[way] is not (var from, { } before))
                    continue;
                double to = start * Math.Pow(10, (way == 0 ? step : -step) / (double)StepsInADecade);
                fronts[way] = (to, Miss(to));
                if (fronts[way].Miss * before > 0)
                    continue;
                double found = Bisect(Miss, from, to, before);
                if (Math.Abs(Miss(found)!.Value) <= 1e-7 * Math.Max(Math.Abs(target), 1))
                    return found;
                skipped |= fronts[way].Miss != null;
            }
        }

        string unit = goal switch
        {
            Goal.HeatRate => " W",
            Goal.Effectiveness => "",
            _ => " °C",
        };
        throw new DesignException(
            skipped
                ? Invariant(
                    $"{target:G6}{unit} falls in a step between two ranges of a correlation; aim a little higher or lower."
                )
                : Invariant(
                    $"{target:G6}{unit} is out of reach: this input can give {lowest:G5} to {highest:G5}{unit}."
                )
        );
    }

    private static double ValueOf(Rating rating, Goal goal) =>
        goal == Goal.HeatRate ? rating.HeatRate
        : rating is not TwoStreamRating two
            ? throw new DesignException("A single cylinder has only a heat rate to aim at.")
        : goal == Goal.HotOut ? two.Hot.Outlet
        : goal == Goal.ColdOut ? two.Cold.Outlet
        : two.Effectiveness;

    // A size that cannot be built counts as beyond the answer, so the search also creeps up to the edge of what can.
    private static double Bisect(Func<double, double?> miss, double from, double to, double missAtFrom)
    {
        for (int halving = 0; halving < 46; halving++)
        {
            double middle = Math.Sqrt(from * to);
            (from, to) = miss(middle) * missAtFrom > 0 ? (middle, to) : (from, middle);
        }

        return from;
    }
}
