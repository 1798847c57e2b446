namespace HxController.Thermal;

/// <summary>
/// Liquid water at 1 atm from 0 to 100 °C; outside that range the nearer end's value is given. Least-squares
/// polynomials through IAPWS-95 and the IAPWS transport formulations: within 0.01%, and 0.12% for conductivity.
/// </summary>
public static class Water
{
    /// <summary>kg/m³.</summary>
    public static double Density(double celsius)
    {
        double x = Scaled(celsius);
        return 999.89153 + x * (4.9255301 + x * (-74.428835 + x * (40.62547 + x * -12.695219)));
    }

    /// <summary>cp, J/(kg·K).</summary>
    public static double SpecificHeat(double celsius)
    {
        double x = Scaled(celsius);
        return 4218.9924 + x * (-320.3857 + x * (969.75536 + x * (-1430.1936 + x * (1110.423 + x * -333.19593))));
    }

    /// <summary>Dynamic viscosity, Pa·s.</summary>
    public static double Viscosity(double celsius)
    {
        double x = Scaled(celsius);
        return 1 / (558.0571 + x * (1948.0642 + x * (1314.361 + x * (-224.80826 + x * -44.348037))));
    }

    /// <summary>W/(m·K).</summary>
    public static double Conductivity(double celsius)
    {
        double x = Scaled(celsius);
        return 0.55635551 + x * (0.23644577 + x * (-0.15477158 + x * 0.039643124));
    }

    /// <summary>Pr = cp μ / k.</summary>
    public static double Prandtl(double celsius) => SpecificHeat(celsius) * Viscosity(celsius) / Conductivity(celsius);

    /// <summary>kg/s, of a flow in L/min that is metered at this temperature.</summary>
    public static double MassFlow(double litresPerMinute, double celsius) => litresPerMinute / 60000 * Density(celsius);

    /// <summary>ṁ cp in W/K, with density at the stream's inlet and cp at its mean temperature.</summary>
    public static double CapacityRate(double litresPerMinute, double inlet, double outlet) =>
        MassFlow(litresPerMinute, inlet) * SpecificHeat((inlet + outlet) / 2);

    private static double Scaled(double celsius)
    {
        Require.Finite(celsius, nameof(celsius));
        return celsius < 0 ? 0
            : celsius > 100 ? 1
            : celsius / 100;
    }
}
