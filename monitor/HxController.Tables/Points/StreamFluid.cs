using System.Text.Json.Serialization;
using HxController.Design;

namespace HxController.Tables.Points;

/// <summary>The fluid on one side. It is stored in runs, so its shape is part of the database's format.</summary>
/// <param name="Name">A built-in fluid's name, or any other with a specific heat.</param>
/// <param name="SpecificHeat">J/(kg·K), in place of the fluid's own.</param>
/// <param name="Density">kg/m³, in place of the fluid's own.</param>
internal sealed record StreamFluid(string Name, double? SpecificHeat = null, double? Density = null)
{
    public static readonly StreamFluid Water = new(Fluid.Water.Name);

    // If the density is not known, a litre counts as a kilogram.
    private const double NominalDensity = 1000;

    /// <summary>Null for one that is not built in.</summary>
    [JsonIgnore]
    public Fluid? BuiltIn { get; } = Find(Name);

    /// <summary>Water with no property overridden.</summary>
    [JsonIgnore]
    public bool IsPlainWater => BuiltIn == Fluid.Water && SpecificHeat == null && Density == null;

    public double DensityAt(double celsius) => Density ?? BuiltIn?.At(celsius).Density ?? NominalDensity;

    public double SpecificHeatAt(double celsius) => SpecificHeat ?? BuiltIn?.At(celsius).SpecificHeat ?? double.NaN;

    /// <summary>W/K of a flow in L/min, with density at the inlet and cp at the mean temperature.</summary>
    public double CapacityRate(double flow, double inlet, double outlet) =>
        flow / MeasuredSignals.FlowUnitsPerSi * DensityAt(inlet) * SpecificHeatAt((inlet + outlet) / 2);

    private static Fluid? Find(string name)
    {
        Fluid? Mixture(Glycol glycol) =>
            name.StartsWith(glycol.Name + "-", StringComparison.Ordinal)
            && double.TryParse(name.AsSpan(glycol.Name.Length + 1), null, out double percent)
                ? glycol.Mixture(percent / 100)
                : null;
        return Array.Find([Fluid.Water, Fluid.Air, Fluid.EngineOil], fluid => fluid.Name == name)
            ?? Mixture(Glycol.Ethylene)
            ?? Mixture(Glycol.Propylene);
    }
}
