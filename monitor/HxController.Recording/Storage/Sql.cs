using Microsoft.Data.Sqlite;

namespace HxController.Recording.Storage;

/// <summary>Statements whose values are always bound, as ?1, ?2 and so on.</summary>
internal static class Sql
{
    public static int Execute(this SqliteConnection connection, string sql, params object?[] values)
    {
        using SqliteCommand command = connection.Prepare(sql, values);
        return command.ExecuteNonQuery();
    }

    public static IEnumerable<T> Query<T>(
        this SqliteConnection connection,
        string sql,
        Func<SqliteDataReader, T> read,
        params object?[] values
    )
    {
        using SqliteCommand command = connection.Prepare(sql, values);
        using SqliteDataReader rows = command.ExecuteReader();
        while (rows.Read())
            yield return read(rows);
    }

    public static string? TextOrNull(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    private static SqliteCommand Prepare(this SqliteConnection connection, string sql, object?[] values)
    {
        SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        for (int i = 0; i < values.Length; i++)
            command.Parameters.AddWithValue($"?{i + 1}", values[i] ?? DBNull.Value);
        return command;
    }
}
