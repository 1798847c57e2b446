namespace HxController.Design;

/// <summary>A fluid's properties at one temperature. One that a calculation does not need may be NaN.</summary>
/// <param name="Density">kg/m³.</param>
/// <param name="SpecificHeat">J/(kg·K).</param>
/// <param name="Viscosity">Dynamic, Pa·s.</param>
/// <param name="Conductivity">W/(m·K).</param>
public readonly record struct FluidProperties(
    double Density,
    double SpecificHeat,
    double Viscosity,
    double Conductivity
)
{
    /// <summary>cp μ / k.</summary>
    public double Prandtl => SpecificHeat * Viscosity / Conductivity;
}

/// <summary>A single-phase fluid, as a function of temperature.</summary>
/// <param name="name">For messages.</param>
/// <param name="source">Where its values come from.</param>
/// <param name="lowest">°C from which they hold.</param>
/// <param name="highest">°C up to which they hold.</param>
/// <param name="properties">Of the temperature in °C.</param>
public sealed class Fluid(
    string name,
    string source,
    double lowest,
    double highest,
    Func<double, FluidProperties> properties
)
{
    private const double ZeroCelsius = 273.15;

    /// <summary>Liquid water at 1 atm, 0 to 100 °C, from IAPWS-95.</summary>
    public static Fluid Water { get; } =
        new("water", "fits to IAPWS-95, at 1 atm", 0, 100, celsius =>
            new(
                Thermal.Water.Density(celsius),
                Thermal.Water.SpecificHeat(celsius),
                Thermal.Water.Viscosity(celsius),
                Thermal.Water.Conductivity(celsius)
            )
        );

    /// <summary>
    /// Dry air at 1 atm, −73 to 726 °C: an ideal gas's density, and the rest from Incropera's Table A.4.
    /// </summary>
    public static Fluid Air { get; } =
        new("air", "Incropera's Table A.4 and the ideal gas law, at 1 atm", -73, 726, celsius =>
            AirAt(celsius + ZeroCelsius)
        );

    /// <summary>Unused engine oil, 0 to 156 °C, from Incropera's Table A.5.</summary>
    public static Fluid EngineOil { get; } =
        new("engine-oil", "Incropera's Table A.5, unused oil", 0, 156, celsius =>
            EngineOilTable.At(celsius + ZeroCelsius)
        );

    /// <summary>For messages.</summary>
    public string Name { get; } = name;

    /// <summary>Where its values come from.</summary>
    public string Source { get; } = source;

    /// <summary>°C from which the values hold.</summary>
    public double Lowest { get; } = lowest;

    /// <summary>°C up to which the values hold.</summary>
    public double Highest { get; } = highest;

    /// <summary>Ethylene glycol in water, from its freezing point to 100 °C.</summary>
    /// <param name="share">The glycol's share by mass, 0 to 0.6.</param>
    /// <exception cref="DesignException">The share is out of that range.</exception>
    public static Fluid EthyleneGlycol(double share) => Glycol.Ethylene.Mixture(share);

    /// <summary>Propylene glycol in water, from its freezing point to 100 °C.</summary>
    /// <param name="share">The glycol's share by mass, 0 to 0.6.</param>
    /// <exception cref="DesignException">The share is out of that range.</exception>
    public static Fluid PropyleneGlycol(double share) => Glycol.Propylene.Mixture(share);

    /// <summary>Any fluid, by properties that do not change.</summary>
    public static Fluid Constant(FluidProperties properties) =>
        new("constant", "constant properties, as given", -ZeroCelsius, double.MaxValue, _ => properties);

    /// <summary>The properties at a temperature in °C; outside the range, those at its nearer end.</summary>
    public FluidProperties At(double celsius) => properties(Math.Clamp(celsius, Lowest, Highest));

    private static FluidProperties AirAt(double kelvin)
    {
        ReadOnlySpan<double> at = [200, 250, 300, 350, 400, 450, 500, 550, 600, 700, 800, 900, 1000];
        return new(
            101325 / (287.05 * kelvin),
            TableInterpolation.Linear(
                at,
                [1007, 1006, 1007, 1009, 1014, 1021, 1030, 1040, 1051, 1075, 1099, 1121, 1141],
                kelvin
            ),
            1e-7
                * TableInterpolation.Linear(
                    at,
                    [132.5, 159.6, 184.6, 208.2, 230.1, 250.7, 270.1, 288.4, 305.8, 338.8, 369.8, 398.1, 424.4],
                    kelvin
                ),
            1e-3
                * TableInterpolation.Linear(
                    at,
                    [18.1, 22.3, 26.3, 30.0, 33.8, 37.3, 40.7, 43.9, 46.9, 52.4, 57.3, 62.0, 66.7],
                    kelvin
                )
        );
    }
}
