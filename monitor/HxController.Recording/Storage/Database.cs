using System.Buffers.Binary;
using HxController.Recording.Files;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace HxController.Recording.Storage;

/// <summary>The SQLite file in a data folder. One process writes it; any number may read.</summary>
internal sealed class Database : IDisposable
{
    public const string FileName = "hx.db";
    public const string LockName = "monitor.lock";

    // SQLite's file header: its length, and where it keeps user_version.
    private const int HeaderBytes = 100;
    private const int VersionAt = 60;

    // EROFS, on Linux and macOS.
    private const int ReadOnlyFileSystem = 30;

    private readonly string connectionString;
    private readonly FileStream? folderLock;
    private long version = DatabaseSchema.Version;

    // Where a log on read-only media had to be copied to be read.
    private DirectoryInfo? scratch;

    private Database(string folder, FileStream? folderLock, string? source = null)
    {
        this.folderLock = folderLock;
        Folder = folder;
        connectionString = new SqliteConnectionStringBuilder
        {
            DataSource = source ?? Path.Combine(folder, FileName),
            Mode = folderLock == null ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWriteCreate,
            DefaultTimeout = 10,
        }.ToString();
    }

    public string Folder { get; }

    /// <param name="folder">It is made if it is missing.</param>
    /// <param name="messages">Told how an upgrade of an older log is getting on.</param>
    public static Database OpenToWrite(string folder, TextWriter? messages = null)
    {
        if (File.Exists(folder))
            throw new BadInputException($"{folder} is a file, not a data folder.");
        CheckHeader(folder);
        Directory.CreateDirectory(folder);
        return Checked(new Database(folder, LockFolder(folder)), messages);
    }

    public static Database OpenToRead(string folder)
    {
        if (!File.Exists(Path.Combine(folder, FileName)))
            throw new BadInputException(
                $"There is no log in {folder}. Name the folder with --data; the demo's is {UserPaths.DemoFolder}."
            );
        CheckHeader(folder);
        try
        {
            return Checked(new Database(folder, null));
        }
        catch (SqliteException problem) when (problem.SqliteErrorCode is raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY)
        {
            return Checked(OnReadOnlyMedia(folder));
        }
    }

    public static string Explain(SqliteException problem) =>
        problem.SqliteErrorCode switch
        {
            raw.SQLITE_FULL => "The disk is full, so nothing more can be stored. Free some space; "
                + "until then, each rig keeps its samples for 10 minutes or more.",
            raw.SQLITE_IOERR => "The disk refused a write, and may be full. Free some space; "
                + "until then, each rig keeps its samples for 10 minutes or more.",
            raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB => "The database is damaged, and has not been replaced. "
                + $"Move {FileName} and its -wal file aside to start a new log; "
                + "sqlite3's .recover can read the old one.",
            _ => "The database cannot be used: " + problem.Message,
        };

    public SqliteConnection Connect()
    {
        var connection = new SqliteConnection(connectionString);
        connection.Open();
        if (version < DatabaseSchema.Version)
            DatabaseSchema.Emulate(connection, version);
        return connection;
    }

    public int Execute(string sql, params object?[] values)
    {
        using SqliteConnection connection = Connect();
        return connection.Execute(sql, values);
    }

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        using SqliteConnection connection = Connect();
        return [.. connection.Query(sql, read, values)];
    }

    /// <summary>
    /// Brings the main file up to date, so that a plain copy of it misses little. It waits for nobody.
    /// </summary>
    public void Checkpoint() => Execute("PRAGMA wal_checkpoint(PASSIVE)");

    public void Dispose()
    {
        using (var connection = new SqliteConnection(connectionString))
            SqliteConnection.ClearPool(connection);
        folderLock?.Dispose();
        scratch?.Delete(recursive: true);
    }

    // SQLite cannot make its index of the -wal file there. With no such file it needs none.
    private static Database OnReadOnlyMedia(string folder)
    {
        string file = Path.Combine(folder, FileName);
        if (new FileInfo(file + "-wal") is not { Exists: true, Length: > 0 })
        {
            string escaped = string.Join(
                '/',
                Path.GetFullPath(file).Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString)
            );
            return new Database(folder, null, $"file:{escaped}?immutable=1");
        }

        DirectoryInfo scratch = Directory.CreateTempSubdirectory("hxctl-");
        string copy = Path.Combine(scratch.FullName, FileName);
        File.Copy(file, copy);
        File.Copy(file + "-wal", copy + "-wal");
        return new Database(folder, null, copy) { scratch = scratch };
    }

    private static FileStream LockFolder(string folder)
    {
        string path = Path.Combine(folder, LockName);
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception problem)
            when (problem is UnauthorizedAccessException or IOException { HResult: ReadOnlyFileSystem })
        {
            throw new FailureException(
                $"{folder} cannot be written to. "
                    + "Use hxctl export to read it, or hxctl backup to make a copy that the monitor can use.",
                problem
            );
        }
        catch (IOException problem) when (File.Exists(path))
        {
            throw new FolderInUseException(folder, problem);
        }
    }

    // Read without SQLite, which would touch a file that must be left alone.
    private static void CheckHeader(string folder)
    {
        var file = new FileInfo(Path.Combine(folder, FileName));
        if (!file.Exists || file.Length == 0)
            return;
        using var stream = new FileStream(
            file.FullName,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete
        );
        Span<byte> header = stackalloc byte[HeaderBytes];
        if (
            stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) < header.Length
            || !header.StartsWith("SQLite format 3\0"u8)
        )
            throw new FailureException(
                $"{file.FullName} is damaged, or is no database. It has been left as it is; "
                    + "move it aside to start a new log."
            );
        RefuseNewer(BinaryPrimitives.ReadInt32BigEndian(header[VersionAt..]), folder);
    }

    private static Database Checked(Database database, TextWriter? messages = null)
    {
        try
        {
            database.BringUpToDate(messages);

            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    // One that is only being read is left as it is, since an older monitor may still be writing it.
    private void BringUpToDate(TextWriter? messages)
    {
        using SqliteConnection connection = Connect();
        long found = connection.Query("PRAGMA user_version", row => row.GetInt64(0)).Single();
        RefuseNewer(found, Folder);
        if (found < 1)
        {
            if (folderLock == null || connection.Query("SELECT 1 FROM sqlite_schema", row => true).Any())
                throw NotALog();
            DatabaseSchema.CreateFirst(connection);
            found = 1;
            messages = null;
        }

        if (!connection.Query("SELECT 1 FROM sqlite_schema WHERE name = 'spans'", row => true).Any())
            throw NotALog();
        if (folderLock == null)
        {
            version = found;
            return;
        }

        connection.Execute("PRAGMA journal_mode = WAL");
        if (found < DatabaseSchema.Version)
            Upgrade(connection, found, messages ?? TextWriter.Null);
    }

    private static void Upgrade(SqliteConnection connection, long from, TextWriter messages)
    {
        messages.WriteLine(
            $"Upgrading the log from format {from} to {DatabaseSchema.Version}. It is safe to interrupt."
        );
        var log = new DeduplicatingLogger(messages);
        DatabaseSchema.Upgrade(connection, from, share => log.WriteLine($"Upgrading: {Math.Floor(10 * share) * 10}%"));
    }

    private FailureException NotALog() =>
        new($"{Path.Combine(Folder, FileName)} is not an hxctl log. It has been left as it is.");

    private static void RefuseNewer(long version, string folder)
    {
        if (version > DatabaseSchema.Version)
            throw new FailureException(
                $"The log in {folder} is from a newer hxctl (format {version}; "
                    + $"this one reads {DatabaseSchema.Version}). It has been left as it is. Update hxctl."
            );
    }
}
