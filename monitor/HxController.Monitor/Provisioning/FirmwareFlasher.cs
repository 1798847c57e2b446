using HxController.Monitor.Boards;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Provisioning;

/// <summary>Puts the runtime and the firmware on a board, and checks what nanoff's exit code does not.</summary>
/// <param name="nanoff">On the board's port.</param>
/// <param name="terminal">For advice.</param>
/// <param name="image">The firmware's .bin.</param>
/// <param name="runtime">A version, or null for the last build of the pinned series.</param>
internal sealed class FirmwareFlasher(NanoffRunner nanoff, Terminal terminal, string image, string? runtime)
{
    private const string WhereBuildsAre = "nanoFramework's ESP32 images are listed on its Cloudsmith page";

    public void Print()
    {
        if (runtime == null)
        {
            terminal.Error.WriteLine(
                $"For BUILD, use the latest {RequiredNanoFrameworkVersion.Series} build that the first command lists."
            );
            nanoff.Print(NanoffRunner.ListingStep());
        }

        nanoff.Print(nanoff.RuntimeStep(runtime ?? RequiredNanoFrameworkVersion.Series + ".BUILD"));
        nanoff.Print(nanoff.DetailsStep());
        nanoff.Print(nanoff.FirmwareStep(image));
    }

    public void Run()
    {
        string version = runtime ?? NewestBuild();
        nanoff.Run(nanoff.RuntimeStep(version));
        CheckRuntime(version);
        nanoff.Run(nanoff.FirmwareStep(image));
    }

    // nanoff lists only the last month's builds.
    private string NewestBuild() =>
        RequiredNanoFrameworkVersion.NewestIn(nanoff.Run(NanoffRunner.ListingStep(), isQuiet: true))
        ?? throw new FailureException(
            $"nanoff lists no runtime of the {RequiredNanoFrameworkVersion.Series} series, which this firmware needs. "
                + $"Choose one from 10 July 2026 or later, as --runtime {RequiredNanoFrameworkVersion.Series}.BUILD; {WhereBuildsAre}."
        );

    private void CheckRuntime(string version)
    {
        List<string>? mismatches = RequiredNanoFrameworkVersion.MismatchesIn(
            nanoff.Run(nanoff.DetailsStep(), isQuiet: true)
        );
        if (mismatches == null)
            terminal.Error.WriteLine(
                "Warning: the board did not list its native assemblies, so they were not checked."
            );
        else if (mismatches.Count == 0)
            terminal.Error.WriteLine($"Runtime {version} has the native assemblies that the firmware needs.");
        else
            throw new FailureException(
                $"The board's runtime cannot run this firmware: {string.Join(", ", mismatches)}. The firmware needs a classic "
                    + $"ESP32, and a {RequiredNanoFrameworkVersion.Series} build from 10 July 2026 or later. Choose one with --runtime."
            );
    }
}
