using HxController.Recording.Samples;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace HxController.Recording.Storage;

/// <summary>Stores samples, each once, a batch to a transaction. Use it from one thread.</summary>
internal sealed class SampleWriter : IDisposable
{
    private const int MostUndated = 2000;

    // A history that ends further ahead than this was dated by a clock that was plainly wrong.
    private const long LongestSetBackMilliseconds = 2 * 3600 * 1000;

    private readonly SqliteConnection connection;
    private readonly sqlite3_stmt insert;
    private readonly Dictionary<(string Rig, bool Simulated), long> histories = [];
    private readonly Dictionary<(long History, int Boot), StoredSequenceIndex> boots = [];
    private readonly List<IncomingSample> undated = [];

    public SampleWriter(Database database)
    {
        connection = database.Connect();

        // An ack promises that the sample would survive a power cut.
        connection.Execute("PRAGMA synchronous = FULL");
        insert = SampleTable.PrepareInsert(connection);
    }

    /// <summary>For tests that limit the file's size, which SQLite does for one connection.</summary>
    public SqliteConnection Connection => connection;

    /// <summary>If it throws, nothing of the batch was stored.</summary>
    public List<SampleAcknowledgement> Write(IEnumerable<IncomingSample> batch)
    {
        var work = new SampleBatchChanges(connection);
        if (boots.Count > 4 * InputLimits.Rigs)
            boots.Clear();
        try
        {
            connection.Execute("BEGIN IMMEDIATE");
            foreach (IncomingSample incoming in batch)
                Add(incoming, work);
            work.Save();
            connection.Execute("COMMIT");
            return work.Acks;
        }
        catch
        {
            // What is remembered must not run ahead of the disk.
            histories.Clear();
            boots.Clear();
            if (raw.sqlite3_get_autocommit(connection.Handle) == 0)
                connection.Execute("ROLLBACK");
            throw;
        }
    }

    public void Dispose()
    {
        insert.Dispose();
        connection.Dispose();
    }

    private void Add(IncomingSample incoming, SampleBatchChanges work)
    {
        SampleRecord sample = incoming.Sample;
        bool simulated = sample.Simulated == true;
        long history = HistoryOf(incoming.Rig, simulated);
        StoredSequenceIndex boot = BootOf(history, incoming, work);
        if (incoming.InvalidFirstSeq is { } wrongSeq)
            boot.RemoveFromIndex(wrongSeq);

        bool isFirst = boot.IsEmpty;
        if (isFirst && !incoming.IsLive)
        {
            KeepUndated(incoming);
            return;
        }

        if (isFirst)
            sample.Time = FirstTime(incoming, history);
        bool added = boot.Add(sample, incoming.IsLive && !simulated ? incoming.Arrival : null);
        work.NoteBoot(boot, incoming, filledGap: added && !incoming.IsLive);
        if (added)
            work.NoteRow(history, incoming, SampleTable.Insert(connection, insert, history, sample));
        if (isFirst)
            AddUndatedOf(incoming, work);
    }

    private long HistoryOf(string rig, bool simulated)
    {
        if (!histories.TryGetValue((rig, simulated), out long history))
            histories[(rig, simulated)] = history = SampleHistory.IdOf(connection, rig, simulated);
        return history;
    }

    private StoredSequenceIndex BootOf(long history, IncomingSample incoming, SampleBatchChanges work)
    {
        int number = incoming.Sample.Boot;
        if (boots.TryGetValue((history, number), out StoredSequenceIndex? boot))
            return boot;

        work.Save();
        if (MisfiledSampleMover.FindElsewhere(connection, incoming.Rig, history, number) is { } source)
        {
            MisfiledSampleMover.Move(connection, number, source, history);
            if (boots.Remove((source.History, number), out StoredSequenceIndex? moved))
                work.Forget(moved);
        }

        return boots[(history, number)] = new StoredSequenceIndex(connection, history, number);
    }

    // Only a live sample can say when its boot began.
    private void KeepUndated(IncomingSample incoming)
    {
        if (undated.Count == MostUndated)
            undated.RemoveAt(0);
        undated.Add(incoming);
    }

    private void AddUndatedOf(IncomingSample first, SampleBatchChanges work)
    {
        List<IncomingSample> dated = undated.FindAll(waiting =>
            waiting.Rig == first.Rig && waiting.Sample.Boot == first.Sample.Boot
        );
        undated.RemoveAll(dated.Contains);
        foreach (IncomingSample waiting in dated)
            Add(waiting, work);
    }

    // A history may reach into the future, from a sped-up rig or a clock that was set back. A new boot follows it.
    private long FirstTime(IncomingSample incoming, long history)
    {
        long now = incoming.Arrival.Wall;
        long next = EndOf(history) + 1;
        if (incoming.Sample.Simulated == true)
            return Math.Max(now, next + (long)(incoming.Sample.Uptime * 1000));
        return next - now <= LongestSetBackMilliseconds ? Math.Max(now, next) : now;
    }

    private long EndOf(long history) =>
        connection
            .Query(
                "SELECT time FROM samples WHERE history = ?1 ORDER BY time DESC LIMIT 1",
                row => row.GetInt64(0),
                history
            )
            .FirstOrDefault();
}
