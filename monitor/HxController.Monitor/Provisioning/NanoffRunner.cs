using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using HxController.Monitor.Cli;
using HxController.Recording.Files;

namespace HxController.Monitor.Provisioning;

/// <summary>Runs nanoff, nanoFramework's flashing tool, and interprets its output.</summary>
internal sealed class NanoffRunner(Terminal terminal, string serialPort)
{
    private const string Install = "dotnet tool install -g nanoff --version 2.5.162 --allow-roll-forward";

    // What .NET exits with when a program's framework is not installed. On Unix only its low byte arrives.
    private const int HostFrameworkMissing = unchecked((int)0x80008096);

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
        AtomicFile.WriteText(list, JsonSerializer.Serialize(new { SerialPort = serialPort, Files = entries }));
        return ["--filedeployment", list];
    }

    public static string[] ListingStep() => ["--listtargets", "--platform", "esp32"];

    public string[] RuntimeStep(string version) =>
        ["--platform", "esp32", "--serialport", serialPort, "--update", "--checkpsram", "--fwversion", version];

    public string[] DetailsStep() => ["--nanodevice", "--serialport", serialPort, "--devicedetails"];

    public string[] FirmwareStep(string image) =>
        ["--nanodevice", "--serialport", serialPort, "--deploy", "--image", image];

    public void Print(string[] step) => terminal.Output.WriteLine("nanoff " + string.Join(' ', step.Select(Quoted)));

    /// <summary>Gives what it printed.</summary>
    public List<string> Run(string[] step, bool isQuiet = false)
    {
        Print(step);
        using Process process = Start(step);
        List<string> lines = [];
        while (process.StandardOutput.ReadLine() is { } line)
        {
            lines.Add(line);
            if (!isQuiet)
                terminal.Error.WriteLine(line);
        }

        process.WaitForExit();
        if (process.ExitCode == HostFrameworkMissing || process.ExitCode == (HostFrameworkMissing & 0xFF))
            throw new FailureException(
                $"nanoff needs .NET 8, or permission to run on a later version. Uninstall it, and run: {Install}"
            );
        if (process.ExitCode != 0 || lines.Exists(SaysFailure))
            throw new FailureException("nanoff failed. The files are kept, so you can run that command again.");
        return lines;
    }

    // nanoff exits with 0 even where a file did not reach the board.
    private static bool SaysFailure(string line) =>
        line.Contains("Error deploying", StringComparison.Ordinal)
        || line.Contains("Exception deploying", StringComparison.Ordinal);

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
            throw new FailureException($"nanoff is not installed. Install it with: {Install}");
        }
    }
}
