using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Lab.Experiments;

/// <summary>
/// Connects an experiment to a rig that the monitor records. Samples are read back from the database, so none is missed
/// at any speed. They are ordered by seq and never by time, since the computer's clock may change.
/// </summary>
internal sealed class RecordedRigConnection(
    RigState rig,
    RigRegistry rigs,
    CommandSender commandSender,
    Database database
) : IRigConnection
{
    private const int Batch = 2000;
    private const int PollMilliseconds = 40;

    private readonly Queue<SampleRecord> unread = new();
    private readonly RigSettings firstSettings = rig.Info!.Settings!;
    private long readToRow = SampleHistory.NewestRow(database);
    private SampleRecord last = rig.Latest!;

    public string Name => rig.Name;

    public RigSettings Settings => rig.Info?.Settings ?? firstSettings;

    public SampleRecord Latest => rig.Latest!;

    public int? Lease => rig.Clock.IsKnown ? LeaseRenewer.LeaseSeconds : null;

    public Task<CommandOutcome> SendAsync(object command) => commandSender.SendAsync(rig.Name, command);

    public void SkipToNow() => last = Latest;

    public async Task<SampleRecord> NextAsync(CancellationToken stop)
    {
        while (true)
        {
            while (unread.TryDequeue(out SampleRecord? sample))
                if (IsNew(sample))
                    return last = sample;

            await Task.Delay(PollMilliseconds, stop);
            ReadMore();
        }
    }

    private bool IsNew(SampleRecord sample) =>
        sample.Boot == last.Boot ? sample.Seq > last.Seq : sample.Boot == Latest.Boot;

    private void ReadMore()
    {
        if (rig.Connection == ConnectionStatus.Offline)
            throw new FailureException("The rig went offline.");
        if (rigs.StorageProblem is { } problem)
            throw new FailureException(problem);

        SampleHistory? history = SampleHistory.Find(database, rig.Name, rig.IsSimulated);
        foreach ((long row, SampleRecord stored) in history?.StoredAfter(readToRow, Batch) ?? [])
        {
            unread.Enqueue(stored);
            readToRow = row;
        }
    }
}
