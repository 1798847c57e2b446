using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace HxController.Recording.Storage;

/// <summary>Statements whose values are always bound, as ?1, ?2 and so on.</summary>
internal static class SqliteExtensions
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

    public static long? IntegerOrNull(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetInt64(column);

    /// <summary>For a statement that runs too often to be prepared each time.</summary>
    public static sqlite3_stmt PrepareRaw(this SqliteConnection connection, string sql)
    {
        int result = raw.sqlite3_prepare_v2(connection.Handle, sql, out sqlite3_stmt statement);
        SqliteException.ThrowExceptionForRC(result, connection.Handle);
        return statement;
    }

    private static SqliteCommand Prepare(this SqliteConnection connection, string sql, object?[] values)
    {
        SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        for (int i = 0; i < values.Length; i++)
            command.Parameters.AddWithValue($"?{i + 1}", values[i] ?? DBNull.Value);
        return command;
    }
}
