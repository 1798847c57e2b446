using System.Text.Json;
using HxController.Recording.Samples;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace HxController.Recording.Storage;

/// <summary>
/// The stored samples of one rig, real or simulated but never both. Times are inclusive, in milliseconds since 1970.
/// </summary>
internal sealed record SampleHistory(Database Database, long Id, string Rig, bool Simulated, string? Info)
{
    public const long Earliest = -62_000_000_000_000;
    public const long Latest = 250_000_000_000_000;

    private const int MostRead = 12_000;
    private const int LeastColumns = 200;
    private const int MostColumns = 2000;
    private const string Counts = "FROM extremes WHERE history = ?1 AND bucket BETWEEN ?2 AND ?3";

    /// <summary>The last to send to it was <c>hxctl replay</c>.</summary>
    public bool IsReplay => Simulated && Info != null && JsonElement.Parse(Info).TryGetProperty("replay", out _);

    public static List<SampleHistory> All(Database database) =>
        database.Query("SELECT * FROM histories ORDER BY rig, simulated", row => Read(database, row));

    public static SampleHistory? Find(Database database, string rig, bool simulated) =>
        database
            .Query(
                "SELECT * FROM histories WHERE rig = ?1 AND simulated = ?2",
                row => Read(database, row),
                rig,
                simulated
            )
            .FirstOrDefault();

    /// <summary>The id of the sample that was stored last, of any rig.</summary>
    public static long NewestRow(Database database) =>
        database.Query("SELECT max(id) FROM samples", row => row.IntegerOrNull(0))[0] ?? 0;

    public static long IdOf(SqliteConnection connection, string rig, bool simulated)
    {
        connection.Execute("INSERT OR IGNORE INTO histories (rig, simulated) VALUES (?1, ?2)", rig, simulated);
        return connection
            .Query("SELECT id FROM histories WHERE rig = ?1 AND simulated = ?2", row => row.GetInt64(0), rig, simulated)
            .Single();
    }

    public SampleRecord? Last(long until = Latest)
    {
        const string Newest = "history = ?1 AND time <= ?2 ORDER BY time DESC, boot DESC, seq DESC LIMIT 1";
        using SqliteConnection connection = Database.Connect();
        return SampleTable.WithIds(connection, Newest, Id, until).FirstOrDefault().Sample;
    }

    /// <summary>To within the five minutes at each end.</summary>
    public long RoughCount(long from, long to) =>
        Database.Query(
            $"SELECT total(count) {Counts}",
            row => row.GetInt64(0),
            Id,
            MinMaxBucket.BucketOf(from),
            MinMaxBucket.BucketOf(to)
        )[0];

    /// <summary>Every sample, oldest first, in constant memory.</summary>
    public IEnumerable<SampleRecord> Stream(long from, long to)
    {
        using SqliteConnection connection = Database.Connect();
        foreach ((_, SampleRecord sample) in SampleTable.Between(connection, Id, from, to))
            yield return sample;
    }

    /// <summary>In the order of their storing, which no change of the clock disturbs.</summary>
    public List<(long Id, SampleRecord Sample)> StoredAfter(long id, int most)
    {
        // The plus keeps SQLite from taking the index by time.
        using SqliteConnection connection = Database.Connect();
        return [.. SampleTable.WithIds(connection, "id > ?1 AND +history = ?2 ORDER BY id LIMIT ?3", id, Id, most)];
    }

    /// <summary>At most this many real samples, oldest first, with the extremes kept.</summary>
    public List<SampleRecord> Plot(long from, long to, int points) =>
        (HoldsMoreThan(Math.Max(MostRead, 2L * points), from, to) ? FromSummaries(from, to, points) : null)
        ?? PlotDecimator.Choose([.. Stream(from, to)], points);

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
        long bucket = MinMaxBucket.BucketOf(time);
        using SqliteConnection connection = Database.Connect();
        using SqliteTransaction transaction = connection.BeginTransaction();
        int deleted = connection.Execute(
            "DELETE FROM samples WHERE history = ?1 AND time < ?2",
            Id,
            MinMaxBucket.StartOf(bucket)
        );
        new MinMaxPyramid(connection, Id).DeleteBefore(bucket);
        connection.Execute("DELETE FROM spans WHERE history = ?1 AND lastTime < ?2", Id, MinMaxBucket.StartOf(bucket));
        transaction.Commit();
        return deleted;
    }

    private static SampleHistory Read(Database database, SqliteDataReader row) =>
        new(database, row.GetInt64(0), row.GetString(1), row.GetBoolean(2), row.TextOrNull(3));

    private bool HoldsMoreThan(long samples, long from, long to)
    {
        using SqliteConnection connection = Database.Connect();
        IEnumerable<long> counts = connection.Query(
            $"SELECT count {Counts}",
            row => row.GetInt64(0),
            Id,
            MinMaxBucket.BucketOf(from),
            MinMaxBucket.BucketOf(to)
        );
        return counts.Any(count => (samples -= count) < 0);
    }

    // Null where the range has no whole bucket. Those at its ends are read in full, since it may cut them.
    private List<SampleRecord>? FromSummaries(long from, long to, int points)
    {
        using SqliteConnection connection = Database.Connect();
        using SqliteTransaction snapshot = connection.BeginTransaction(deferred: true);
        var summaries = new MinMaxPyramid(connection, Id);
        if (
            summaries.Occupied(MinMaxBucket.BucketOf(from), MinMaxBucket.BucketOf(to)) is not var (first, last)
            || last - first < 2
        )
            return null;

        var columns = new MinMaxBucket?[Math.Clamp(points / 2, LeastColumns, MostColumns)];
        MinMaxBucket ColumnOf(long bucket) => columns[(bucket - first) * columns.Length / (last - first + 1)] ??= new();
        foreach ((long bucket, MinMaxBucket extremes) in summaries.Cover(first + 1, last - 1, columns.Length))
            ColumnOf(bucket).Add(extremes);

        var ends = SampleTable
            .Between(connection, Id, from, MinMaxBucket.StartOf(first + 1) - 1)
            .Concat(SampleTable.Between(connection, Id, MinMaxBucket.StartOf(last), to));
        foreach ((long id, SampleRecord sample) in ends)
            ColumnOf(MinMaxBucket.BucketOf(sample.Time)).Add(sample, id);

        using sqlite3_stmt find = SampleTable.PrepareFind(connection);
        var overview = new MinMaxDecimator([.. columns.OfType<MinMaxBucket>()], id =>
            SampleTable.Find(connection, find, id)
        );
        long EndRow(string order) =>
            SampleTable
                .WithIds(
                    connection,
                    $"history = ?1 AND time BETWEEN ?2 AND ?3 ORDER BY time {order} LIMIT 1",
                    Id,
                    from,
                    to
                )
                .First()
                .Id;
        return overview.Choose(EndRow("ASC"), EndRow("DESC"), points);
    }
}
