using HxController.Recording.Storage;
using Microsoft.Data.Sqlite;

namespace HxController.Recording.Alarms;

/// <summary>Alarms in the database.</summary>
internal static class AlarmTable
{
    private const string Columns = "id, rig, kind, text, advice, raised, times, acknowledged, cleared";

    public static long LastId(Database database) =>
        database.Query("SELECT max(id) FROM alarms", row => row.IntegerOrNull(0))[0] ?? 0;

    /// <summary>Those that are not yet both acknowledged and over, oldest first.</summary>
    public static List<Alarm> Unfinished(Database database) =>
        database.Query($"SELECT {Columns} FROM alarms WHERE acknowledged IS NULL OR cleared IS NULL ORDER BY id", Read);

    public static void Put(AlarmWriteBuffer writeBuffer, Alarm alarm) =>
        writeBuffer.Put(
            ("alarm", alarm.Id),
            $"REPLACE INTO alarms ({Columns}) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)",
            alarm.Id,
            alarm.Condition.Rig,
            alarm.Condition.Kind,
            alarm.Condition.Text,
            alarm.Condition.Advice,
            alarm.Raised,
            alarm.Times,
            alarm.Acknowledged,
            alarm.Cleared
        );

    private static Alarm Read(SqliteDataReader row)
    {
        var condition = new AlarmCondition(row.GetString(1), row.GetString(2), row.GetString(3), row.GetString(4));
        return new Alarm(row.GetInt64(0), condition, row.GetInt64(5))
        {
            Times = row.GetInt32(6),
            Acknowledged = row.IntegerOrNull(7),
            Cleared = row.IntegerOrNull(8),
            Active = row.IsDBNull(8),
        };
    }
}
