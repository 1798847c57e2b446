using System.CommandLine;
using HxController.Monitor.Cli;
using HxController.Recording.Files;
using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Monitor.Log;

/// <summary><c>hxctl export</c>.</summary>
internal sealed class ExportCommand(Terminal terminal)
{
    private readonly Option<string> data = CliOptions.Data();
    private readonly Option<string> rig = RigFilterOption.RigOption();
    private readonly Option<string> output = CliOptions.Text("--output", "Write to a file.", "FILE");
    private readonly Option<string> from = CliOptions.Text(
        "--from",
        "The first time to export, such as 2026-03-14T09:00:00Z.",
        "TIME"
    );
    private readonly Option<string> to = CliOptions.Text("--to", "The last time to export.", "TIME");
    private readonly Option<bool> simulated = CliOptions.Flag(
        "--simulated",
        "Export only simulated samples. Without it, a rig that has both kinds gives its real ones."
    );

    public Command Create()
    {
        var command = new Command("export", "Write logged samples as CSV.") { data, rig, output, from, to, simulated };
        command.SetAction(Export);
        return command;
    }

    private void Export(ParseResult parsed)
    {
        long start = IsoTime.Parse(parsed.GetValue(from), "--from") ?? SampleHistory.Earliest;
        long end = IsoTime.Parse(parsed.GetValue(to), "--to") ?? SampleHistory.Latest;
        using Database database = Database.OpenToRead(UserPaths.DataFolder(parsed.GetValue(data)));
        List<SampleHistory> named = RigFilterOption.Named(database, parsed.GetValue(rig));
        List<SampleHistory> chosen = parsed.GetValue(simulated)
            ? named.FindAll(history => history.Simulated)
            : OneEach(named);
        foreach (SampleHistory replay in chosen.Where(history => history.IsReplay))
            terminal.Error.WriteLine($"{replay.Rig} is a replay of a log. Its samples are flagged as simulated.");
        if (parsed.GetValue(output) is not { } path)
        {
            CsvExport.Write(terminal.Output, chosen, start, end, _ => { });
            return;
        }

        string log = Path.Combine(database.Folder, Database.FileName);
        if (Path.GetFullPath(path).StartsWith(log, StringComparison.Ordinal))
            throw new BadInputException("--output names the log itself. Choose another file.");
        AtomicFile.Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, bufferSize: 1 << 16);
            long count = terminal.WithProgress("Exporting", progress =>
                CsvExport.Write(writer, chosen, start, end, progress)
            );
            terminal.Error.WriteLine($"Wrote {count} samples to {path}.");
        });
    }

    private List<SampleHistory> OneEach(List<SampleHistory> histories)
    {
        var byRig = histories.Where(history => history.Last() != null).GroupBy(history => history.Rig).ToList();
        foreach (IGrouping<string, SampleHistory> both in byRig.Where(same => same.Count() > 1))
            terminal.Error.WriteLine($"{both.Key} also has simulated samples, which --simulated exports.");
        return byRig.ConvertAll(same => same.First());
    }
}
