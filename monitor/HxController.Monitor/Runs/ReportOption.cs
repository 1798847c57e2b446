using System.CommandLine;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Runs;

/// <summary><c>--report</c>. Its paths are checked first, so that no work is wasted.</summary>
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
                throw new BadInputException("--report would overwrite the measurements. Choose another file.");
            string? folder = Path.GetDirectoryName(Path.GetFullPath(path));
            if (!Directory.Exists(folder))
                throw new BadInputException($"There is no folder {folder} to write the report into.");
        }

        return paths;
    }
}
