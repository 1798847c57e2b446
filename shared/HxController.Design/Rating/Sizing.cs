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
    /// <summary>Searches five decades either side of a start, and gives the answer nearest to it.</summary>
    /// <example>
    /// <c>Sizing.Solve(flow => pipe with { Outside = pipe.Outside with { MassFlow = flow } }, 0.02, Goal.ColdOut,
    /// 40)</c>
    /// </example>
    /// <param name="exchangerWith">The exchanger for a value of the size.</param>
    /// <param name="start">A likely value, above 0.</param>
    /// <param name="goal">What to reach.</param>
    /// <param name="target">Its value.</param>
    /// <exception cref="DesignException">No size reaches it. The message names what can be reached.</exception>
    public static double Solve(Func<double, Exchanger> exchangerWith, double start, Goal goal, double target) =>
        new SizingSearch(exchangerWith, goal, target).From(DesignException.Positive(start, "The size to start from"));
}
