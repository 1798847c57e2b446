using System.Runtime.CompilerServices;
using System.Text.Json;
using HxController.Recording.Samples;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace HxController.Recording.Storage;

/// <summary>
/// A sample as a row. It binds through the raw API, since binding forty parameters by name costs more than the insert.
/// </summary>
internal static class SampleTable
{
    // Places among the columns, which count from 0. Parameters count from 1.
    private const int Time = 0;
    private const int Boot = 1;
    private const int Seq = 2;
    private const int Uptime = 3;
    private const int Simulated = 4;
    private const int Steady = 5;
    private const int Doubtful = 6;
    private const int FlowsEstimated = 7;
    private const int FaultList = 8;
    private const int FirstText = 9;

    private static readonly int FirstNumber = FirstText + SampleRecord.TextNames.Length;

    private static readonly string Columns =
        "time, boot, seq, uptime, simulated, steady, doubtful, flowsEstimated, faults, "
        + string.Join(", ", [.. SampleRecord.TextNames, .. Fields.AllNames()]);

    public static sqlite3_stmt PrepareInsert(SqliteConnection connection)
    {
        string marks = string.Join(", ", Enumerable.Repeat("?", FirstNumber + Fields.Count + 1));
        return connection.PrepareRaw($"INSERT INTO samples ({Columns}, history) VALUES ({marks})");
    }

    /// <summary>Oldest first, each with its row id. Times are inclusive.</summary>
    public static IEnumerable<(long Id, SampleRecord Sample)> Between(
        SqliteConnection connection,
        long history,
        long from,
        long to
    ) => WithIds(connection, "history = ?1 AND time BETWEEN ?2 AND ?3 ORDER BY time, boot, seq", history, from, to);

    public static IEnumerable<(long Id, SampleRecord Sample)> WithIds(
        SqliteConnection connection,
        string condition,
        params object?[] values
    ) =>
        connection.Query(
            $"SELECT {Columns}, id FROM samples WHERE {condition}",
            row => (row.GetInt64(FirstNumber + Fields.Count), Read(row.Handle!)),
            values
        );

    public static sqlite3_stmt PrepareFind(SqliteConnection connection) =>
        connection.PrepareRaw($"SELECT {Columns} FROM samples WHERE id = ?1");

    public static SampleRecord Find(SqliteConnection connection, sqlite3_stmt find, long id)
    {
        raw.sqlite3_bind_int64(find, 1, id);
        SampleRecord? sample = raw.sqlite3_step(find) == raw.SQLITE_ROW ? Read(find) : null;
        SqliteException.ThrowExceptionForRC(raw.sqlite3_reset(find), connection.Handle);
        return sample ?? throw new SqliteException("A summary names a sample that is not there.", raw.SQLITE_CORRUPT);
    }

    /// <summary>Gives the new row's id.</summary>
    public static long Insert(SqliteConnection connection, sqlite3_stmt insert, long history, SampleRecord sample)
    {
        raw.sqlite3_clear_bindings(insert);
        raw.sqlite3_bind_int64(insert, Time + 1, sample.Time);
        raw.sqlite3_bind_int64(insert, Boot + 1, sample.Boot);
        raw.sqlite3_bind_int64(insert, Seq + 1, sample.Seq);
        raw.sqlite3_bind_double(insert, Uptime + 1, sample.Uptime);
        BindFlag(insert, Simulated + 1, sample.Simulated);
        BindFlag(insert, Steady + 1, sample.Steady);
        BindFlag(insert, Doubtful + 1, sample.Doubtful);
        BindFlag(insert, FlowsEstimated + 1, sample.FlowsEstimated);
        if (sample.Faults is { } faults)
            raw.sqlite3_bind_text(insert, FaultList + 1, faults.Length == 0 ? "[]" : JsonSerializer.Serialize(faults));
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SampleRecord Read(sqlite3_stmt row)
    {
        var sample = new SampleRecord
        {
            Time = raw.sqlite3_column_int64(row, Time),
            Boot = raw.sqlite3_column_int(row, Boot),
            Seq = raw.sqlite3_column_int64(row, Seq),
            Uptime = raw.sqlite3_column_double(row, Uptime),
            Simulated = Flag(row, Simulated),
            Steady = Flag(row, Steady),
            Doubtful = Flag(row, Doubtful),
            FlowsEstimated = Flag(row, FlowsEstimated),
            Faults = Text(row, FaultList) switch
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
