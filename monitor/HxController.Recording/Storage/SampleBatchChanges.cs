using HxController.Recording.Samples;
using Microsoft.Data.Sqlite;

namespace HxController.Recording.Storage;

/// <summary>What a batch did for one boot of one rig, once it is on disk.</summary>
internal sealed record SampleAcknowledgement(string Rig, int Boot, long Ack, bool FilledGap);

/// <summary>
/// What a transaction's samples have changed besides their own rows, to be written before it commits.
/// </summary>
internal sealed class SampleBatchChanges(SqliteConnection connection)
{
    private readonly Dictionary<StoredSequenceIndex, SampleAcknowledgement> boots = [];
    private readonly Dictionary<long, Dictionary<long, MinMaxBucket>> buckets = [];
    private readonly Dictionary<(string Rig, string Fault), SampleRecord> latestFaults = [];

    public List<SampleAcknowledgement> Acks =>
        [.. boots.Select(touched => touched.Value with { Ack = touched.Key.Ack })];

    public void NoteBoot(StoredSequenceIndex boot, IncomingSample incoming, bool filledGap)
    {
        if (!boots.TryGetValue(boot, out SampleAcknowledgement? noted) || (filledGap && !noted.FilledGap))
            boots[boot] = new SampleAcknowledgement(incoming.Rig, incoming.Sample.Boot, Sample.BeforeFirst, filledGap);
    }

    public void Forget(StoredSequenceIndex boot) => boots.Remove(boot);

    public void NoteRow(long history, IncomingSample incoming, long rowId)
    {
        SampleRecord sample = incoming.Sample;
        ExtremesOf(history, MinMaxBucket.BucketOf(sample.Time)).Add(sample, rowId);
        foreach (string fault in sample.Faults ?? [])
            if (!latestFaults.TryGetValue((incoming.Rig, fault), out SampleRecord? other) || other.Time <= sample.Time)
                latestFaults[(incoming.Rig, fault)] = sample;
    }

    public void Save()
    {
        foreach (StoredSequenceIndex boot in boots.Keys)
            boot.Save(connection);
        foreach ((long history, Dictionary<long, MinMaxBucket> changed) in buckets)
            new MinMaxPyramid(connection, history).Write(changed);

        // In the samples' own transaction, so that no fault is acknowledged to a rig and then never raises its alarm.
        const string SaveFault = """
            INSERT INTO sightings VALUES (?1, ?2, ?3, ?4)
            ON CONFLICT DO UPDATE SET boot = ?3, seq = ?4 WHERE boot != ?3 OR seq < ?4
            """;
        foreach (((string rig, string fault), SampleRecord sample) in latestFaults)
            connection.Execute(SaveFault, rig, fault, sample.Boot, sample.Seq);

        buckets.Clear();
        latestFaults.Clear();
    }

    private MinMaxBucket ExtremesOf(long history, long bucket)
    {
        if (!buckets.TryGetValue(history, out Dictionary<long, MinMaxBucket>? changed))
            buckets[history] = changed = [];
        if (!changed.TryGetValue(bucket, out MinMaxBucket? extremes))
            changed[bucket] = extremes = new MinMaxPyramid(connection, history).Read(bucket);
        return extremes;
    }
}
