using HxController.Recording.Samples;
using Microsoft.Data.Sqlite;

namespace HxController.Recording.Storage;

/// <summary>What a batch did for one boot of one rig, once it is on disk.</summary>
internal sealed record Stored(string Rig, int Boot, long Ack, bool FilledGap);

/// <summary>What a transaction's samples have changed besides their own rows, to be written before it commits.</summary>
internal sealed class BatchChanges(SqliteConnection connection)
{
    private readonly Dictionary<BootLog, Stored> boots = [];
    private readonly Dictionary<long, Dictionary<long, Extremes>> buckets = [];
    private readonly Dictionary<(string Rig, string Fault), SampleRecord> sightings = [];

    public List<Stored> Acks => [.. boots.Select(touched => touched.Value with { Ack = touched.Key.Ack })];

    public void NoteBoot(BootLog boot, Incoming incoming, bool filledGap)
    {
        if (!boots.TryGetValue(boot, out Stored? noted) || (filledGap && !noted.FilledGap))
            boots[boot] = new Stored(incoming.Rig, incoming.Sample.Boot, Sample.BeforeFirst, filledGap);
    }

    public void Forget(BootLog boot) => boots.Remove(boot);

    public void NoteRow(long history, Incoming incoming, long rowId)
    {
        SampleRecord sample = incoming.Sample;
        ExtremesOf(history, Extremes.BucketOf(sample.Time)).Add(sample, rowId);
        foreach (string fault in sample.Faults ?? [])
            if (!sightings.TryGetValue((incoming.Rig, fault), out SampleRecord? other) || other.Time <= sample.Time)
                sightings[(incoming.Rig, fault)] = sample;
    }

    public void Save()
    {
        foreach (BootLog boot in boots.Keys)
            boot.Save(connection);
        foreach ((long history, Dictionary<long, Extremes> changed) in buckets)
            new Summaries(connection, history).Write(changed);

        // In the samples' own transaction, so that no fault is acknowledged to a rig and then never raises its alarm.
        const string Sight = """
            INSERT INTO sightings VALUES (?1, ?2, ?3, ?4)
            ON CONFLICT DO UPDATE SET boot = ?3, seq = ?4 WHERE boot != ?3 OR seq < ?4
            """;
        foreach (((string rig, string fault), SampleRecord sample) in sightings)
            connection.Execute(Sight, rig, fault, sample.Boot, sample.Seq);

        buckets.Clear();
        sightings.Clear();
    }

    private Extremes ExtremesOf(long history, long bucket)
    {
        if (!buckets.TryGetValue(history, out Dictionary<long, Extremes>? changed))
            buckets[history] = changed = [];
        if (!changed.TryGetValue(bucket, out Extremes? extremes))
            changed[bucket] = extremes = new Summaries(connection, history).Read(bucket);
        return extremes;
    }
}
