using Microsoft.Data.Sqlite;

namespace HxController.Recording.Storage;

/// <summary>Moves the samples that were stored before two boards were found to share a name.</summary>
internal static class MisfiledSampleMover
{
    /// <summary>Another history of the same name that holds this boot, with the times of its ends.</summary>
    public static (long History, long From, long To)? FindElsewhere(
        SqliteConnection connection,
        string rig,
        long history,
        int boot
    )
    {
        const string Query = """
            SELECT history, min(firstTime), max(lastTime) FROM histories CROSS JOIN spans ON history = id
            WHERE (rig = ?1 OR rig GLOB ?2) AND id != ?3 AND boot = ?4
                AND simulated = (SELECT simulated FROM histories WHERE id = ?3)
            GROUP BY history
            """;
        string name = RigNames.AsSent(rig);
        return connection
            .Query<(long, long, long)?>(
                Query,
                row => (row.GetInt64(0), row.GetInt64(1), row.GetInt64(2)),
                name,
                $"{name}{RigNames.DuplicateSeparator}*",
                history,
                boot
            )
            .FirstOrDefault();
    }

    public static void Move(
        SqliteConnection connection,
        int boot,
        (long History, long From, long To) source,
        long target
    )
    {
        const string Samples =
            "UPDATE samples SET history = ?1 WHERE history = ?2 AND boot = ?3 AND time BETWEEN ?4 AND ?5";
        connection.Execute(Samples, target, source.History, boot, source.From, source.To);
        connection.Execute(
            "UPDATE spans SET history = ?1 WHERE history = ?2 AND boot = ?3",
            target,
            source.History,
            boot
        );
        foreach (long history in new[] { source.History, target })
            new MinMaxPyramid(connection, history).Recount(
                MinMaxBucket.BucketOf(source.From),
                MinMaxBucket.BucketOf(source.To)
            );
    }
}
