using System.CommandLine;
using HxController.Lab.Wording;
using HxController.Monitor.Cli;
using HxController.Recording.Access;
using HxController.Recording.Files;

namespace HxController.Monitor.Serving;

/// <summary>
/// <c>hxctl open</c>, which a double click on the single file runs. It asks nothing, and takes no options.
/// </summary>
internal static class OpenBrowserCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "open",
            "Open the web page. If no monitor is running, start one that the provisioned boards can reach."
        );
        command.SetAction((_, stop) => OpenAsync(terminal, stop));
        return command;
    }

    private static async Task OpenAsync(Terminal terminal, CancellationToken stop)
    {
        string folder = UserPaths.DataFolder(null);
        var credentials = new CredentialStore(folder);
        bool hasBoards = credentials.Exists && credentials.Rigs.Any();
        var settings = new ServeSettings(folder)
        {
            Lan = hasBoards,
            Tls = hasBoards && File.Exists(Path.Combine(folder, TlsCertificates.AuthorityName)),
            TakesAnyPort = !hasBoards,
        };
        try
        {
            await ServeCommand.RunAsync(settings, terminal, opensPage: true, seconds: null, stop);
        }
        catch (FolderInUseException)
        {
            string key = credentials.Exists ? "?key=" + credentials.OperatorToken : "";
            terminal.Error.WriteLine("A monitor is running already; opening its page.");
            terminal.OpenBrowser(File.ReadAllText(Path.Combine(folder, MonitorResources.AddressFile)) + key);
        }
        catch (Exception problem) when (terminal.IsInteractive && ErrorMessages.ForFailure(problem) is { } cause)
        {
            // The window closes with the program.
            terminal.Error.WriteLine($"{cause} Press Enter.");
            terminal.Input.ReadLine();
            throw;
        }
    }
}
