using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.VirtualRig;

/// <summary>
/// What an exchanger is made of: the heat that each part holds, in J/K, and how well each stream grips the wall.
/// </summary>
internal abstract class HeatTransferSurfaces
{
    public double HotHeatCapacity { get; protected init; }

    public double WallHeatCapacity { get; protected init; }

    public double ColdHeatCapacity { get; protected init; }

    /// <summary>K/W.</summary>
    public double WallResistance { get; protected init; }

    /// <summary>m of lagging through which heat leaks to the room.</summary>
    public double LaggedLength { get; protected init; }

    /// <summary>The shell's wetted area over that of the wall's cold face.</summary>
    public double ShellAreaRatio { get; protected init; }

    /// <summary>The exchanger of a build, whose firmware has been told of this pipe.</summary>
    public static HeatTransferSurfaces Of(AsBuiltRig build, DoublePipe told) =>
        build.Exchanger switch
        {
            ExchangerKind.Plate => new PlateSurfaces(build),
            ExchangerKind.TeachingTube => new PipeSurfaces(build, TeachingTube()),
            _ => new PipeSurfaces(build, told),
        };

    /// <summary>hA in W/K, for kg/s of water at a mean temperature in °C.</summary>
    public abstract double FilmConductance(Side side, double massFlow, double celsius);

    private static DoublePipe TeachingTube() => new(0.66, 0.0083, 0.0095, 0.012, WallMaterial.Stainless);
}

/// <summary>A tube within a shell, with each side's film by its own law.</summary>
internal sealed class PipeSurfaces : HeatTransferSurfaces
{
    private readonly DoublePipe pipe;
    private readonly FlowPassage tube;
    private readonly FlowPassage annulus;

    public PipeSurfaces(AsBuiltRig build, DoublePipe pipe)
    {
        this.pipe = pipe;
        tube = new FlowPassage(build.Hot, pipe.Length, 0, pipe.TubeInnerDiameter);
        annulus = new FlowPassage(build.Cold, pipe.Length, pipe.TubeOuterDiameter, pipe.ShellDiameter);
        HotHeatCapacity = pipe.TubeHeatCapacity;
        WallHeatCapacity = pipe.WallHeatCapacity;
        ColdHeatCapacity = pipe.AnnulusHeatCapacity;
        WallResistance = pipe.WallResistance;
        LaggedLength = pipe.Length;
        ShellAreaRatio = pipe.ShellDiameter / pipe.TubeOuterDiameter;
    }

    public override double FilmConductance(Side side, double massFlow, double celsius) =>
        side == Side.Hot
            ? tube.FilmCoefficient(massFlow, celsius) * pipe.InnerArea
            : annulus.FilmCoefficient(massFlow, celsius) * pipe.OuterArea;
}

/// <summary>A plate exchanger, whose conductance goes as a power of the flow.</summary>
internal sealed class PlateSurfaces : HeatTransferSurfaces
{
    private const double JoulesPerMillilitreKelvin = 4.16;
    private const double OneLitreAMinute = 1.0 / 60;

    // Still water goes on conducting, as if this share of 1 L/min flowed.
    private const double LeastFlow = 0.02;

    private readonly AsBuiltRig build;

    public PlateSurfaces(AsBuiltRig build)
    {
        this.build = build;
        HotHeatCapacity = build.PlateVolume * JoulesPerMillilitreKelvin;
        ColdHeatCapacity = HotHeatCapacity;
        WallHeatCapacity = build.PlateHeatCapacity;
        LaggedLength = 1;
        ShellAreaRatio = 0.3;
    }

    public override double FilmConductance(Side side, double massFlow, double celsius) =>
        2 * build.PlateUa * build.Stream(side).FilmFactor * Pow(Max(massFlow / OneLitreAMinute, LeastFlow), 0.7);
}
