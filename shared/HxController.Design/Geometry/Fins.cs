namespace HxController.Design;

/// <summary>Straight fins of uniform thickness along a tube, with insulated tips.</summary>
/// <param name="Count">Around the tube.</param>
/// <param name="Height">m, from the root.</param>
/// <param name="Thickness">m.</param>
/// <param name="Conductivity">W/(m·K).</param>
public sealed record Fins(int Count, double Height, double Thickness, double Conductivity)
{
    /// <summary>m L = H √(2 h / (k t)), for h in W/(m²·K).</summary>
    public double Parameter(double filmCoefficient) =>
        Height * Math.Sqrt(2 * DesignException.Positive(filmCoefficient, "h") / (Conductivity * Thickness));

    /// <summary>tanh(m L) / (m L).</summary>
    /// <example>Copper fins 60 mm by 1 mm at h 115 give 0.6215.</example>
    public double Efficiency(double filmCoefficient) =>
        Math.Tanh(Parameter(filmCoefficient)) / Parameter(filmCoefficient);

    /// <summary>1 − (fin area / whole area)(1 − fin efficiency), on a tube of this outer diameter in m.</summary>
    public double SurfaceEfficiency(double filmCoefficient, double tubeDiameter) =>
        1 - 2 * Count * Height / Perimeter(tubeDiameter) * (1 - Efficiency(filmCoefficient));

    internal double Perimeter(double tubeDiameter) => Math.PI * tubeDiameter + Count * (2 * Height - Thickness);
}
