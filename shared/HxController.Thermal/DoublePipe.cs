using static HxController.Thermal.PreciseMath;

namespace HxController.Thermal;

/// <summary>A clean water-to-water double pipe with the hot stream in the tube: the bench rig.</summary>
public sealed class DoublePipe
{
    private readonly double annulusNusselt;

    /// <summary>Takes the length, the tube's two diameters and the shell's bore, all in m.</summary>
    /// <exception cref="System.ArgumentOutOfRangeException">
    /// The tube does not fit in the bore, or a size is not positive.
    /// </exception>
    public DoublePipe(
        double length,
        double tubeInnerDiameter,
        double tubeOuterDiameter,
        double shellDiameter,
        WallMaterial material
    )
    {
        WallResistance = Wall.TubeResistance(tubeInnerDiameter, tubeOuterDiameter, length, Wall.Conductivity(material));
        Require.Positive(shellDiameter - tubeOuterDiameter, "shellDiameter - tubeOuterDiameter");
        Length = length;
        TubeInnerDiameter = tubeInnerDiameter;
        TubeOuterDiameter = tubeOuterDiameter;
        ShellDiameter = shellDiameter;
        Material = material;
        annulusNusselt = PipeFlow.AnnulusNusselt(tubeOuterDiameter / shellDiameter);
    }

    /// <summary>m.</summary>
    public double Length { get; }

    /// <summary>m.</summary>
    public double TubeInnerDiameter { get; }

    /// <summary>m.</summary>
    public double TubeOuterDiameter { get; }

    /// <summary>The shell's bore, m.</summary>
    public double ShellDiameter { get; }

    /// <summary>The tube's material.</summary>
    public WallMaterial Material { get; }

    /// <summary>K/W.</summary>
    public double WallResistance { get; }

    /// <summary>The tube's inner surface, m².</summary>
    public double InnerArea => Pi * TubeInnerDiameter * Length;

    /// <summary>The tube's outer surface, m².</summary>
    public double OuterArea => Pi * TubeOuterDiameter * Length;

    /// <summary>J/K of the water in the tube.</summary>
    internal double TubeHeatCapacity => Volume(0, TubeInnerDiameter) * Water.Density(50) * Water.SpecificHeat(50);

    /// <summary>J/K of the water in the annulus.</summary>
    internal double AnnulusHeatCapacity =>
        Volume(TubeOuterDiameter, ShellDiameter) * Water.Density(30) * Water.SpecificHeat(30);

    /// <summary>J/K of the tube itself.</summary>
    internal double WallHeatCapacity =>
        Volume(TubeInnerDiameter, TubeOuterDiameter) * Wall.VolumetricHeatCapacity(Material);

    /// <summary>Re in the tube, for kg/s of water at a mean temperature in °C.</summary>
    public double TubeReynolds(double massFlow, double celsius) => Reynolds(massFlow, TubeInnerDiameter, celsius);

    /// <summary>Re in the annulus, for kg/s of water at a mean temperature in °C.</summary>
    public double AnnulusReynolds(double massFlow, double celsius) =>
        Reynolds(massFlow, TubeOuterDiameter + ShellDiameter, celsius);

    /// <summary>
    /// h in the tube by <see cref="PipeFlow.Continuous"/>, W/(m²·K), for kg/s at a mean temperature in °C.
    /// </summary>
    public double TubeFilmCoefficient(double massFlow, double celsius) =>
        Film(TubeReynolds(massFlow, celsius), celsius, TubeInnerDiameter, PipeFlow.RoundTubeNusselt);

    /// <summary>
    /// h in the annulus by <see cref="PipeFlow.Continuous"/>, W/(m²·K), for kg/s at a mean temperature in °C.
    /// </summary>
    public double AnnulusFilmCoefficient(double massFlow, double celsius) =>
        Film(AnnulusReynolds(massFlow, celsius), celsius, ShellDiameter - TubeOuterDiameter, annulusNusselt);

    /// <summary>UA in W/K, from both film coefficients in W/(m²·K) and the wall.</summary>
    public double Ua(double tubeFilmCoefficient, double annulusFilmCoefficient)
    {
        Require.Positive(tubeFilmCoefficient, nameof(tubeFilmCoefficient));
        Require.Positive(annulusFilmCoefficient, nameof(annulusFilmCoefficient));
        return 1 / (1 / (tubeFilmCoefficient * InnerArea) + WallResistance + 1 / (annulusFilmCoefficient * OuterArea));
    }

    // Re = 4 ṁ / (wetted perimeter × μ).
    private static double Reynolds(double massFlow, double sumOfDiameters, double celsius) =>
        4 * massFlow / (Pi * sumOfDiameters * Water.Viscosity(celsius));

    private double Film(double reynolds, double celsius, double diameter, double developedNusselt) =>
        PipeFlow.Continuous(reynolds, Water.Prandtl(celsius), Length / diameter, developedNusselt)
        * Water.Conductivity(celsius)
        / diameter;

    private double Volume(double inner, double outer) => Pi / 4 * (outer * outer - inner * inner) * Length;
}
