using System.Text.Json;
using HxController.Monitor.Samples;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace HxController.Monitor.Storage;

/// <summary>A sample as a row. It binds through the raw API, since binding forty parameters by name costs more than the insert.</summary>
internal static class SampleRows
{
    private const int FirstText = 8;

    public static readonly string Columns =
        $"time, boot, seq, uptime, simulated, steady, flowsEstimated, faults, {string.Join(", ", SampleRecord.TextNames)}, {string.Join(", ", Fields.Names)}";

    private static readonly int FirstNumber = FirstText + SampleRecord.TextNames.Length;

    public static sqlite3_stmt PrepareInsert(SqliteConnection connection)
    {
        string sql =
            $"INSERT INTO samples ({Columns}, history) VALUES (?{string.Concat(Enumerable.Repeat(", ?", FirstNumber + Fields.Count))})";
        SqliteException.ThrowExceptionForRC(
            raw.sqlite3_prepare_v2(connection.Handle, sql, out sqlite3_stmt statement),
            connection.Handle
        );
        return statement;
    }

    /// <summary>Gives the new row's id.</summary>
    public static long Insert(SqliteConnection connection, sqlite3_stmt insert, long history, SampleRecord sample)
    {
        raw.sqlite3_clear_bindings(insert);
        raw.sqlite3_bind_int64(insert, 1, sample.Time);
        raw.sqlite3_bind_int64(insert, 2, sample.Boot);
        raw.sqlite3_bind_int64(insert, 3, sample.Seq);
        raw.sqlite3_bind_double(insert, 4, sample.Uptime);
        BindFlag(insert, 5, sample.Simulated);
        BindFlag(insert, 6, sample.Steady);
        BindFlag(insert, 7, sample.FlowsEstimated);
        if (sample.Faults is { } faults)
            raw.sqlite3_bind_text(insert, 8, faults.Length == 0 ? "[]" : JsonSerializer.Serialize(faults));
        for (int i = 0; i < sample.Texts.Length; i++)
            if (sample.Texts[i] is { } text)
                raw.sqlite3_bind_text(insert, FirstText + 1 + i, text);
        for (int i = 0; i < Fields.Count; i++)
            if (sample.Numbers[i] is { } number)
                raw.sqlite3_bind_double(insert, FirstNumber + 1 + i, number);
        raw.sqlite3_bind_int64(insert, FirstNumber + Fields.Count + 1, history);

        raw.sqlite3_step(insert);
        SqliteException.ThrowExceptionForRC(raw.sqlite3_reset(insert), connection.Handle);
        return raw.sqlite3_last_insert_rowid(connection.Handle);
    }

    public static SampleRecord Read(SqliteDataReader reader)
    {
        sqlite3_stmt row = reader.Handle!;
        var sample = new SampleRecord
        {
            Time = raw.sqlite3_column_int64(row, 0),
            Boot = raw.sqlite3_column_int(row, 1),
            Seq = raw.sqlite3_column_int64(row, 2),
            Uptime = raw.sqlite3_column_double(row, 3),
            Simulated = Flag(row, 4),
            Steady = Flag(row, 5),
            FlowsEstimated = Flag(row, 6),
            Faults = Text(row, 7) switch
            {
                null => null,
                "[]" => [],
                var list => JsonSerializer.Deserialize<string[]>(list),
            },
        };
        for (int i = 0; i < sample.Texts.Length; i++)
            sample.Texts[i] = Text(row, FirstText + i);
        for (int i = 0; i < Fields.Count; i++)
        {
            double number = raw.sqlite3_column_double(row, FirstNumber + i);
            if (number != 0 || raw.sqlite3_column_type(row, FirstNumber + i) != raw.SQLITE_NULL)
                sample.Numbers[i] = number;
        }

        return sample;
    }

    private static void BindFlag(sqlite3_stmt insert, int index, bool? flag)
    {
        if (flag is { } value)
            raw.sqlite3_bind_int(insert, index, value ? 1 : 0);
    }

    private static bool? Flag(sqlite3_stmt row, int column) =>
        raw.sqlite3_column_type(row, column) == raw.SQLITE_NULL ? null : raw.sqlite3_column_int(row, column) != 0;

    private static string? Text(sqlite3_stmt row, int column) => raw.sqlite3_column_text(row, column).utf8_to_string();
}
