using System;
using static HxController.Thermal.PreciseMath;

namespace HxController.Thermal;

/// <summary>The log-mean temperature difference, for Q = UA F LMTD.</summary>
public static class Lmtd
{
    /// <summary>(a − b) / ln(a / b), in K. It is smooth through a = b, where it equals both.</summary>
    /// <example>Ends of 33 K and 26 K give 29.361 K.</example>
    /// <param name="first">Hot minus cold at one end, K, above 0.</param>
    /// <param name="second">Hot minus cold at the other end, K, above 0.</param>
    public static double FromEndDifferences(double first, double second)
    {
        Require.Positive(first, nameof(first));
        Require.Positive(second, nameof(second));
        return LogMean(first, second);
    }

    /// <summary>
    /// LMTD in K from the four temperatures in °C. Every arrangement but parallel pairs the ends as counterflow does.
    /// It is unknown where the streams meet or cross at an end.
    /// </summary>
    public static Reading FromTemperatures(
        Arrangement arrangement,
        double hotIn,
        double hotOut,
        double coldIn,
        double coldOut
    )
    {
        bool parallel = arrangement == Arrangement.Parallel;
        double atHotInlet = hotIn - (parallel ? coldIn : coldOut);
        double atHotOutlet = hotOut - (parallel ? coldOut : coldIn);
        return IsFinite(atHotInlet) && IsFinite(atHotOutlet) && atHotInlet > 0 && atHotOutlet > 0
            ? Reading.Of(LogMean(atHotInlet, atHotOutlet))
            : Reading.Unknown;
    }

    /// <summary>
    /// F, the factor on <see cref="FromTemperatures"/>: counterflow's NTU over this arrangement's, for the same duty.
    /// It is 1 for parallel flow and counterflow, whose LMTD is exact. Temperatures are in °C.
    /// </summary>
    /// <example>One shell, hot 100 → 60 and cold 20 → 60, gives 0.80228.</example>
    /// <exception cref="ArgumentOutOfRangeException">The arrangement cannot give these temperatures.</exception>
    public static double CorrectionFactor(
        Arrangement arrangement,
        double hotIn,
        double hotOut,
        double coldIn,
        double coldOut,
        int shellPasses = 1
    )
    {
        double drop = hotIn - hotOut;
        double rise = coldOut - coldIn;
        double span = hotIn - coldIn;
        Require.Positive(span, "hotIn - coldIn");
        Require.NotNegative(drop, "hotIn - hotOut");
        Require.NotNegative(rise, "coldOut - coldIn");
        double larger = Max(drop, rise);
        if (larger == 0)
            return 1;

        double effectiveness = larger / span;
        double cr = Min(drop, rise) / larger;
        double ntu = Ntu.FromEffectiveness(arrangement, effectiveness, cr, shellPasses);
        return arrangement == Arrangement.Parallel ? 1 : Ntu.Counter(effectiveness, cr) / ntu;
    }

    private static double LogMean(double first, double second)
    {
        double smaller = first < second ? first : second;
        double larger = first < second ? second : first;
        return larger > 2 * smaller
            ? (larger - smaller) / (Log(larger) - Log(smaller))
            : smaller / LogRatio((larger - smaller) / smaller);
    }
}
