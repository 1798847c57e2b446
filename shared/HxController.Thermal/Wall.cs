using System;

namespace HxController.Thermal;

/// <summary>Conduction through a tube's wall, and the wall materials at 300 K.</summary>
public static class Wall
{
    /// <summary>W/(m·K).</summary>
    public static double Conductivity(WallMaterial material) =>
        material switch
        {
            WallMaterial.Copper => 401,
            WallMaterial.Aluminium => 237,
            WallMaterial.Steel => 60.5,
            WallMaterial.Stainless => 14.9,
            WallMaterial.Brass => 110,
            _ => throw new ArgumentOutOfRangeException(nameof(material), "There is no such material."),
        };

    /// <summary>R = ln(outer / inner) / (2π k L), in K/W. Diameters and length are in m, k in W/(m·K).</summary>
    public static double TubeResistance(double innerDiameter, double outerDiameter, double length, double conductivity)
    {
        Require.Positive(innerDiameter, nameof(innerDiameter));
        Require.NotNegative(outerDiameter - innerDiameter, "outerDiameter - innerDiameter");
        Require.Positive(length, nameof(length));
        Require.Positive(conductivity, nameof(conductivity));
        return PreciseMath.Log(outerDiameter / innerDiameter) / (2 * PreciseMath.Pi * conductivity * length);
    }

    /// <summary>Density times specific heat, J/(m³·K).</summary>
    internal static double VolumetricHeatCapacity(WallMaterial material) =>
        material switch
        {
            WallMaterial.Copper => 8933.0 * 385,
            WallMaterial.Aluminium => 2702.0 * 903,
            WallMaterial.Steel => 7854.0 * 434,
            WallMaterial.Stainless => 7900.0 * 477,
            _ => 8530.0 * 380,
        };
}
