using HxController.Lab.Runs;
using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Storage;
using HxController.Tables.Points;

namespace HxController.Lab.Experiments;

/// <summary>
/// Records points when the user asks. Each rig's table is stored as a run from its first point, so none is lost.
/// </summary>
internal sealed class ManualPointRecorder(Database database, RunStore runs)
{
    private const long LookBackMilliseconds = 480_000;

    // A flow that differs from the latest by more than this fraction belongs to an earlier setting.
    private const double FlowTolerance = 0.12;

    private readonly Dictionary<string, StoredRun> open = [];

    public StoredRun? OpenRunOf(string rig)
    {
        lock (open)
            return open.GetValueOrDefault(rig);
    }

    /// <exception cref="BadInputException">The rig has no steady point to give.</exception>
    public void Record(RigState rig)
    {
        if (rig is not { Connection: ConnectionStatus.Live, Latest: { } now, Info.Settings: { } settings })
            throw new BadInputException("The rig is not live.");
        if (now is not { Steady: true, Arrangement: { } arrangement })
            throw new BadInputException("Wait until the rig is steady.");
        if (AveragingWindow.Best(SamplesSinceLastChange(rig, now), settings.Pipe()) is not { } window)
            throw new BadInputException(
                "A point needs 45 s with all six readings and the same flows. Wait, and try again."
            );

        var instruments = new RigInstruments(
            rig.Name,
            settings,
            runs.AreCalibrated(rig.Name, rig.IsSimulated, settings)
        );
        SteadyPoint point = instruments.Measure("", window, arrangement);
        lock (open)
        {
            var empty = new RunData(RunKind.Recorded, rig.Name, rig.IsSimulated, [])
            {
                Assumptions = [instruments.Description],
                Basis = settings.Basis,
            };
            StoredRun run = open.GetValueOrDefault(rig.Name) ?? runs.Add("", "", empty);
            Save(rig.Name, run, [.. run.Data.Points, point]);
        }
    }

    public void Remove(string rig, string point)
    {
        lock (open)
        {
            if (open.GetValueOrDefault(rig) is { } run)
                Save(rig, run, run.Data.Points.Where(kept => kept.Name != point));
        }
    }

    /// <summary>The next point begins a new table.</summary>
    public void Close(string rig)
    {
        lock (open)
            open.Remove(rig);
    }

    private void Save(string rig, StoredRun run, IEnumerable<SteadyPoint> points)
    {
        RunData data = run.Data with
        {
            Points = [.. points.Select((point, place) => point with { Name = $"{place + 1}" })],
        };
        runs.Replace(run.Id, data);
        open[rig] = run with { Data = data };
    }

    private List<SampleRecord> SamplesSinceLastChange(RigState rig, SampleRecord now)
    {
        bool MatchesLatest(SampleRecord sample) =>
            (sample.Boot, sample.Arrangement, sample.Mode) == (now.Boot, now.Arrangement, now.Mode)
            && MeasuredSignals.All.All(signal => sample[signal] != null)
            && MeasuredSignals.Flows.All(flow => sample[flow] / now[flow] - 1 is > -FlowTolerance and < FlowTolerance);
        SampleHistory? history = SampleHistory.Find(database, rig.Name, rig.IsSimulated);
        IEnumerable<SampleRecord> recent = history?.Stream(now.Time - LookBackMilliseconds, now.Time) ?? [];
        return [.. recent.Reverse().TakeWhile(MatchesLatest).Reverse()];
    }
}
