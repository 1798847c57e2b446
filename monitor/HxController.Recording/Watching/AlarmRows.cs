using HxController.Recording.Storage;
using Microsoft.Data.Sqlite;

namespace HxController.Recording.Watching;

/// <summary>Alarms in the database.</summary>
internal static class AlarmRows
{
    private const string Columns = "id, rig, kind, text, advice, raised, times, acknowledged, cleared";

    public static long LastId(Database database) =>
        database.Query("SELECT max(id) FROM alarms", row => row.WholeOrNull(0))[0] ?? 0;

    /// <summary>Those that are not yet both acknowledged and over, oldest first.</summary>
    public static List<Alarm> Unfinished(Database database) =>
        database.Query($"SELECT {Columns} FROM alarms WHERE acknowledged IS NULL OR cleared IS NULL ORDER BY id", Read);

    public static void Put(Ledger ledger, Alarm alarm) =>
        ledger.Put(
            ("alarm", alarm.Id),
            $"REPLACE INTO alarms ({Columns}) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)",
            alarm.Id,
            alarm.Trouble.Rig,
            alarm.Trouble.Kind,
            alarm.Trouble.Text,
            alarm.Trouble.Advice,
            alarm.Raised,
            alarm.Times,
            alarm.Acknowledged,
            alarm.Cleared
        );

    private static Alarm Read(SqliteDataReader row)
    {
        var trouble = new Trouble(row.GetString(1), row.GetString(2), row.GetString(3), row.GetString(4));
        return new Alarm(row.GetInt64(0), trouble, row.GetInt64(5))
        {
            Times = row.GetInt32(6),
            Acknowledged = row.WholeOrNull(7),
            Cleared = row.WholeOrNull(8),
            Active = row.IsDBNull(8),
        };
    }
}
