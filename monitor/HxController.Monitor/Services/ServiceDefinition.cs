namespace HxController.Monitor.Services;

/// <summary>What a service is to run: the words that start this hxctl, and the arguments after them.</summary>
internal sealed record ServiceDefinition(string[] Program, string[] Arguments, string DataFolder)
{
    public const string Name = "hxctl";
    public const string Description = "HxController monitor";

    /// <summary>
    /// Windows' manager gives it first. A file for messages follows, and then an ordinary command line.
    /// </summary>
    public const string WindowsArgument = "--as-windows-service";

    public static string[] ThisProgram()
    {
        string process = Environment.ProcessPath!;
        bool isHosted = Path.GetFileNameWithoutExtension(process) == "dotnet";
        return isHosted ? [process, Path.Combine(AppContext.BaseDirectory, "hxctl.dll")] : [process];
    }
}
