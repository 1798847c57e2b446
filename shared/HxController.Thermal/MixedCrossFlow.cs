using static HxController.Thermal.PreciseMath;

namespace HxController.Thermal;

/// <summary>
/// Cross flow with both streams mixed: 1/ε = 1 / (1 − e^−N) + Cr / (1 − e^−Cr N) − 1/N, after Kays and London.
/// </summary>
internal static class MixedCrossFlow
{
    // At any Cr, ε has passed its peak by this NTU, or is 1 to the last digit.
    private const double BeyondPeak = 64;

    public static double Effectiveness(double ntu, double cr) =>
        ntu / (1 / MeanDecay(ntu) + 1 / MeanDecay(cr * ntu) - 1);

    /// <summary>The NTU at which ε is greatest.</summary>
    public static double Peak(double cr) => RootFinder.Bisect(0, BeyondPeak, ntu => Rise(ntu) + Rise(cr * ntu) >= 1);

    // (x / (2 sinh(x/2)))². ε rises while the two streams' values add up to more than 1.
    private static double Rise(double x) => Exp(-x) / (MeanDecay(x) * MeanDecay(x));
}
