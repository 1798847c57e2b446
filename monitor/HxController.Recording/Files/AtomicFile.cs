using System.Text;

namespace HxController.Recording.Files;

/// <summary>
/// Writes beside the target and then renames, so that a failure never leaves half a file in place of a whole one.
/// </summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write, bool ownerOnly = false)
    {
        string full = Path.GetFullPath(path);
        string draft = $"{full}.{Environment.ProcessId}.part";
        if (!Directory.Exists(Path.GetDirectoryName(full)))
            throw new BadInputException($"There is no folder {Path.GetDirectoryName(full)} to write into.");
        if (Directory.Exists(full))
            throw new BadInputException($"{path} is a folder; name a file.");
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.ReadWrite };
        if (ownerOnly && !OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        // Renaming over a device, such as /dev/stdout, would replace it.
        if (
            full.StartsWith("/dev/", StringComparison.Ordinal)
            && !full.StartsWith("/dev/shm/", StringComparison.Ordinal)
        )
        {
            using var device = new FileStream(full, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        try
        {
            using (var stream = new FileStream(draft, options))
                write(stream);
            File.Move(draft, full, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>A temporary file that goes when it is closed.</summary>
    public static FileStream CreateTemporary() =>
        new(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );

    public static void WriteText(string path, string text, bool ownerOnly = false) =>
        Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)), ownerOnly);
}
