using Microsoft.Data.Sqlite;

namespace HxController.Recording.Storage;

/// <summary>
/// The database's format. It is spelled out, so that a new sample field cannot change it without a new version.
/// </summary>
internal static class Schema
{
    /// <summary>Each version after the first adds these columns to the samples. A released entry never changes.</summary>
    private static readonly string[][] AddedColumns =
    [
        ["tickTime", "freeHeap", "wildReadings"],
    ];

    public static int Version => 1 + AddedColumns.Length;

    /// <summary>All or nothing, and quick at any size: no row is rewritten.</summary>
    public static void Upgrade(SqliteConnection connection, long from)
    {
        using SqliteTransaction transaction = connection.BeginTransaction();
        foreach (string column in AddedSince(from))
            connection.Execute($"ALTER TABLE samples ADD COLUMN {column} REAL");
        connection.Execute($"PRAGMA user_version = {Version}");
        transaction.Commit();
    }

    /// <summary>Lets one connection read an older log as if it had been upgraded, with no change to the file.</summary>
    public static void Emulate(SqliteConnection connection, long from)
    {
        string missing = string.Concat(AddedSince(from).Select(column => $", NULL AS {column}"));
        connection.Execute($"CREATE TEMP VIEW IF NOT EXISTS samples AS SELECT *{missing} FROM main.samples");
    }

    /// <summary>Makes version 1, which <see cref="Upgrade"/> then brings up to date as it does any other.</summary>
    public static void CreateFirst(SqliteConnection connection) =>
        connection.Execute(
            """
            PRAGMA journal_mode = WAL;
            BEGIN;
            CREATE TABLE histories (id INTEGER PRIMARY KEY, rig TEXT NOT NULL, simulated INTEGER NOT NULL,
                info TEXT, UNIQUE (rig, simulated));
            CREATE TABLE samples (
                id INTEGER PRIMARY KEY, history INTEGER NOT NULL, time INTEGER NOT NULL, boot INTEGER NOT NULL,
                seq INTEGER NOT NULL, uptime REAL NOT NULL,
                simulated INTEGER, steady INTEGER, flowsEstimated INTEGER, faults TEXT,
                arrangement TEXT, mode TEXT, outlet TEXT, pump TEXT, controller TEXT, unknownReason TEXT,
                hotIn REAL, hotOut REAL, coldIn REAL, coldOut REAL, hotFlow REAL, coldFlow REAL, hotPump REAL,
                coldPump REAL, target REAL,
                pTerm REAL, iTerm REAL, dTerm REAL, reachLow REAL, reachHigh REAL, uaFactor REAL, fouling REAL,
                autotuneProgress REAL,
                hotHeatRate REAL, coldHeatRate REAL, heatRate REAL, imbalance REAL, lmtd REAL, cr REAL,
                effectiveness REAL, ntu REAL, ua REAL);
            CREATE UNIQUE INDEX samples_by_time ON samples (history, time, boot, seq);
            CREATE TABLE spans (
                history INTEGER NOT NULL, boot INTEGER NOT NULL, firstSeq INTEGER NOT NULL, lastSeq INTEGER NOT NULL,
                firstUptime REAL NOT NULL, lastUptime REAL NOT NULL, firstTime INTEGER NOT NULL,
                lastTime INTEGER NOT NULL,
                PRIMARY KEY (history, boot, firstSeq)) WITHOUT ROWID;
            CREATE TABLE extremes (history INTEGER NOT NULL, bucket INTEGER NOT NULL, count INTEGER NOT NULL,
                packed BLOB NOT NULL, PRIMARY KEY (history, bucket));
            CREATE TABLE commands (id INTEGER PRIMARY KEY, rig TEXT NOT NULL, time INTEGER NOT NULL,
                command TEXT NOT NULL, result TEXT NOT NULL);
            CREATE INDEX commands_by_rig ON commands (rig, id);
            CREATE TABLE alarms (id INTEGER PRIMARY KEY, rig TEXT NOT NULL, kind TEXT NOT NULL, text TEXT NOT NULL,
                raised INTEGER NOT NULL, acknowledged INTEGER);
            CREATE TABLE runs (id INTEGER PRIMARY KEY, name TEXT NOT NULL, notes TEXT NOT NULL,
                time INTEGER NOT NULL, document TEXT NOT NULL);
            PRAGMA user_version = 1;
            COMMIT;
            """
        );

    private static IEnumerable<string> AddedSince(long version) =>
        AddedColumns.Skip((int)version - 1).SelectMany(columns => columns);
}
