using System.CommandLine;
using HxController.Monitor.Cli;
using HxController.Monitor.Settings;
using HxController.Simulation.Live;

namespace HxController.Monitor.Simulated;

/// <summary>The options of every command that runs virtual rigs.</summary>
internal static class VirtualRigOptions
{
    public static Option<int?> RigCount() =>
        CliOptions.Integer("--rigs", "How many virtual rigs.", 1, InputLimits.Rigs);

    public static Option<double?> Speed(double usual) =>
        CliOptions.Number(
            "--speed",
            $"Simulated seconds in a real one. By default {usual}.",
            RunningRig.SlowestSpeed,
            RunningRig.FastestSpeed
        );

    public static Option<bool> Ideal() =>
        CliOptions.Flag("--ideal", "Simulate the ideal rig, with textbook films, linear pumps and a perfect bath.");

    public static Option<string> Preset() =>
        Presets.Option("Which of the documented rigs to simulate. By default reference.");

    public static VirtualDesign Design(string? preset, bool ideal)
    {
        string name = Presets.Checked(preset ?? Presets.Reference);
        if (name == Presets.Reference)
            return ideal ? VirtualDesign.Ideal : VirtualDesign.Reference;
        if (ideal)
            throw new BadInputException("--ideal is only for the reference rig.");
        RigSettings settings = SettingsFile.AsBoardReads(Presets.SettingsOf(name));
        return name == Presets.Starter ? VirtualDesign.Starter(settings) : VirtualDesign.TwoProbe(settings);
    }
}
