using HxController.Simulation.Cosimulation;
using HxController.Tables.Logs;
using HxController.Tables.Points;

namespace HxController.Simulation.Replay;

/// <summary>A log prepared for the firmware: each second's readings, its arrangement, and which streams flow.</summary>
internal sealed class ReplayInput
{
    // K by which both streams must change to show a flow with no meter, and to go on showing it.
    private const double ChangeToStart = 1;
    private const double ChangeToLast = 0.5;

    private readonly double[][] flows;
    private readonly bool[] movesHeat;

    public ReplayInput(ResampledLog log)
    {
        Log = log;
        Meters = Array.ConvertAll(MeasuredSignals.Flows, flow => new LoggedFlowSeries(log.Column(flow)));
        flows = Array.ConvertAll(Meters, meter => meter.AsCounted());
        movesHeat = new bool[Seconds];
        for (int at = 0; at < Seconds; at++)
            movesHeat[at] = MovesHeat(log.Rows[at], didBefore: at > 0 && movesHeat[at - 1]);
    }

    public ResampledLog Log { get; }

    /// <summary>By <see cref="Side"/>.</summary>
    public LoggedFlowSeries[] Meters { get; }

    public int Seconds => Log.Rows.Count;

    /// <summary>By its meter; or where that never shows a flow, by the heat that passes.</summary>
    public bool IsFlowing(Side side, int second) =>
        Meters[(int)side] is { ShowsFlow: true } meter ? meter.IsFlowing[second] : movesHeat[second];

    /// <summary>The firmware knows two. Any other is nearer to counterflow.</summary>
    public Arrangement ArrangementAt(int second) =>
        Log.Rows[second].Arrangement.Arrangement == Arrangement.Parallel ? Arrangement.Parallel : Arrangement.Counter;

    /// <summary>An inlet that the settings only state has no probe on the bus.</summary>
    public CosimulationInput LineAt(int second, RigSettings settings)
    {
        MeasurementRow row = Log.Rows[second];
        double? Probe(ProbeRole role) =>
            settings.HasProbe(role) && row[role.Temperature()] is var celsius and not double.NaN ? celsius : null;
        return new CosimulationInput(
            [.. Enumerable.Range(0, Sides.RoleCount).Select(role => Probe((ProbeRole)role))],
            Array.ConvertAll(flows, counted => (double?)counted[second]),
            Command: null
        );
    }

    private static bool MovesHeat(MeasurementRow row, bool didBefore)
    {
        double drop = Math.Abs(row[Field.HotIn] - row[Field.HotOut]);
        double rise = Math.Abs(row[Field.ColdOut] - row[Field.ColdIn]);
        double lesser = Math.Min(drop, rise);
        return double.IsNaN(lesser) ? didBefore : lesser > (didBefore ? ChangeToLast : ChangeToStart);
    }
}
