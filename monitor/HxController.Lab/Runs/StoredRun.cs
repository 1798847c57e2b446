using HxController.Design;
using HxController.Lab.Dynamics;
using HxController.Tables.Import;
using HxController.Tables.Points;

namespace HxController.Lab.Runs;

/// <summary>Where a run came from: an experiment, two earlier runs, a table, or points recorded by hand.</summary>
internal enum RunKind
{
    Compare,
    Sweep,
    Calibrate,
    TwoRuns,
    Analysis,
    Recorded,
    Step,
    Schedule,
}

/// <summary>By role: each probe's ROM code, what it read in the bath, and the offset that it was given.</summary>
internal sealed record ProbeCalibrationResult(string[] Probes, double[] Readings, double[] Offsets)
{
    /// <summary>
    /// ± K between probes afterwards: half a digit each, the bath's unevenness, and a little for other temperatures.
    /// </summary>
    public const double Agreement = 0.1;

    /// <summary>The roles that had no probe.</summary>
    public ProbeRole[] Unfitted { get; init; } = [];
}

/// <summary>
/// A run's measurements, with nothing derived, so that a later release can correct a result. Its JSON is part of the
/// database's format.
/// </summary>
internal sealed record RunData(RunKind Kind, string Source, bool Simulated, IReadOnlyList<SteadyPoint> Points)
{
    public int V { get; init; } = 1;

    public HeatRateBasis Basis { get; init; }

    public PipeDimensions? Dimensions { get; init; }

    public ProbeCalibrationResult? Calibration { get; init; }

    public StepResponse? Step { get; init; }

    public IReadOnlyList<ScheduleSegment>? Schedule { get; init; }

    /// <summary>The time range of its samples in the rig's history.</summary>
    public RunTimeRange? Period { get; init; }

    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>Assumptions that change the results. They are shown beside them.</summary>
    public IReadOnlyList<string> Guesses { get; init; } = [];

    /// <summary>Rows that were left out.</summary>
    public IReadOnlyList<string> Problems { get; init; } = [];

    public static RunData Of(ImportedTable table) =>
        new(RunKind.Analysis, table.Name, table.IsSimulated, table.Points)
        {
            Basis = table.Basis,
            Assumptions = table.Notes.Assumptions,
            Guesses = table.Notes.Guesses,
            Problems = table.Problems,
        };
}

/// <summary>When a run was measured, in milliseconds since 1970.</summary>
internal sealed record RunTimeRange(long From, long To);

/// <summary>A run as it is stored. The time is in milliseconds since 1970.</summary>
internal sealed record StoredRun(long Id, string Name, string Notes, long Time, RunData Data)
{
    public static string TitleOf(RunKind kind) =>
        kind switch
        {
            RunKind.Compare => "Parallel against counterflow",
            RunKind.Sweep => "Flow sweep",
            RunKind.Calibrate => "Probe calibration",
            RunKind.TwoRuns => "Two runs compared",
            RunKind.Recorded => "Points recorded by hand",
            RunKind.Step => "Step test",
            RunKind.Schedule => "Target schedule",
            _ => "Analysis of measurements",
        };
}
