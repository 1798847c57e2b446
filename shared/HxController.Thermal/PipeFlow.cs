using static HxController.Thermal.PreciseMath;

namespace HxController.Thermal;

/// <summary>
/// Mean Nusselt numbers inside tubes and annuli, on the hydraulic diameter. Re, Pr and Nu have no units.
/// These functions do not check a correlation's range; HxController.Design does, and warns.
/// </summary>
public static class PipeFlow
{
    /// <summary>The Re up to which flow is taken as laminar.</summary>
    public const double LaminarLimit = 2300;

    /// <summary>The Re from which flow is taken as turbulent.</summary>
    public const double TurbulentLimit = 4000;

    /// <summary>Fully developed laminar flow in a round tube at uniform wall temperature.</summary>
    public const double RoundTubeNusselt = 3.66;

    /// <summary>
    /// Fully developed laminar flow in an annulus whose inner wall is at uniform temperature and whose outer wall is
    /// insulated: Nu = 3.66 + 1.2 (inner / outer)^−0.8.
    /// </summary>
    /// <example>A ratio of 0.5 gives 5.75.</example>
    /// <param name="diameterRatio">The inner tube's outside over the bore, above 0 and up to 1.</param>
    public static double AnnulusNusselt(double diameterRatio)
    {
        Require.Positive(diameterRatio, nameof(diameterRatio));
        Require.Between(diameterRatio, 0, 1, nameof(diameterRatio));
        return RoundTubeNusselt + 1.2 * Pow(diameterRatio, -0.8);
    }

    /// <summary>
    /// Hausen, for laminar flow with a thermal entrance: Nu = Nu∞ + 0.0668 Gz / (1 + 0.04 Gz^⅔), Gz = Re Pr D / L.
    /// </summary>
    /// <example>Re 900, Pr 7 and L/D 290 give 4.7666.</example>
    public static double Hausen(
        double reynolds,
        double prandtl,
        double lengthOverDiameter,
        double developedNusselt = RoundTubeNusselt
    )
    {
        Require.NotNegative(reynolds, nameof(reynolds));
        Require.Positive(prandtl, nameof(prandtl));
        Require.Positive(lengthOverDiameter, nameof(lengthOverDiameter));
        double graetz = reynolds * prandtl / lengthOverDiameter;
        return developedNusselt + 0.0668 * graetz / (1 + 0.04 * Pow(graetz, 2.0 / 3));
    }

    /// <summary>
    /// Petukhov's Darcy friction factor of a smooth tube, f = (0.790 ln Re − 1.64)^−2, for Re 3000 to 5·10⁶.
    /// </summary>
    /// <exception cref="System.ArgumentOutOfRangeException">Re is below 10, where the form has a pole.</exception>
    public static double PetukhovFriction(double reynolds)
    {
        Require.Between(reynolds, 10, 1e12, nameof(reynolds));
        double root = 0.790 * Log(reynolds) - 1.64;
        return 1 / (root * root);
    }

    /// <summary>
    /// Gnielinski with Petukhov's friction factor: Nu = (f/8)(Re − 1000) Pr / (1 + 12.7 √(f/8) (Pr^⅔ − 1)),
    /// for Re 3000 to 5·10⁶ and Pr 0.5 to 2000.
    /// </summary>
    /// <example>Re 13,000 and Pr 3.9 give 80.229.</example>
    /// <exception cref="System.ArgumentOutOfRangeException">
    /// Re is 1000 or less, where the form is not positive.
    /// </exception>
    public static double Gnielinski(double reynolds, double prandtl)
    {
        Require.Positive(reynolds - 1000, "Gnielinski's Re - 1000");
        Require.Positive(prandtl, nameof(prandtl));
        double eighth = PetukhovFriction(reynolds) / 8;
        double divisor = 1 + 12.7 * Sqrt(eighth) * (Pow(prandtl, 2.0 / 3) - 1);
        Require.Positive(divisor, "Gnielinski's denominator");
        return eighth * (reynolds - 1000) * prandtl / divisor;
    }

    /// <summary>
    /// Nu at any Re, with no jump: <see cref="Hausen"/> up to Re 2300, <see cref="Gnielinski"/> from 4000, and a
    /// straight line between those two ends.
    /// </summary>
    public static double Continuous(
        double reynolds,
        double prandtl,
        double lengthOverDiameter,
        double developedNusselt = RoundTubeNusselt
    )
    {
        Require.NotNegative(reynolds, nameof(reynolds));
        if (reynolds >= TurbulentLimit)
            return Gnielinski(reynolds, prandtl);
        double laminar = Hausen(Min(reynolds, LaminarLimit), prandtl, lengthOverDiameter, developedNusselt);
        return reynolds <= LaminarLimit
            ? laminar
            : AcrossTransition(reynolds, laminar, Gnielinski(TurbulentLimit, prandtl));
    }

    internal static double AcrossTransition(double reynolds, double laminarEnd, double turbulentEnd) =>
        laminarEnd + (turbulentEnd - laminarEnd) * (reynolds - LaminarLimit) / (TurbulentLimit - LaminarLimit);
}
