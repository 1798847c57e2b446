using HxController.Lab.Points;
using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Lab.Experiments;

/// <summary>
/// A rig that the monitor records. Samples are read back from the log, so none is missed at any speed.
/// </summary>
internal sealed class LoggedLink(RigState rig, RigDirectory rigs, Commander commander, Database database) : IRigLink
{
    private const int Batch = 200;
    private const int PollMilliseconds = 40;

    private readonly Queue<SampleRecord> unread = new();
    private readonly RigSettings firstSettings = rig.Info!.Settings!;
    private long readTo = rig.Latest!.Time;

    public string Name => rig.Name;

    public RigSettings Settings => rig.Info?.Settings ?? firstSettings;

    public SampleRecord Latest => rig.Latest!;

    public int? Lease => rig.Clock.IsKnown ? Vigil.LeaseSeconds : null;

    public Task<Outcome> SendAsync(object command) => commander.SendAsync(rig.Name, command);

    public void SkipToNow()
    {
        unread.Clear();
        readTo = Latest.Time;
    }

    public async Task<SampleRecord> NextAsync(CancellationToken stop)
    {
        while (unread.Count == 0)
        {
            await Task.Delay(PollMilliseconds, stop);
            if (rig.Presence == Presence.Offline)
                throw new FailureException("The rig went offline.");
            if (rigs.StorageProblem is { } problem)
                throw new FailureException(problem);
            History? history = History.Find(database, rig.Name, rig.IsSimulated);
            foreach (SampleRecord stored in history?.Stream(readTo + 1, History.Latest).Take(Batch) ?? [])
                unread.Enqueue(stored);
        }

        SampleRecord sample = unread.Dequeue();
        readTo = sample.Time;
        return sample;
    }
}
