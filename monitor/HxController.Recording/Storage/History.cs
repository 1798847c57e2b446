using HxController.Recording.Samples;
using Microsoft.Data.Sqlite;

namespace HxController.Recording.Storage;

/// <summary>
/// The stored samples of one rig, real or simulated but never both. Times are inclusive, in milliseconds since 1970.
/// </summary>
internal sealed record History(Database Database, long Id, string Rig, bool Simulated, string? Info)
{
    public const long Earliest = -62_000_000_000_000;
    public const long Latest = 250_000_000_000_000;

    private const int MostRead = 12_000;
    private const int Groups = 200;
    private const string InRange = "FROM samples WHERE history = ?1 AND time BETWEEN ?2 AND ?3";

    public static List<History> All(Database database) =>
        database.Query("SELECT * FROM histories ORDER BY rig, simulated", row => Read(database, row));

    public static History? Find(Database database, string rig, bool simulated) =>
        database
            .Query(
                "SELECT * FROM histories WHERE rig = ?1 AND simulated = ?2",
                row => Read(database, row),
                rig,
                simulated
            )
            .FirstOrDefault();

    public static long IdOf(SqliteConnection connection, string rig, bool simulated)
    {
        connection.Execute("INSERT OR IGNORE INTO histories (rig, simulated) VALUES (?1, ?2)", rig, simulated);
        return connection
            .Query("SELECT id FROM histories WHERE rig = ?1 AND simulated = ?2", row => row.GetInt64(0), rig, simulated)
            .Single();
    }

    public SampleRecord? Last()
    {
        const string Newest = "FROM samples WHERE history = ?1 ORDER BY time DESC, boot DESC, seq DESC LIMIT 1";
        return Database.Query($"SELECT {SampleRows.Columns} {Newest}", SampleRows.Read, Id).FirstOrDefault();
    }

    /// <summary>To within the five minutes at each end.</summary>
    public long RoughCount(long from, long to) =>
        Database.Query(
            "SELECT total(count) FROM extremes WHERE history = ?1 AND bucket BETWEEN ?2 AND ?3",
            row => row.GetInt64(0),
            Id,
            Extremes.BucketOf(from),
            Extremes.BucketOf(to)
        )[0];

    /// <summary>Every sample, oldest first, in constant memory.</summary>
    public IEnumerable<SampleRecord> Stream(long from, long to)
    {
        using SqliteConnection connection = Database.Connect();
        string query = $"SELECT {SampleRows.Columns} {InRange} ORDER BY time, boot, seq";
        foreach (SampleRecord sample in connection.Query(query, SampleRows.Read, Id, from, to))
            yield return sample;
    }

    /// <summary>At most this many real samples, oldest first, with the extremes kept.</summary>
    public List<SampleRecord> Plot(long from, long to, int points) =>
        Decimator.Choose(
            RoughCount(from, to) <= Math.Max(MostRead, 2L * points) ? [.. Stream(from, to)] : Candidates(from, to),
            points
        );

    /// <summary>The times after which samples are missing: an outage, or a restart.</summary>
    public List<long> GapsAfter(long from, long to) =>
        Database.Query(
            "SELECT lastTime FROM spans WHERE history = ?1 AND lastTime BETWEEN ?2 AND ?3 ORDER BY lastTime",
            row => row.GetInt64(0),
            Id,
            from,
            to
        );

    /// <summary>Deletes whole five-minute stretches that end by this time, and gives the number of samples.</summary>
    public int DeleteBefore(long time)
    {
        long bucket = Extremes.BucketOf(time);
        using SqliteConnection connection = Database.Connect();
        using SqliteTransaction transaction = connection.BeginTransaction();
        int deleted = connection.Execute(
            "DELETE FROM samples WHERE history = ?1 AND time < ?2",
            Id,
            bucket * Extremes.BucketMilliseconds
        );
        connection.Execute("DELETE FROM extremes WHERE history = ?1 AND bucket < ?2", Id, bucket);
        connection.Execute(
            "DELETE FROM spans WHERE history = ?1 AND lastTime < ?2",
            Id,
            bucket * Extremes.BucketMilliseconds
        );
        transaction.Commit();
        return deleted;
    }

    private static History Read(Database database, SqliteDataReader row) =>
        new(database, row.GetInt64(0), row.GetString(1), row.GetBoolean(2), row.TextOrNull(3));

    // Both ends in full, and between them only the rows that hold some field's extreme in one of a few hundred groups.
    private List<SampleRecord> Candidates(long from, long to)
    {
        using SqliteConnection connection = Database.Connect();
        (long first, long last) = connection
            .Query(
                "SELECT min(bucket), max(bucket) FROM extremes WHERE history = ?1 AND bucket BETWEEN ?2 AND ?3",
                row => (row.GetInt64(0), row.GetInt64(1)),
                Id,
                Extremes.BucketOf(from),
                Extremes.BucketOf(to)
            )
            .Single();
        if (last - first < 2)
            return [.. Stream(from, to)];

        return
        [
            .. Stream(from, (first + 1) * Extremes.BucketMilliseconds - 1),
            .. Rows(connection, ExtremeRowsBetween(connection, first, last)),
            .. Stream(last * Extremes.BucketMilliseconds, to),
        ];
    }

    private IEnumerable<long> ExtremeRowsBetween(SqliteConnection connection, long firstBucket, long lastBucket)
    {
        IEnumerable<(long, Extremes)> buckets = connection.Query(
            "SELECT bucket, count, packed FROM extremes WHERE history = ?1 AND bucket > ?2 AND bucket < ?3",
            row => (row.GetInt64(0), Extremes.Unpack(row.GetInt64(1), (byte[])row[2])),
            Id,
            firstBucket,
            lastBucket
        );
        Extremes[] groups = [.. Enumerable.Range(0, Groups).Select(_ => new Extremes())];
        foreach ((long bucket, Extremes extremes) in buckets)
            groups[(bucket - firstBucket) * Groups / (lastBucket - firstBucket)].Add(extremes);
        return groups.SelectMany(group => group.RowIds).Distinct();
    }

    private static IEnumerable<SampleRecord> Rows(SqliteConnection connection, IEnumerable<long> ids)
    {
        string query = $"SELECT {SampleRows.Columns} FROM samples WHERE id IN (SELECT value FROM json_each(?1))";
        IEnumerable<SampleRecord> samples = connection.Query(query, SampleRows.Read, $"[{string.Join(',', ids)}]");
        return samples.OrderBy(sample => (sample.Time, sample.Seq));
    }
}
