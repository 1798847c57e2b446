using System.CommandLine;
using HxController.Monitor.Cli;
using HxController.Recording.Files;
using HxController.Recording.Storage;

namespace HxController.Monitor.Log;

/// <summary><c>hxctl backup</c>.</summary>
internal sealed class BackupCommand(Terminal terminal)
{
    private readonly Option<string> data = CliOptions.Data();
    private readonly Option<string> output = CliOptions
        .Text("--output", "The folder to copy to. It must be new or empty.", "DIR")
        .Required();

    public Command Create()
    {
        var command = new Command("backup", "Copy the whole data folder. The monitor may be running.") { data, output };
        command.SetAction(Copy);
        return command;
    }

    private void Copy(ParseResult parsed)
    {
        if (parsed.GetValue(output) is not { Length: > 0 } given)
            throw new BadInputException("--output needs a folder.");
        string target = Path.GetFullPath(given);
        using Database database = Database.OpenToRead(UserPaths.DataFolder(parsed.GetValue(data)));
        long bytes = terminal.WithProgress("Copying", progress =>
        {
            DataFolderBackup.Write(database, target, progress);
            return new FileInfo(Path.Combine(target, Database.FileName)).Length;
        });
        terminal.Error.WriteLine(
            $"Copied {database.Folder} to {target}, with a log of {bytes / 1e6:0.#} MB and any secrets. "
                + "To use the copy, give its folder with --data."
        );
    }
}
