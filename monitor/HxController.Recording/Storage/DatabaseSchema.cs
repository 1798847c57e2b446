using Microsoft.Data.Sqlite;

namespace HxController.Recording.Storage;

/// <summary>
/// The database's format. It is spelled out, so that a new sample field cannot change it without a new version.
/// </summary>
internal static class DatabaseSchema
{
    private const string ThirdVersion = """
        ALTER TABLE alarms ADD COLUMN advice TEXT NOT NULL DEFAULT '';
        ALTER TABLE alarms ADD COLUMN times INTEGER NOT NULL DEFAULT 1;
        ALTER TABLE alarms ADD COLUMN cleared INTEGER;
        UPDATE alarms SET cleared = raised WHERE kind != 'offline' OR EXISTS (
            SELECT 1 FROM histories JOIN samples ON samples.history = histories.id
            WHERE histories.rig = alarms.rig AND samples.time > alarms.raised);
        CREATE TABLE sightings (rig TEXT NOT NULL, fault TEXT NOT NULL, boot INTEGER NOT NULL, seq INTEGER NOT NULL,
            PRIMARY KEY (rig, fault)) WITHOUT ROWID;
        CREATE TABLE notices (id INTEGER PRIMARY KEY, body TEXT NOT NULL);
        ALTER TABLE runs ADD COLUMN archived INTEGER NOT NULL DEFAULT 0;
        CREATE TABLE notes (id INTEGER PRIMARY KEY, history INTEGER NOT NULL, time INTEGER NOT NULL, text TEXT NOT NULL);
        CREATE TABLE summaries (history INTEGER NOT NULL, level INTEGER NOT NULL, bucket INTEGER NOT NULL,
            packed BLOB NOT NULL, PRIMARY KEY (history, level, bucket));
        """;

    /// <summary>What each version after the first adds. A released entry never changes.</summary>
    private static readonly SchemaMigration[] Migrations =
    [
        new(SampleColumns: ["tickTime REAL", "freeHeap REAL", "wildReadings REAL"]),
        new(SampleColumns: [], ThirdVersion, Fill: MinMaxPyramid.BuildAll),
        new(SampleColumns: ["doubtful INTEGER"]),
    ];

    public static int Version => 1 + Migrations.Length;

    /// <summary>All or nothing. No sample is rewritten.</summary>
    public static void Upgrade(SqliteConnection connection, long from, Action<double> progress)
    {
        using SqliteTransaction transaction = connection.BeginTransaction();
        foreach (SchemaMigration migration in Since(from))
        {
            foreach (string column in migration.SampleColumns)
                connection.Execute($"ALTER TABLE samples ADD COLUMN {column}");
            if (migration.Statements != null)
                connection.Execute(migration.Statements);
            migration.Fill?.Invoke(connection, progress);
        }

        connection.Execute($"PRAGMA user_version = {Version}");
        transaction.Commit();
    }

    /// <summary>
    /// Lets one connection read an older log's samples as if it had been upgraded, with no change to the file.
    /// </summary>
    public static void Emulate(SqliteConnection connection, long from)
    {
        IEnumerable<string> added = Since(from).SelectMany(migration => migration.SampleColumns);
        string missing = string.Concat(added.Select(column => $", NULL AS {column.Split(' ')[0]}"));
        connection.Execute($"CREATE TEMP VIEW IF NOT EXISTS samples AS SELECT *{missing} FROM main.samples");
    }

    /// <summary>Makes version 1, which <see cref="Upgrade"/> then brings up to date as it does any other.</summary>
    public static void CreateFirst(SqliteConnection connection) =>
        connection.Execute(
            """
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

    private static IEnumerable<SchemaMigration> Since(long version) => Migrations.Skip((int)version - 1);

    /// <summary>
    /// From one version to the next: new columns of samples with their types, other statements, and rows to work out.
    /// </summary>
    private sealed record SchemaMigration(
        string[] SampleColumns,
        string? Statements = null,
        Action<SqliteConnection, Action<double>>? Fill = null
    );
}
