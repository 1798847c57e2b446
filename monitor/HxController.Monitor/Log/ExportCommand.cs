using System.CommandLine;
using HxController.Monitor.Cli;
using HxController.Recording.Files;
using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Monitor.Log;

/// <summary><c>hxctl export</c>.</summary>
internal sealed class ExportCommand(Terminal terminal)
{
    private readonly Option<string> data = Options.Data();
    private readonly Option<string> rig = Histories.RigOption();
    private readonly Option<string> output = Options.Text("--output", "Write to a file.", "FILE");
    private readonly Option<string> from = Options.Text("--from", "From this time on, as ISO 8601.", "TIME");
    private readonly Option<string> to = Options.Text("--to", "Up to this time.", "TIME");
    private readonly Option<bool> simulated = Options.Flag(
        "--simulated",
        "Only simulated histories. Where a name has both, the real one is the default."
    );

    public Command Create()
    {
        var command = new Command("export", "Write logged samples as CSV.") { data, rig, output, from, to, simulated };
        command.SetAction(Export);
        return command;
    }

    private void Export(ParseResult parsed)
    {
        long start = IsoTime.Parse(parsed.GetValue(from), "--from") ?? History.Earliest;
        long end = IsoTime.Parse(parsed.GetValue(to), "--to") ?? History.Latest;
        using Database database = Database.OpenToRead(UserPaths.DataFolder(parsed.GetValue(data)));
        List<History> named = Histories.Named(database, parsed.GetValue(rig));
        List<History> chosen = parsed.GetValue(simulated)
            ? named.FindAll(history => history.Simulated)
            : OneEach(named);
        foreach (History replay in chosen.Where(history => history.IsReplay))
            terminal.Error.WriteLine($"{replay.Rig} is a replay of a log. Its samples are flagged as simulated.");
        if (parsed.GetValue(output) is not { } path)
        {
            CsvExport.Write(terminal.Output, chosen, start, end, _ => { });
            return;
        }

        string log = Path.Combine(database.Folder, Database.FileName);
        if (Path.GetFullPath(path).StartsWith(log, StringComparison.Ordinal))
            throw new BadInputException("--output names the log itself.");
        SafeFile.Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, bufferSize: 1 << 16);
            long count = terminal.WithProgress("Exporting", progress =>
                CsvExport.Write(writer, chosen, start, end, progress)
            );
            terminal.Error.WriteLine($"Wrote {count} samples to {path}.");
        });
    }

    private List<History> OneEach(List<History> histories)
    {
        var byRig = histories.Where(history => history.Last() != null).GroupBy(history => history.Rig).ToList();
        foreach (IGrouping<string, History> both in byRig.Where(same => same.Count() > 1))
            terminal.Error.WriteLine($"{both.Key} also has simulated samples, which --simulated exports.");
        return byRig.ConvertAll(same => same.First());
    }
}
