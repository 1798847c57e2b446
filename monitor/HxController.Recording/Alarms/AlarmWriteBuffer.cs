using HxController.Recording.Storage;
using Microsoft.Data.Sqlite;

namespace HxController.Recording.Alarms;

/// <summary>
/// Writes the alarms' changes in one transaction, or keeps them until it can. An alarm matters most when things are
/// going wrong, so a full disk must neither silence it nor lose it.
/// </summary>
internal sealed class AlarmWriteBuffer(Database database, TextWriter messages)
{
    private readonly Dictionary<object, SqlStatement> unwritten = [];
    private readonly DeduplicatingLogger log = new(messages);

    /// <summary>Held while writes that belong together are being put.</summary>
    public Lock TransactionLock { get; } = new();

    /// <summary>It takes the place of any statement that is still waiting for the same row.</summary>
    public void Put(object row, string sql, params object?[] values)
    {
        lock (unwritten)
            unwritten[row] = new SqlStatement(sql, values);
    }

    public void Flush()
    {
        using Lock.Scope scope = TransactionLock.EnterScope();
        List<KeyValuePair<object, SqlStatement>> batch;
        lock (unwritten)
            batch = [.. unwritten];
        if (batch.Count == 0 || !TryWrite(batch.Select(entry => entry.Value)))
            return;

        lock (unwritten)
        {
            foreach ((object row, SqlStatement written) in batch)
                if (unwritten[row] == written)
                    unwritten.Remove(row);
        }
    }

    private bool TryWrite(IEnumerable<SqlStatement> statements)
    {
        try
        {
            using SqliteConnection connection = database.Connect();
            using SqliteTransaction transaction = connection.BeginTransaction();
            foreach (SqlStatement statement in statements)
                connection.Execute(statement.Sql, statement.Values);
            transaction.Commit();
            return true;
        }
        catch (SqliteException problem)
        {
            log.WriteLine("Alarms are kept in memory for now. " + Database.Explain(problem));
            return false;
        }
    }

    private sealed record SqlStatement(string Sql, object?[] Values);
}
