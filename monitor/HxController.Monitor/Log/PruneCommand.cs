using System.CommandLine;
using HxController.Monitor.Cli;
using HxController.Recording.Files;
using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Monitor.Log;

/// <summary><c>hxctl prune</c>.</summary>
internal sealed class PruneCommand(Terminal terminal)
{
    private readonly Option<string> data = CliOptions.Data();
    private readonly Option<string> rig = RigFilterOption.RigOption();
    private readonly Option<string> before = CliOptions
        .Text("--before", "A date or time, such as 2026-01-01.", "TIME")
        .Required();

    public Command Create()
    {
        var command = new Command("prune", "Delete the samples before a time. No other command deletes samples.")
        {
            data,
            rig,
            before,
        };
        command.SetAction(Prune);
        return command;
    }

    private void Prune(ParseResult parsed)
    {
        long time = IsoTime.Parse(parsed.GetValue(before), "--before")!.Value;
        string folder = UserPaths.DataFolder(parsed.GetValue(data));

        // This refuses a folder with no log, where opening to write would make one.
        Database.OpenToRead(folder).Dispose();
        using Database database = Database.OpenToWrite(folder, terminal.Error);
        long deleted = RigFilterOption
            .Named(database, parsed.GetValue(rig))
            .Sum(history => (long)history.DeleteBefore(time));
        terminal.Error.WriteLine($"Deleted {deleted} samples. New ones will reuse the space.");
    }
}
