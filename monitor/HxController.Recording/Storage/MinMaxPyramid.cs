using Microsoft.Data.Sqlite;

namespace HxController.Recording.Storage;

/// <summary>
/// One history's <see cref="MinMaxBucket"/>. Level 0 has those of each five-minute bucket, and each level above joins
/// eight of the one below. The newest bucket may be missing from those above, so that a live sample rewrites only one
/// row.
/// </summary>
internal sealed class MinMaxPyramid(SqliteConnection connection, long history)
{
    private const int TopLevel = 3;
    private const int BitsPerLevel = 3;

    /// <summary>For a log that has only level 0.</summary>
    public static void BuildAll(SqliteConnection connection, Action<double> progress)
    {
        string query = $"SELECT DISTINCT history, bucket >> {TopLevel * BitsPerLevel} FROM extremes";
        List<(long History, long Top)> parts = [.. connection.Query(query, row => (row.GetInt64(0), row.GetInt64(1)))];
        foreach ((int done, (long history, long top)) in parts.Index())
        {
            new MinMaxPyramid(connection, history).RebuildAround(top * SizeOf(TopLevel));
            progress((done + 1.0) / parts.Count);
        }
    }

    /// <summary>The first and the last bucket of a range that hold samples.</summary>
    public (long First, long Last)? Occupied(long from = long.MinValue, long to = long.MaxValue)
    {
        const string Buckets = "SELECT bucket FROM extremes WHERE history = ?1 AND bucket BETWEEN ?2 AND ?3";
        long? End(string order) =>
            connection
                .Query($"{Buckets} ORDER BY bucket {order} LIMIT 1", row => (long?)row.GetInt64(0), history, from, to)
                .FirstOrDefault();
        return (End("ASC"), End("DESC")) is ({ } first, { } last) ? (first, last) : null;
    }

    public MinMaxBucket Read(long bucket) => Rows(0, bucket, bucket).FirstOrDefault().Extremes ?? new MinMaxBucket();

    /// <summary>Stores buckets that have gained samples.</summary>
    public void Write(IReadOnlyDictionary<long, MinMaxBucket> changed)
    {
        long? wasNewest = connection
            .Query("SELECT max(bucket) FROM extremes WHERE history = ?1", row => row.IntegerOrNull(0), history)
            .Single();
        long newest = Math.Max(changed.Keys.Max(), wasNewest ?? long.MinValue);
        if (wasNewest is { } ended && ended != newest && !changed.ContainsKey(ended))
            PassUp(ended, Read(ended));

        foreach ((long bucket, MinMaxBucket extremes) in changed)
        {
            WriteBucket(bucket, extremes);
            if (bucket != newest)
                PassUp(bucket, extremes);
        }
    }

    /// <summary>Works a range of buckets out again from the samples, after some have been moved.</summary>
    public void Recount(long from, long to)
    {
        connection.Execute("DELETE FROM extremes WHERE history = ?1 AND bucket BETWEEN ?2 AND ?3", history, from, to);
        for (long bucket = from; bucket <= to; bucket++)
        {
            var extremes = new MinMaxBucket();
            long start = MinMaxBucket.StartOf(bucket);
            foreach (
                var (id, sample) in SampleTable.Between(
                    connection,
                    history,
                    start,
                    MinMaxBucket.StartOf(bucket + 1) - 1
                )
            )
                extremes.Add(sample, id);
            if (extremes.Count > 0)
                WriteBucket(bucket, extremes);
            if (bucket == to || (bucket + 1) % SizeOf(TopLevel) == 0)
                RebuildAround(bucket);
        }
    }

    public void DeleteBefore(long bucket)
    {
        connection.Execute("DELETE FROM extremes WHERE history = ?1 AND bucket < ?2", history, bucket);
        connection.Execute(
            $"DELETE FROM summaries WHERE history = ?1 AND bucket << (level * {BitsPerLevel}) < ?2",
            history,
            bucket
        );
        RebuildAround(bucket);
    }

    /// <summary>
    /// A range of buckets in as few pieces as will leave <paramref name="leastPieces"/>, each with its first bucket.
    /// The range must end before the newest bucket.
    /// </summary>
    public IEnumerable<(long Bucket, MinMaxBucket Extremes)> Cover(long from, long to, int leastPieces)
    {
        int level = TopLevel;
        while (level > 0 && (to - from + 1) / SizeOf(level) < leastPieces)
            level--;
        return CoverAt(level, from, to);
    }

    private static long SizeOf(int level) => 1L << (level * BitsPerLevel);

    private static long Above(long bucket, int level) => bucket >> (level * BitsPerLevel);

    private IEnumerable<(long Bucket, MinMaxBucket Extremes)> CoverAt(int level, long from, long to)
    {
        if (level == 0)
            return Rows(0, from, to);

        long size = SizeOf(level);
        long firstWhole = Above(from + size - 1, level);
        long lastWhole = Above(to + 1, level) - 1;
        if (firstWhole > lastWhole)
            return CoverAt(level - 1, from, to);
        return CoverAt(level - 1, from, firstWhole * size - 1)
            .Concat(Rows(level, firstWhole, lastWhole).Select(row => (row.Bucket * size, row.Extremes)))
            .Concat(CoverAt(level - 1, (lastWhole + 1) * size, to));
    }

    private IEnumerable<(long Bucket, MinMaxBucket Extremes)> Rows(int level, long from, long to)
    {
        string source = level == 0 ? "count FROM extremes WHERE" : $"0 FROM summaries WHERE level = {level} AND";
        return connection.Query(
            $"SELECT bucket, packed, {source} history = ?1 AND bucket BETWEEN ?2 AND ?3",
            row => (row.GetInt64(0), MinMaxBucket.Unpack(row.GetInt64(2), (byte[])row[1])),
            history,
            from,
            to
        );
    }

    private void WriteBucket(long bucket, MinMaxBucket extremes) =>
        connection.Execute(
            "REPLACE INTO extremes VALUES (?1, ?2, ?3, ?4)",
            history,
            bucket,
            extremes.Count,
            extremes.Pack()
        );

    private void WriteAbove(int level, long bucket, MinMaxBucket extremes) =>
        connection.Execute("REPLACE INTO summaries VALUES (?1, ?2, ?3, ?4)", history, level, bucket, extremes.Pack());

    private void PassUp(long bucket, MinMaxBucket extremes)
    {
        for (int level = 1; level <= TopLevel; level++)
        {
            long above = Above(bucket, level);
            MinMaxBucket joined = Rows(level, above, above).FirstOrDefault().Extremes ?? new MinMaxBucket();
            joined.Add(extremes);
            WriteAbove(level, above, joined);
        }
    }

    // Everything under the top level's piece that holds this bucket.
    private void RebuildAround(long bucket)
    {
        long from = Above(bucket, TopLevel) * SizeOf(TopLevel);
        long to = from + SizeOf(TopLevel) - 1;
        for (int level = 1; level <= TopLevel; level++)
        {
            const string Clear = "DELETE FROM summaries WHERE history = ?1 AND level = ?2 AND bucket BETWEEN ?3 AND ?4";
            connection.Execute(Clear, history, level, Above(from, level), Above(to, level));
            var below = Rows(level - 1, Above(from, level - 1), Above(to, level - 1));
            foreach (var eight in below.ToLookup(row => Above(row.Bucket, 1), row => row.Extremes))
            {
                var joined = new MinMaxBucket();
                foreach (MinMaxBucket part in eight)
                    joined.Add(part);
                WriteAbove(level, eight.Key, joined);
            }
        }
    }
}
