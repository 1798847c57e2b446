using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace HxController.Recording.Storage;

/// <summary>
/// Copies a data folder whole, with its log as of one moment, whether or not a monitor is writing it.
/// </summary>
internal static class DataFolderBackup
{
    private const int PagesPerStep = 4096;

    public static void Write(Database database, string target, Action<double> progress)
    {
        Check(database.Folder, target);
        Directory.CreateDirectory(target);

        // The log gets its name last, so a folder that has one is complete.
        string draft = Path.Combine(target, Database.FileName + ".part");
        try
        {
            CopyLog(database, draft, progress);
            CopyOtherFiles(database.Folder, target);
            File.Move(draft, Path.Combine(target, Database.FileName));
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static void Check(string source, string target)
    {
        static string AsPrefix(string folder) =>
            Path.TrimEndingDirectorySeparator(folder) + Path.DirectorySeparatorChar;
        if (AsPrefix(target).StartsWith(AsPrefix(source), StringComparison.Ordinal))
            throw new BadInputException("--output must lie outside the data folder.");
        if (File.Exists(target))
            throw new BadInputException($"{target} is a file; name a folder.");
        if (Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Any())
            throw new BadInputException($"{target} is not empty, and has been left as it is. Name a new folder.");
    }

    private static void CopyLog(Database database, string draft, Action<double> progress)
    {
        // Within one transaction, or each new sample would start the copy again.
        using SqliteConnection source = database.Connect();
        using SqliteTransaction snapshot = source.BeginTransaction(deferred: true);
        source.Execute("SELECT count(*) FROM histories");

        using var copy = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = draft, Pooling = false }.ToString()
        );
        copy.Open();
        using (sqlite3_backup backup = raw.sqlite3_backup_init(copy.Handle, "main", source.Handle, "main"))
        {
            int result;
            while ((result = raw.sqlite3_backup_step(backup, PagesPerStep)) == raw.SQLITE_OK)
                progress(1 - (double)raw.sqlite3_backup_remaining(backup) / raw.sqlite3_backup_pagecount(backup));
            if (result != raw.SQLITE_DONE)
                throw new FailureException($"No backup was made: {raw.sqlite3_errstr(result).utf8_to_string()}.");
        }

        // One file, which any program can read from read-only media.
        copy.Execute("PRAGMA journal_mode = DELETE");
    }

    private static void CopyOtherFiles(string source, string target)
    {
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            string name = Path.GetRelativePath(source, file);
            bool isTheLogs = name.StartsWith(Database.FileName, StringComparison.Ordinal) || name == Database.LockName;
            if (isTheLogs || name.EndsWith(".part", StringComparison.Ordinal))
                continue;

            string copy = Path.Combine(target, name);
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
            new FileInfo(copy).IsReadOnly = false;
        }
    }
}
