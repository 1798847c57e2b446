namespace HxController.Design;

/// <summary>What a correlation may need to know of a flow. Nothing here has a unit.</summary>
/// <param name="Reynolds">On the hydraulic diameter; across tubes, on their diameter and the greatest velocity.</param>
/// <param name="Prandtl">At the mean temperature; around a single cylinder, at the film temperature.</param>
public sealed record FlowState(double Reynolds, double Prandtl)
{
    /// <summary>
    /// The heated length over the hydraulic diameter. By default so long that the entrance does not count.
    /// </summary>
    public double LengthOverDiameter { get; init; } = 1e12;

    /// <summary>Nu of fully developed laminar flow in this channel at uniform wall temperature.</summary>
    public double DevelopedNusselt { get; init; } = PipeFlow.RoundTubeNusselt;

    /// <summary>μ in the bulk over μ at the wall.</summary>
    public double ViscosityRatio { get; init; } = 1;

    /// <summary>Pr in the bulk over Pr at the wall.</summary>
    public double PrandtlRatio { get; init; } = 1;

    /// <summary>Whether the wall warms the fluid.</summary>
    public bool IsHeated { get; init; } = true;

    /// <summary>For a tube bank.</summary>
    public bool IsStaggered { get; init; }

    /// <summary>For a tube bank: the transverse pitch over the longitudinal.</summary>
    public double PitchRatio { get; init; } = 1;

    /// <summary>For a tube bank: rows in the direction of the flow.</summary>
    public int Rows { get; init; } = 16;
}

/// <summary>The kinds of flow that correlations are made for.</summary>
public enum FlowKind
{
    /// <summary>Along a tube, an annulus or a duct.</summary>
    Internal,

    /// <summary>Across one cylinder.</summary>
    Cylinder,

    /// <summary>Across a bank of tubes.</summary>
    TubeBank,
}
