using static System.Math;

namespace HxController.Design;

/// <summary>Darcy friction factors, and what friction costs.</summary>
public static class Friction
{
    /// <summary>
    /// f = C / Re, for Re up to 2300. C is 64 in a round tube; see <see cref="Channel.LaminarFriction"/>.
    /// </summary>
    public static double Laminar(double reynolds, double constant = 64) =>
        constant / DesignException.Positive(reynolds, "Re");

    /// <summary>f = 0.3164 Re^−¼, for smooth tubes and Re 4000 to 10⁵.</summary>
    public static double Blasius(double reynolds) => 0.3164 / Pow(DesignException.Positive(reynolds, "Re"), 0.25);

    /// <summary>Solves 1/√f = −2 log₁₀(e/3.7D + 2.51/(Re √f)), for Re from 4000 and e/D up to 0.05.</summary>
    /// <example>Re 4000 in a smooth tube gives 0.039907.</example>
    public static double Colebrook(double reynolds, double roughnessOverDiameter = 0)
    {
        DesignException.Unless(
            reynolds >= 100 && roughnessOverDiameter is >= 0 and < 1,
            "Colebrook's equation needs a turbulent Re, and a roughness from 0 to below the diameter."
        );
        double x = 7;
        double slope = 2.51 / reynolds;
        for (int step = 0; step < 6; step++)
        {
            double inner = roughnessOverDiameter / 3.7 + slope * x;
            x -= (x + 2 * Log10(inner)) / (1 + 2 / Log(10) * slope / inner);
        }

        return 1 / (x * x);
    }

    /// <summary>Laminar up to Re 2300, Colebrook from 4000, and a straight line between those two ends.</summary>
    public static double Continuous(double reynolds, double roughnessOverDiameter = 0, double laminarConstant = 64) =>
        reynolds <= PipeFlow.LaminarLimit ? Laminar(reynolds, laminarConstant)
        : reynolds >= PipeFlow.TurbulentLimit ? Colebrook(reynolds, roughnessOverDiameter)
        : PipeFlow.AcrossTransition(
            reynolds,
            Laminar(PipeFlow.LaminarLimit, laminarConstant),
            Colebrook(PipeFlow.TurbulentLimit, roughnessOverDiameter)
        );

    /// <summary>Δp = f (L/D) ρ v² / 2 in Pa, from kg/m³ and m/s. It leaves out ends, bends and fittings.</summary>
    public static double PressureDrop(double factor, double lengthOverDiameter, double density, double velocity) =>
        factor * lengthOverDiameter * density * velocity * velocity / 2;

    /// <summary>Δp ṁ / (ρ η) in W, from Pa, kg/s and kg/m³.</summary>
    public static double PumpingPower(double pressureDrop, double massFlow, double density, double efficiency = 1) =>
        pressureDrop * massFlow / (density * DesignException.Positive(efficiency, "The efficiency"));
}
