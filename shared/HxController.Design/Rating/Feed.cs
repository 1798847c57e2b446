namespace HxController.Design;

/// <summary>
/// A stream as it enters. Give one of <see cref="MassFlow"/>, <see cref="VolumeFlow"/> and <see cref="Velocity"/>.
/// </summary>
/// <param name="Fluid">What flows.</param>
/// <param name="Inlet">°C.</param>
public sealed record Feed(Fluid Fluid, double Inlet)
{
    /// <summary>kg/s, through all sections together.</summary>
    public double? MassFlow { get; init; }

    /// <summary>m³/s at the inlet, through all sections together.</summary>
    public double? VolumeFlow { get; init; }

    /// <summary>m/s at the inlet; across tubes, the speed of approach.</summary>
    public double? Velocity { get; init; }

    /// <summary>W/(m²·K), in place of any correlation.</summary>
    public double? FilmCoefficient { get; init; }

    /// <summary>In place of the one that the regime would choose.</summary>
    public Correlation? Correlation { get; init; }

    /// <summary>m²·K/W.</summary>
    public double Fouling { get; init; }

    internal double MassFlowThrough(double? area, string side)
    {
        DesignException.Unless(
            Inlet is > -273.15 and < 1e4,
            $"{side}.inlet must be a temperature above absolute zero."
        );
        DesignException.Unless(Fouling >= 0, $"{side}.fouling must be 0 or more.");
        DesignException.Unless(
            (MassFlow == null ? 0 : 1) + (VolumeFlow == null ? 0 : 1) + (Velocity == null ? 0 : 1) == 1,
            $"Give either {side}.flow or {side}.velocity."
        );
        if (MassFlow is { } mass)
            return DesignException.Positive(mass, side + ".flow");
        DesignException.Unless(
            Velocity == null || area != null,
            $"{side}.velocity needs the size of its channel; give that, or {side}.flow."
        );
        return DesignException.Positive(Fluid.At(Inlet).Density, side + ".density")
            * DesignException.Positive(
                VolumeFlow ?? Velocity!.Value * area!.Value,
                side + (Velocity == null ? ".flow" : ".velocity")
            );
    }
}
