namespace HxController.Design;

/// <summary>
/// Searches for the size that reaches a goal. The response may not be monotonic, so it steps up and down in turn.
/// </summary>
internal sealed class SizingSearch(Func<double, Exchanger> exchangerWith, Goal goal, double target)
{
    private const int StepsInADecade = 16;
    private const int Decades = 5;
    private const int Halvings = 46;
    private const double Tolerance = 1e-7;

    // What has been seen of the goal's figure, for the message if the target is never met.
    private double lowest;
    private double highest;
    private bool jumpedOverTarget;

    private string Unit =>
        goal switch
        {
            Goal.HeatRate => " W",
            Goal.Effectiveness => "",
            _ => " °C",
        };

    public double From(double start)
    {
        double first = lowest = highest = ValueAt(start);
        if (first == target)
            return start;

        var up = new SearchPosition(start, first - target);
        SearchPosition down = up;
        for (int step = 1; step <= StepsInADecade * Decades; step++)
        {
            double decades = step / (double)StepsInADecade;
            if (Advance(ref up, start * Math.Pow(10, decades)) is { } above)
                return above;
            if (Advance(ref down, start * Math.Pow(10, -decades)) is { } below)
                return below;
        }

        throw new DesignException(WhyNotFound());
    }

    // Returns the answer, if this step passes it. The search stops in this direction at a size that cannot be built.
    private double? Advance(ref SearchPosition position, double to)
    {
        if (position is not (var from, { } errorBefore))
            return null;
        position = new SearchPosition(to, ErrorAt(to));
        if (position.Error * errorBefore > 0)
            return null;
        double found = Bisect(from, to, errorBefore);
        if (Math.Abs(ErrorAt(found)!.Value) <= Tolerance * Math.Max(Math.Abs(target), 1))
            return found;
        jumpedOverTarget |= position.Error != null;
        return null;
    }

    // A size that cannot be built counts as beyond the answer, so the search also reaches the edge of the valid range.
    private double Bisect(double from, double to, double errorAtFrom)
    {
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = Math.Sqrt(from * to);
            (from, to) = ErrorAt(middle) * errorAtFrom > 0 ? (middle, to) : (from, middle);
        }

        return from;
    }

    private double? ErrorAt(double size)
    {
        try
        {
            double value = ValueAt(size);
            lowest = Math.Min(lowest, value);
            highest = Math.Max(highest, value);
            return value - target;
        }
        catch (DesignException)
        {
            return null;
        }
    }

    private double ValueAt(double size) =>
        (goal, exchangerWith(size).Rate()) switch
        {
            (Goal.HeatRate, var rating) => rating.HeatRate,
            (Goal.HotOut, TwoStreamRating two) => two.Hot.Outlet,
            (Goal.ColdOut, TwoStreamRating two) => two.Cold.Outlet,
            (_, TwoStreamRating two) => two.Effectiveness,
            _ => throw new DesignException("A single cylinder can be sized only for a heat rate."),
        };

    private string WhyNotFound()
    {
        string wanted = Invariant($"{target:G6}{Unit}");
        return jumpedOverTarget
            ? $"{wanted} is in a gap between two ranges of a correlation. Try a slightly different goal."
            : Invariant($"{wanted} is out of reach: this input can give {lowest:G5} to {highest:G5}{Unit}.");
    }

    /// <summary>The last size tried in one direction. The error is null if that size cannot be built.</summary>
    private readonly record struct SearchPosition(double Size, double? Error);
}
