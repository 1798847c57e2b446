using System.CommandLine;
using HxController.Monitor.Cli;
using HxController.Monitor.Settings;
using HxController.Simulation.Cosimulation;

namespace HxController.Monitor.Simulated;

/// <summary><c>hxctl cosimulate</c>.</summary>
internal static class CosimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> settings = CliOptions.Text(
            "--settings",
            "A JSON file of rig settings, as for provision.",
            "FILE"
        );
        var command = new Command(
            "cosimulate",
            "Run the firmware against your own plant model. Each input line is one second, such as "
                + """{"hotIn":55,"hotOut":44,"coldIn":20,"coldOut":40,"hotFlow":1.3,"coldFlow":0.7,"command":{"mode":"auto"}}"""
                + ". The output has one sample for each line."
        )
        {
            settings,
        };
        command.SetAction(parsed =>
        {
            string? file = parsed.GetValue(settings);
            RigSettings given = file == null ? new() : SettingsFile.AsBoardReads(SettingsFile.Read(file));
            Run(new CosimulatedRig(given), terminal);
        });
        return command;
    }

    private static void Run(CosimulatedRig rig, Terminal terminal)
    {
        long number = 0;
        while (terminal.Input.ReadLine() is { } line)
        {
            number++;
            if (string.IsNullOrWhiteSpace(line))
                continue;
            terminal.Output.WriteLine(rig.Tick(CosimulationInput.Parse(line, number)));
            terminal.Output.Flush();
        }
    }
}
