namespace HxController.Design;

/// <summary>A straight round tube. Sizes are in m; equal diameters make a wall with no resistance.</summary>
/// <param name="InnerDiameter">m.</param>
/// <param name="OuterDiameter">m.</param>
/// <param name="Length">m.</param>
/// <param name="Conductivity">W/(m·K); see <see cref="Wall.Conductivity"/>.</param>
public sealed record Tube(double InnerDiameter, double OuterDiameter, double Length, double Conductivity)
{
    /// <summary>m, for friction on both sides.</summary>
    public double Roughness { get; init; }
}

/// <summary>One side of the wall, as the rating sees it. The channel is null where its size was not given.</summary>
internal sealed record FlowPassage(
    FlowKind Kind,
    double Surface,
    double? ApproachArea,
    double Diameter,
    FlowState Shape,
    Channel? Channel = null,
    double Speedup = 1
);

/// <summary>A tube, or several, and what lies around them.</summary>
public abstract record Geometry
{
    private protected Geometry(Tube tube) => Tube = tube;

    /// <summary>The tube that separates the streams.</summary>
    public Tube Tube { get; init; }

    internal virtual int TubeCount => 1;

    internal virtual Fins? OuterFins => null;

    internal double WallResistance =>
        Wall.TubeResistance(Tube.InnerDiameter, Tube.OuterDiameter, Tube.Length * TubeCount, Tube.Conductivity);

    private protected double BareSurface => Math.PI * Tube.OuterDiameter * Tube.Length * TubeCount;

    internal FlowPassage Inside()
    {
        DesignException.Positive(Tube.Length, "length");
        DesignException.Positive(Tube.Conductivity, "tube.conductivity");
        DesignException.Unless(
            Tube.OuterDiameter >= DesignException.Positive(Tube.InnerDiameter, "tube.innerDiameter"),
            "tube.outerDiameter must be at least tube.innerDiameter."
        );
        FlowPassage one = Along(
            Channel.Round(Tube.InnerDiameter),
            Math.PI * Tube.InnerDiameter * Tube.Length * TubeCount
        );
        return one with { ApproachArea = one.ApproachArea * TubeCount };
    }

    internal abstract FlowPassage Outside();

    private protected FlowPassage Along(Channel? channel, double surface) =>
        new(
            FlowKind.Internal,
            surface,
            channel?.Area,
            channel?.HydraulicDiameter ?? double.NaN,
            channel == null
                ? new(0, 0)
                : new(0, 0)
                {
                    LengthOverDiameter = Tube.Length / channel.HydraulicDiameter,
                    DevelopedNusselt = channel.DevelopedNusselt,
                },
            channel
        );
}

/// <summary>A tube in a round shell, with or without fins.</summary>
/// <param name="Tube">The inner tube.</param>
/// <param name="ShellDiameter">
/// The bore, m. It may be null where the outside's mass flow and film coefficient are given.
/// </param>
/// <param name="Fins">On the tube's outside.</param>
public sealed record DoublePipeGeometry(Tube Tube, double? ShellDiameter, Fins? Fins = null) : Geometry(Tube)
{
    internal override Fins? OuterFins => Fins;

    internal override FlowPassage Outside()
    {
        DesignException.Unless(
            !(ShellDiameter <= Tube.OuterDiameter),
            "shellDiameter must be larger than tube.outerDiameter."
        );
        Channel? annulus = ShellDiameter is { } bore ? Channel.Annulus(Tube.OuterDiameter, bore) : null;
        if (Fins == null)
            return Along(annulus, BareSurface);

        DesignException.Unless(
            Fins is { Count: >= 0, Height: > 0, Thickness: > 0, Conductivity: > 0 },
            "The fins' height, thickness and conductivity must be above 0."
        );
        DesignException.Unless(
            Fins.Count * Fins.Thickness < Math.PI * Tube.OuterDiameter,
            "fins.count times fins.thickness must be less than the tube's circumference."
        );
        DesignException.Unless(
            !(ShellDiameter < Tube.OuterDiameter + 2 * Fins.Height - 1e-9),
            "shellDiameter must be at least tube.outerDiameter plus twice fins.height."
        );
        Channel? finned =
            annulus == null
                ? null
                : annulus with
                {
                    Area = annulus.Area - Fins.Count * Fins.Height * Fins.Thickness,
                    WettedPerimeter = annulus.WettedPerimeter + 2 * Fins.Count * Fins.Height,
                };
        return Along(finned, Fins.Perimeter(Tube.OuterDiameter) * Tube.Length);
    }
}

/// <summary>A tube along a rectangular duct.</summary>
/// <param name="Tube">The tube.</param>
/// <param name="Width">The duct's inside, m.</param>
/// <param name="Height">The duct's inside, m.</param>
public sealed record TubeInDuctGeometry(Tube Tube, double Width, double Height) : Geometry(Tube)
{
    internal override FlowPassage Outside() =>
        Along(Channel.AroundTube(Tube.OuterDiameter, Width, Height), BareSurface);
}

/// <summary>Tubes across a stream. The inside stream passes once, through all the tubes side by side.</summary>
/// <param name="Tube">Each tube.</param>
/// <param name="Across">Tubes in a row.</param>
/// <param name="Rows">In the direction of the outside stream.</param>
/// <param name="TransversePitch">m, within a row.</param>
/// <param name="LongitudinalPitch">m, between rows.</param>
/// <param name="IsStaggered">Or else in line.</param>
public sealed record TubeBankGeometry(
    Tube Tube,
    int Across,
    int Rows,
    double TransversePitch,
    double LongitudinalPitch,
    bool IsStaggered
) : Geometry(Tube)
{
    /// <summary>The width of the shell's face, m. By default one pitch for each tube in a row.</summary>
    public double? FaceWidth { get; init; }

    internal override int TubeCount => Across * Rows;

    internal override FlowPassage Outside()
    {
        double diameter = Tube.OuterDiameter;
        double diagonal = double.Hypot(LongitudinalPitch, TransversePitch / 2);
        double face = FaceWidth ?? Across * TransversePitch;
        DesignException.Unless(Across >= 1 && Rows >= 1, "bank.across and bank.rows must be 1 or more.");
        DesignException.Unless(
            TransversePitch > diameter,
            "bank.transversePitch must be larger than tube.outerDiameter."
        );
        DesignException.Unless(
            IsStaggered ? diagonal > diameter && 2 * LongitudinalPitch >= diameter : LongitudinalPitch >= diameter,
            "bank.longitudinalPitch is so small that the tubes overlap."
        );
        DesignException.Unless(
            face >= (Across - 1) * TransversePitch + diameter,
            "bank.faceWidth is too narrow for a row of tubes."
        );
        double gap = IsStaggered
            ? Math.Min(TransversePitch - diameter, 2 * (diagonal - diameter))
            : TransversePitch - diameter;
        var shape = new FlowState(0, 0)
        {
            IsStaggered = IsStaggered,
            Rows = Rows,
            PitchRatio = TransversePitch / LongitudinalPitch,
        };
        return new FlowPassage(
            FlowKind.TubeBank,
            BareSurface,
            face * Tube.Length,
            diameter,
            shape,
            Speedup: TransversePitch / gap
        );
    }
}
