using HxController.Recording.Samples;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace HxController.Recording.Storage;

/// <summary>A sample on its way to the disk. A live one was sent as it was measured.</summary>
internal sealed record Incoming(string Rig, SampleRecord Sample, bool IsLive, Arrival Arrival);

/// <summary>What a batch did for one boot of one rig, once it is on disk.</summary>
internal sealed record Stored(string Rig, int Boot, long Ack, bool FilledGap);

/// <summary>Stores samples, each once, a batch to a transaction. Use it from one thread.</summary>
internal sealed class SampleWriter : IDisposable
{
    private const int MostUndated = 2000;

    private readonly SqliteConnection connection;
    private readonly sqlite3_stmt insert;
    private readonly Dictionary<(string Rig, bool Simulated), long> histories = [];
    private readonly Dictionary<(long History, int Boot), BootLog> boots = [];
    private readonly List<Incoming> undated = [];

    public SampleWriter(Database database)
    {
        connection = database.Connect();

        // An ack promises that the sample would survive a power cut.
        connection.Execute("PRAGMA synchronous = FULL");
        insert = SampleRows.PrepareInsert(connection);
    }

    /// <summary>For tests that limit the file's size, which SQLite does for one connection.</summary>
    public SqliteConnection Connection => connection;

    /// <exception cref="SqliteException">Nothing of the batch was stored.</exception>
    public List<Stored> Write(IEnumerable<Incoming> batch)
    {
        var work = new Work();
        if (boots.Count > 4 * Limits.Rigs)
            boots.Clear();
        try
        {
            connection.Execute("BEGIN IMMEDIATE");
            foreach (Incoming incoming in batch)
                Add(incoming, work);
            foreach (BootLog boot in work.Boots.Keys)
                boot.Save(connection);
            foreach (((long history, long bucket), Extremes extremes) in work.Extremes)
                connection.Execute(
                    "REPLACE INTO extremes VALUES (?1, ?2, ?3, ?4)",
                    history,
                    bucket,
                    extremes.Count,
                    extremes.Pack()
                );
            connection.Execute("COMMIT");
            return [.. work.Boots.Select(touched => touched.Value with { Ack = touched.Key.Ack })];
        }
        catch (SqliteException)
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

    private void Add(Incoming incoming, Work work)
    {
        SampleRecord sample = incoming.Sample;
        bool simulated = sample.Simulated == true;
        long history = HistoryOf(incoming.Rig, simulated);
        BootLog boot = BootOf(history, sample.Boot);
        bool isFirst = boot.IsEmpty;
        if (isFirst && !incoming.IsLive)
        {
            KeepUndated(incoming);
            return;
        }

        if (isFirst)
            sample.Time = simulated ? FirstSimulatedTime(incoming, history) : incoming.Arrival.Wall;
        bool added = boot.Add(sample, incoming.IsLive && !simulated ? incoming.Arrival : null);
        bool filledGap = (added && !incoming.IsLive) || work.Boots.GetValueOrDefault(boot)?.FilledGap == true;
        work.Boots[boot] = new Stored(incoming.Rig, sample.Boot, Sample.BeforeFirst, filledGap);
        if (added)
        {
            Extremes extremes = ExtremesFor(history, Extremes.BucketOf(sample.Time), work);
            extremes.Add(sample, SampleRows.Insert(connection, insert, history, sample));
        }

        if (isFirst)
            AddUndatedOf(incoming, work);
    }

    private long HistoryOf(string rig, bool simulated)
    {
        if (!histories.TryGetValue((rig, simulated), out long history))
            histories[(rig, simulated)] = history = History.IdOf(connection, rig, simulated);
        return history;
    }

    private BootLog BootOf(long history, int number)
    {
        if (!boots.TryGetValue((history, number), out BootLog? boot))
            boots[(history, number)] = boot = new BootLog(connection, history, number);
        return boot;
    }

    // Only a live sample can say when its boot began.
    private void KeepUndated(Incoming incoming)
    {
        if (undated.Count == MostUndated)
            undated.RemoveAt(0);
        undated.Add(incoming);
    }

    private void AddUndatedOf(Incoming first, Work work)
    {
        List<Incoming> dated = undated.FindAll(waiting =>
            waiting.Rig == first.Rig && waiting.Sample.Boot == first.Sample.Boot
        );
        undated.RemoveAll(dated.Contains);
        foreach (Incoming waiting in dated)
            Add(waiting, work);
    }

    // A sped-up rig's history may already reach into the future, and a new boot must follow it.
    private long FirstSimulatedTime(Incoming incoming, long history) =>
        Math.Max(incoming.Arrival.Wall, EndOf(history) + 1 + (long)(incoming.Sample.Uptime * 1000));

    private long EndOf(long history) =>
        connection
            .Query(
                "SELECT time FROM samples WHERE history = ?1 ORDER BY time DESC LIMIT 1",
                row => row.GetInt64(0),
                history
            )
            .FirstOrDefault();

    private Extremes ExtremesFor(long history, long bucket, Work work)
    {
        if (work.Extremes.TryGetValue((history, bucket), out Extremes? extremes))
            return extremes;
        return work.Extremes[(history, bucket)] = connection
            .Query(
                "SELECT count, packed FROM extremes WHERE history = ?1 AND bucket = ?2",
                row => Extremes.Unpack(row.GetInt64(0), (byte[])row[1]),
                history,
                bucket
            )
            .FirstOrDefault()
            ?? new Extremes();
    }

    /// <summary>What one transaction has changed, and must write before it commits.</summary>
    private sealed class Work
    {
        public Dictionary<BootLog, Stored> Boots { get; } = [];

        public Dictionary<(long History, long Bucket), Extremes> Extremes { get; } = [];
    }
}
