using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using HxController.Lab.Runs;
using HxController.Monitor.Cli;
using HxController.Recording.Files;

namespace HxController.Monitor.Provisioning;

/// <summary>nanoFramework's flasher: the files and arguments that it takes, and what its output means.</summary>
internal sealed class Nanoff(Terminal terminal, string serialPort)
{
    private const string BoardDrive = @"I:\";

    /// <summary>
    /// Writes the list that tells nanoff which file goes where on the board, and gives the step that follows it.
    /// </summary>
    public string[] CopyingStep(string folder, IEnumerable<(string Path, string NameOnBoard)> files)
    {
        string list = Path.Combine(folder, "files.json");
        var entries = files.Select(file => new
        {
            SourceFilePath = file.Path,
            DestinationFilePath = BoardDrive + file.NameOnBoard,
        });
        SafeFile.WriteText(list, JsonSerializer.Serialize(new { SerialPort = serialPort, Files = entries }));
        return ["--filedeployment", list];
    }

    /// <summary>The runtime, and then the firmware.</summary>
    public string[][] FlashingSteps(string image) =>
        [
            ["--platform", "esp32", "--serialport", serialPort, "--update", "--checkpsram"],
            ["--nanodevice", "--serialport", serialPort, "--deploy", "--image", image],
        ];

    public void Print(string[] step) => terminal.Output.WriteLine("nanoff " + string.Join(' ', step.Select(Quoted)));

    public void Run(string[] step)
    {
        using Process process = Start(step);

        // nanoff exits with 0 even where a file did not reach the board.
        bool fileFailed = false;
        while (process.StandardOutput.ReadLine() is { } line)
        {
            terminal.Error.WriteLine(line);
            fileFailed |= line.Contains("Error deploying", StringComparison.Ordinal);
            fileFailed |= line.Contains("Exception deploying", StringComparison.Ordinal);
        }

        process.WaitForExit();
        if (process.ExitCode != 0 || fileFailed)
            throw new FailureException("nanoff failed. The files are kept, so that command can be run again.");
    }

    private static string Quoted(string argument) =>
        argument.Contains(' ', StringComparison.Ordinal) ? $"\"{argument}\"" : argument;

    private static Process Start(string[] step)
    {
        try
        {
            return Process.Start(new ProcessStartInfo("nanoff", step) { RedirectStandardOutput = true })!;
        }
        catch (Win32Exception)
        {
            throw new FailureException(
                "nanoff is not installed. Install it with: dotnet tool install -g nanoff --version 2.5.162"
            );
        }
    }
}
