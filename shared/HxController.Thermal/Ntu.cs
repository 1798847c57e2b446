using System;
using static HxController.Thermal.PreciseMath;

namespace HxController.Thermal;

/// <summary>
/// The number of transfer units, UA / Cmin, that gives an effectiveness: the inverses of <see cref="Effectiveness"/>.
/// </summary>
public static class Ntu
{
    internal const double Largest = 1e9;

    // One step below 1, where rounding would otherwise put a request just short of its limit onto it.
    private const double AlmostOne = 0.99999999999999989;

    /// <summary>NTU for an effectiveness short of <see cref="Effectiveness.Limit"/>.</summary>
    /// <remarks>With both streams mixed two can give it, and this is the smaller.</remarks>
    /// <example><c>FromEffectiveness(Arrangement.Counter, 0.5, 1)</c> is 1.</example>
    /// <param name="arrangement">How the streams pass each other.</param>
    /// <param name="effectiveness">0 or more, and below the arrangement's limit.</param>
    /// <param name="cr">Cmin / Cmax, 0 to 1.</param>
    /// <param name="shellPasses">1 or more; used by <see cref="Arrangement.ShellAndTube"/> alone.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// No exchanger reaches that effectiveness. The message names the limit.
    /// </exception>
    public static double FromEffectiveness(
        Arrangement arrangement,
        double effectiveness,
        double cr,
        int shellPasses = 1
    )
    {
        Require.NotNegative(effectiveness, nameof(effectiveness));
        double limit = Effectiveness.Limit(arrangement, cr, shellPasses);
        if (effectiveness >= limit)
            throw OutOfReach(effectiveness, limit, cr);

        return arrangement switch
        {
            Arrangement.Parallel => effectiveness * InverseDecay(effectiveness * (1 + cr)),
            Arrangement.Counter => Counter(effectiveness, cr),
            Arrangement.ShellAndTube => shellPasses
                * OneShell(Effectiveness.Counter(Counter(effectiveness, cr) / shellPasses, cr), cr),
            Arrangement.CrossCmaxMixed => NoCapacityRatio(effectiveness * InverseDecay(cr * effectiveness)),
            Arrangement.CrossCminMixed => NoCapacityRatio(effectiveness)
                * InverseDecay(cr * NoCapacityRatio(effectiveness)),
            Arrangement.CrossMixed => Solve(
                arrangement,
                effectiveness,
                cr,
                Counter(effectiveness, cr),
                MixedCrossFlow.Peak(cr)
            ),
            _ => Unmixed(effectiveness, cr),
        };
    }

    internal static double Counter(double effectiveness, double cr)
    {
        double odds = effectiveness / (1 - effectiveness);
        return odds * LogRatio(odds * (1 - cr));
    }

    // −ln(1 − x) / x
    private static double InverseDecay(double x) => LogRatio(-Min(x, AlmostOne));

    private static double NoCapacityRatio(double effectiveness) => effectiveness * InverseDecay(effectiveness);

    private static double OneShell(double effectiveness, double cr)
    {
        double root = Sqrt(1 + cr * cr);
        double tanh = Min(effectiveness * root / (2 - effectiveness * (1 + cr)), AlmostOne);
        return Log1P(2 * tanh / (1 - tanh)) / root;
    }

    // No closed form. Counterflow needs the least NTU, so it bounds the search from below.
    private static double Unmixed(double effectiveness, double cr)
    {
        double low = Min(Counter(effectiveness, cr), Largest);
        double high = low;
        while (UnmixedCrossFlow.Effectiveness(high, cr) < effectiveness)
        {
            if (high >= Largest)
                throw OutOfReach(effectiveness, UnmixedCrossFlow.Effectiveness(Largest, cr), cr);
            low = high;
            high = Min(2 * high, Largest);
        }

        return Solve(Arrangement.CrossUnmixed, effectiveness, cr, low, high);
    }

    private static double Solve(Arrangement arrangement, double effectiveness, double cr, double low, double high) =>
        RootFinder.Bisect(low, high, ntu => Effectiveness.FromNtu(arrangement, ntu, cr) < effectiveness);

    private static ArgumentOutOfRangeException OutOfReach(double effectiveness, double limit, double cr) =>
        new(
            nameof(effectiveness),
            "An effectiveness of "
                + NumberText.Short(effectiveness)
                + " is out of reach: at Cr "
                + NumberText.Short(cr)
                + " this arrangement stays below "
                + NumberText.Short(limit)
                + "."
        );
}
