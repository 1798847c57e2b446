using System;
using static HxController.Thermal.PreciseMath;

namespace HxController.Thermal;

/// <summary>
/// Effectiveness ε = Q / (Cmin (hot in − cold in)) from NTU = UA / Cmin and Cr = Cmin / Cmax.
/// Every form is arranged to stay accurate through NTU = 0, Cr = 0 and Cr = 1. <see cref="Ntu"/> has the inverses.
/// </summary>
public static class Effectiveness
{
    /// <summary>ε, from 0 to 1.</summary>
    /// <remarks>
    /// With N for NTU. Parallel: (1 − e^−N(1+Cr)) / (1 + Cr). Counter: (1 − e^−N(1−Cr)) / (1 − Cr e^−N(1−Cr)).
    /// One shell: 2 / (1 + Cr + s coth(N s / 2)), s = √(1 + Cr²); more shells stand in overall counterflow.
    /// Cmax mixed: (1 − e^−Cr(1 − e^−N)) / Cr. Cmin mixed: 1 − e^−(1 − e^−Cr N)/Cr. Unmixed: the exact series.
    /// Both mixed: 1 / (1 / (1 − e^−N) + Cr / (1 − e^−Cr N) − 1/N). At Cr = 0 all give 1 − e^−N.
    /// </remarks>
    /// <example><c>FromNtu(Arrangement.Counter, 1, 1)</c> is 0.5.</example>
    /// <param name="arrangement">How the streams pass each other.</param>
    /// <param name="ntu">0 to 10⁹.</param>
    /// <param name="cr">0 to 1.</param>
    /// <param name="shellPasses">1 or more; used by <see cref="Arrangement.ShellAndTube"/> alone.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is outside its range.</exception>
    public static double FromNtu(Arrangement arrangement, double ntu, double cr, int shellPasses = 1)
    {
        Require.Between(ntu, 0, Ntu.Largest, nameof(ntu));
        Check(cr, shellPasses);
        return Min(
            1,
            arrangement switch
            {
                Arrangement.Parallel => ntu * MeanDecay(ntu * (1 + cr)),
                Arrangement.Counter => Counter(ntu, cr),
                Arrangement.ShellAndTube => InSeries(
                    OneShell(Tanh(ntu / shellPasses * Sqrt(1 + cr * cr) / 2), cr),
                    cr,
                    shellPasses
                ),
                Arrangement.CrossUnmixed => UnmixedCrossFlow.Effectiveness(ntu, cr),
                Arrangement.CrossCmaxMixed => -ExpM1(-ntu) * MeanDecay(-cr * ExpM1(-ntu)),
                Arrangement.CrossCminMixed => -ExpM1(-ntu * MeanDecay(cr * ntu)),
                Arrangement.CrossMixed => MixedCrossFlow.Effectiveness(ntu, cr),
                _ => throw NoSuchArrangement(nameof(arrangement)),
            }
        );
    }

    /// <summary>The ε that an endless exchanger approaches; with both streams mixed, its peak.</summary>
    /// <param name="arrangement">How the streams pass each other.</param>
    /// <param name="cr">0 to 1.</param>
    /// <param name="shellPasses">1 or more; used by <see cref="Arrangement.ShellAndTube"/> alone.</param>
    public static double Limit(Arrangement arrangement, double cr, int shellPasses = 1)
    {
        Check(cr, shellPasses);
        return arrangement switch
        {
            Arrangement.Parallel => 1 / (1 + cr),
            Arrangement.Counter or Arrangement.CrossUnmixed => 1,
            Arrangement.ShellAndTube => InSeries(OneShell(1, cr), cr, shellPasses),
            Arrangement.CrossCmaxMixed => MeanDecay(cr),
            Arrangement.CrossCminMixed => cr < 0.01 ? 1 : -ExpM1(-1 / cr),
            Arrangement.CrossMixed => MixedCrossFlow.Effectiveness(MixedCrossFlow.Peak(cr), cr),
            _ => throw NoSuchArrangement(nameof(arrangement)),
        };
    }

    internal static double Counter(double ntu, double cr)
    {
        double transfer = ntu * MeanDecay(ntu * (1 - cr));
        return transfer / (1 + cr * transfer);
    }

    private static double OneShell(double tanh, double cr) => 2 * tanh / ((1 + cr) * tanh + Sqrt(1 + cr * cr));

    // Units in overall counterflow add the NTU that each would need as a pure counterflow exchanger.
    private static double InSeries(double each, double cr, int count) =>
        count == 1 || each >= 1 ? each : Counter(count * Ntu.Counter(each, cr), cr);

    private static void Check(double cr, int shellPasses)
    {
        Require.Between(cr, 0, 1, nameof(cr));
        Require.Positive(shellPasses, nameof(shellPasses));
    }

    private static ArgumentOutOfRangeException NoSuchArrangement(string name) =>
        new(name, "There is no such arrangement.");
}
