using System.CommandLine;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Runs;

/// <summary><c>--report</c>. Its paths are checked before the work starts, so that none is done in vain.</summary>
internal sealed class ReportOption
{
    public Option<string[]> Option { get; } =
        CliOptions.Repeated("--report", "Write a report: .html, .csv or .xlsx.", "FILE");

    /// <param name="parsed">The command line.</param>
    /// <param name="source">A file that must not be overwritten.</param>
    public string[] Paths(ParseResult parsed, string? source = null)
    {
        string[] paths = parsed.GetValue(Option) ?? [];
        foreach (string path in paths)
        {
            if (!ReportFiles.ContentTypes.ContainsKey(Path.GetExtension(path)))
                throw new BadInputException($"--report must end in .html, .csv or .xlsx; not '{path}'.");
            if (source != null && Path.GetFullPath(path) == Path.GetFullPath(source))
                throw new BadInputException("--report would overwrite the measurements.");
            if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
                throw new BadInputException($"There is no folder to write {path} into.");
        }

        return paths;
    }
}
