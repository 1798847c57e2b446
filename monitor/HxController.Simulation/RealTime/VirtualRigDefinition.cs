using HxController.VirtualRig;

namespace HxController.Simulation.RealTime;

/// <summary>A virtual rig's firmware settings, and the physical build that is simulated.</summary>
internal sealed record VirtualRigDefinition(RigSettings Settings, AsBuiltRig Build)
{
    // The factor by which a flow timed by hand is too high.
    private const double JugError = 1.04;

    private static readonly double[] JugDuties = [0.5, 1];

    /// <summary>The command that it starts with.</summary>
    public string Start { get; init; } = """{"mode":"auto","target":40}""";

    /// <summary>The settings of a second tube that its owner has, or null.</summary>
    public object? OtherTube { get; init; }

    public bool HasLeakSensor { get; private init; } = true;

    public static VirtualRigDefinition Ideal => new(new RigSettings(), AsBuiltRig.Ideal());

    public static VirtualRigDefinition Reference => new(new RigSettings(), ReferenceBuild());

    /// <summary>A brushed pump in a pot with a sous-vide stick, and tap water.</summary>
    public static VirtualRigDefinition Starter(RigSettings settings)
    {
        AsBuiltRig build = WithBrushedPump(settings);
        (build.BathPower, build.BathSwing, build.BathPeriod) = (1000, 0.1, 80);
        build.ShellHeatCapacity = 200;
        return new(AfterJugTest(settings, build), build)
        {
            Start = """{"mode":"auto","target":37}""",
            HasLeakSensor = false,
        };
    }

    /// <summary>A short, smooth tube, and a tank with no heater.</summary>
    public static VirtualRigDefinition TwoProbe(RigSettings settings)
    {
        AsBuiltRig build = WithBrushedPump(settings);
        (build.Bath, build.BathVolume, build.ShellHeatCapacity) = (BathKind.Tank, 25, 150);
        build.Hot.Film = build.Cold.Film = FilmLaw.Blend;
        return new(AfterJugTest(settings, build), build)
        {
            Start = """{"mode":"manual","hotPump":0.8}""",
            HasLeakSensor = false,
            OtherTube = new { tubeMaterial = WallMaterial.Aluminium.Name(), tubeInnerDiameter = 0.013 },
        };
    }

    // The shares are those that hardware/reference/hydraulics.csv gives.
    private static AsBuiltRig ReferenceBuild()
    {
        var build = AsBuiltRig.Typical();
        (build.Hot.ViscousShare, build.Cold.ViscousShare) = (0.015, 0.08);
        return build;
    }

    private static AsBuiltRig WithBrushedPump(RigSettings settings)
    {
        var build = AsBuiltRig.Typical();
        (build.Length, build.FlowMeters, build.WellLag) = (settings.Length, false, 0);
        (build.Hot.Pump, build.Hot.DeadBand, build.Hot.MaxFlow) = (PumpKind.Linear, 0.3, 1.8);
        return build;
    }

    private static RigSettings AfterJugTest(RigSettings settings, AsBuiltRig build)
    {
        RigSettings timed = settings.Copy();
        timed.PumpCurves[(int)Side.Hot] =
        [
            .. JugDuties.SelectMany(duty => new[] { duty, Math.Round(JugError * build.Hot.FlowAt(duty), 2) }),
        ];
        return timed;
    }
}
