using HxController.Monitor.Analysis;

namespace HxController.Monitor.Runs;

internal enum RunKind
{
    Compare,
    Sweep,
    Calibrate,
    TwoRuns,
    Analysis,
}

/// <summary>A rig's double pipe, in m.</summary>
internal sealed record Dimensions(
    double Length,
    double TubeInnerDiameter,
    double TubeOuterDiameter,
    double ShellDiameter,
    WallMaterial Material
)
{
    public static Dimensions Of(RigSettings rig) =>
        new(rig.Length, rig.TubeInnerDiameter, rig.TubeOuterDiameter, rig.ShellDiameter, rig.TubeMaterial);

    public DoublePipe Pipe() => new(Length, TubeInnerDiameter, TubeOuterDiameter, ShellDiameter, Material);

    /// <summary>What the correlations expect of this pipe, clean, at some inlets in °C and flows in L/min.</summary>
    public Design.TwoStreamRating Rate(
        Arrangement arrangement,
        double hotIn,
        double coldIn,
        double hotFlow,
        double coldFlow
    ) =>
        new Design.TwoStreamExchanger(
            new(Design.Fluid.Water, hotIn) { VolumeFlow = hotFlow / 60_000 },
            new(Design.Fluid.Water, coldIn) { VolumeFlow = coldFlow / 60_000 },
            arrangement
        )
        {
            Geometry = new Design.DoublePipeGeometry(
                new(TubeInnerDiameter, TubeOuterDiameter, Length, Wall.Conductivity(Material)),
                ShellDiameter
            ),
        }.Rate();

    public Design.TwoStreamRating? Rate(Point point) =>
        point.Values is [{ } hotIn, _, { } coldIn, _, > 0 and var hotFlow, > 0 and var coldFlow]
            ? Rate(point.Arrangement, hotIn, coldIn, hotFlow, coldFlow)
            : null;
}

/// <summary>By role: each probe's ROM code, what it read in the bath, and the offset that it was given.</summary>
internal sealed record Calibration(string[] Probes, double[] Readings, double[] Offsets);

/// <summary>What was measured, and nothing derived, so that a later release can mend a result. Its JSON is part of the database's format.</summary>
internal sealed record RunData(RunKind Kind, string Source, bool Simulated, IReadOnlyList<Point> Points)
{
    public int V { get; init; } = 1;

    public HeatRateBasis Basis { get; init; }

    public Dimensions? Dimensions { get; init; }

    public Calibration? Calibration { get; init; }

    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>Rows that were left out.</summary>
    public IReadOnlyList<string> Problems { get; init; } = [];
}

internal sealed record Run(long Id, string Name, string Notes, long Time, RunData Data)
{
    public static string TitleOf(RunKind kind) =>
        kind switch
        {
            RunKind.Compare => "Parallel against counterflow",
            RunKind.Sweep => "Flow sweep",
            RunKind.Calibrate => "Probe calibration",
            RunKind.TwoRuns => "Two runs compared",
            _ => "Analysis of measurements",
        };
}
