namespace HxController.Design;

/// <summary>Whether a stream changes phase, and so keeps its inlet temperature throughout.</summary>
public enum PhaseChange
{
    /// <summary>It stays a liquid or a gas.</summary>
    None,

    /// <summary>A saturated vapour gives up heat.</summary>
    Condensing,

    /// <summary>A saturated liquid takes up heat.</summary>
    Boiling,
}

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

    /// <summary>
    /// With a change of phase, the inlet is the saturation temperature. No flow is needed, and the fluid's properties
    /// are not used, so a film coefficient must be given unless U or UA is.
    /// </summary>
    public PhaseChange PhaseChange { get; init; }

    /// <summary>J/kg. With a change of phase, it gives the mass that condenses or boils.</summary>
    public double? LatentHeat { get; init; }

    internal bool IsSaturated => PhaseChange != PhaseChange.None;

    internal double MassFlowThrough(double? area, string side)
    {
        DesignException.Unless(
            Inlet is > -273.15 and < 1e4,
            $"{side}.inlet must be a temperature above absolute zero."
        );
        DesignException.Unless(Fouling >= 0, $"{side}.fouling must be 0 or more.");
        if (IsSaturated)
            return SaturatedFlow(side);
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

    private double SaturatedFlow(string side)
    {
        DesignException.Unless(
            VolumeFlow == null && Velocity == null,
            $"{side}.flow must be by mass, since the stream changes phase."
        );
        if (LatentHeat is { } latent)
            DesignException.Positive(latent, side + ".latentHeat");
        if (MassFlow is not { } mass)
            return double.NaN;
        DesignException.Unless(
            LatentHeat != null,
            $"{side}.flow has no effect without {side}.latentHeat; give both, or neither."
        );
        return DesignException.Positive(mass, side + ".flow");
    }
}
