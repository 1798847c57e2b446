using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using HxController.Monitor.Cli;
using HxController.Monitor.Serving;

namespace HxController.Monitor.Services;

/// <summary><c>hxctl service</c>.</summary>
internal sealed class ServiceCommand(Terminal terminal)
{
    private readonly ServeOptions options = new();
    private readonly Option<bool> install = CliOptions.Flag(
        "--install",
        "Install and start it, instead of printing it."
    );

    public Command Create()
    {
        var command = new Command(
            "service",
            "Print or install a service that runs serve, with these options, when the computer starts."
        )
        {
            install,
        };
        foreach (Option option in options.All)
            command.Options.Add(option);
        command.SetAction(Prepare);
        return command;
    }

    private void Prepare(ParseResult parsed)
    {
        if (OperatingSystem.IsMacOS())
            throw new FailureException("This command does not support macOS. Add hxctl to your login items.");

        // A mistake in the options shows now, and not in a service's log.
        ServeSettings settings = options.Read(parsed);
        var plan = new ServiceDefinition(
            ServiceDefinition.ThisProgram(),
            ["serve", "--no-browser", .. options.ToArguments(parsed)],
            settings.DataFolder
        );
        if (OperatingSystem.IsWindows())
            ForWindows(plan, parsed.GetValue(install));
        else
            ForSystemd(new SystemdUnit(plan, Environment.IsPrivilegedProcess), parsed.GetValue(install));
    }

    private void ForWindows(ServiceDefinition plan, bool installs)
    {
        string[][] steps = WindowsServiceCommands.Steps(plan);
        if (installs)
        {
            Run(
                steps,
                "Use an administrator's terminal. To replace an existing service, first run: sc.exe delete hxctl"
            );
            return;
        }

        foreach (string[] step in steps)
            terminal.Output.WriteLine(WindowsServiceCommands.Line(step));
        terminal.Error.WriteLine("Run these in an administrator's cmd.exe, or add --install there.");
    }

    private void ForSystemd(SystemdUnit unit, bool installs)
    {
        if (installs)
        {
            unit.Write();
            Run(unit.Steps, $"The unit is in {unit.File}.");
            return;
        }

        terminal.Output.Write(unit.Text());
        string steps = string.Join(" && ", unit.Steps.Select(step => string.Join(' ', step)));
        terminal.Error.WriteLine($"Add --install, or save this as {unit.File} and run: {steps}");
    }

    private void Run(string[][] steps, string advice)
    {
        foreach (string[] step in steps)
        {
            terminal.Error.WriteLine(string.Join(' ', step.Take(4)));
            try
            {
                using Process process = Process.Start(step[0], step[1..]);
                process.WaitForExit();
                if (process.ExitCode != 0)
                    throw new FailureException($"{step[0]} failed. {advice}");
            }
            catch (Win32Exception)
            {
                throw new FailureException($"This computer has no {step[0]}. {advice}");
            }
        }

        terminal.Error.WriteLine("The service is installed and started.");
    }
}
