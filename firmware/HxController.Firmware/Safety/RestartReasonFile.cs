using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>
/// Why the firmware last restarted itself. It has a file of its own, since the run state's may be what hung.
/// </summary>
internal static class RestartReasonFile
{
    private const string File = "failure.txt";
    private const int MaxLength = 160;

    public static string Describe(System.Exception problem) => problem.GetType().Name + ": " + problem.Message;

    public static string? Read(IFileStore files) =>
        files.Read(File) is { } bytes ? Ascii.Text(bytes, 0, bytes.Length) : null;

    public static void Save(IFileStore files, string reason)
    {
        if (reason.Length > MaxLength)
            reason = reason.Substring(0, MaxLength);

        // A failure at every start must not wear the flash out.
        if (Read(files) != reason)
            files.Write(File, Ascii.Bytes(reason));
    }

    public static void Clear(IFileStore files) => files.Delete(File);
}
