using System.CommandLine;
using HxController.Monitor.Cli;
using HxController.Simulation.Live;
using HxController.VirtualRig;

namespace HxController.Monitor.Simulated;

/// <summary>The options of every command that runs virtual rigs.</summary>
internal static class VirtualRigOptions
{
    public static Option<int?> RigCount() => Options.Whole("--rigs", "How many virtual rigs.", 1, Limits.Rigs);

    public static Option<double?> Speed(double usual) =>
        Options.Number(
            "--speed",
            $"Simulated seconds in a real one. By default {usual}.",
            RunningRig.SlowestSpeed,
            RunningRig.FastestSpeed
        );

    public static Option<bool> Ideal() =>
        Options.Flag("--ideal", "Simulate the ideal rig, with textbook films, linear pumps and a perfect bath.");

    public static RigBuild Build(bool ideal) => ideal ? RigBuild.Ideal() : RigBuild.Typical();
}
