using System.CommandLine;
using HxController.Monitor.Cli;
using HxController.Monitor.Settings;
using HxController.Simulation.RealTime;

namespace HxController.Monitor.Simulated;

/// <summary>The options of every command that runs virtual rigs.</summary>
internal static class VirtualRigOptions
{
    public static Option<int?> RigCount() =>
        CliOptions.Integer("--rigs", "The number of virtual rigs.", 1, InputLimits.Rigs);

    public static Option<double?> Speed(double usual) =>
        CliOptions.Number(
            "--speed",
            $"Simulated seconds in each real second. The default is {usual}.",
            RealTimeVirtualRig.SlowestSpeed,
            RealTimeVirtualRig.FastestSpeed
        );

    public static Option<bool> Ideal() =>
        CliOptions.Flag(
            "--ideal",
            "Simulate an ideal rig, with textbook film coefficients, linear pumps and a perfect bath."
        );

    public static Option<string> Preset() =>
        RigPresets.Option("Which of the documented rigs to simulate. The default is reference.");

    public static VirtualRigDefinition Design(string? preset, bool ideal)
    {
        string name = RigPresets.Checked(preset ?? RigPresets.Reference);
        if (name == RigPresets.Reference)
            return ideal ? VirtualRigDefinition.Ideal : VirtualRigDefinition.Reference;
        if (ideal)
            throw new BadInputException("--ideal is only for the reference rig.");
        RigSettings settings = SettingsFile.AsBoardReads(RigPresets.SettingsOf(name));
        return name == RigPresets.Starter
            ? VirtualRigDefinition.Starter(settings)
            : VirtualRigDefinition.TwoProbe(settings);
    }
}
