using System.CommandLine;
using HxController.Monitor.Access;
using HxController.Monitor.Cli;
using HxController.Monitor.Simulated;
using HxController.Recording.Access;
using HxController.Simulation.RealTime;

namespace HxController.Monitor.Serving;

/// <summary><c>hxctl serve</c> and <c>hxctl demo</c>.</summary>
internal sealed class ServeCommand(Terminal terminal, bool demo)
{
    private readonly ServeOptions options = new();
    private readonly Option<bool> noBrowser = CliOptions.Flag("--no-browser", "Do not open the page in a browser.");
    private readonly Option<double?> duration = CliOptions.Duration();
    private readonly Option<int?> rigs = VirtualRigOptions.RigCount();
    private readonly Option<double?> speed = VirtualRigOptions.Speed(VirtualRigRegistry.DefaultSpeed);
    private readonly Option<bool> ideal = VirtualRigOptions.Ideal();
    private readonly Option<string> preset = VirtualRigOptions.Preset();

    public static Command Serve(Terminal terminal) =>
        new ServeCommand(terminal, demo: false).Create(
            "serve",
            "Run the monitor: the MQTT broker, the log and the web page."
        );

    public static Command Demo(Terminal terminal) =>
        new ServeCommand(terminal, demo: true).Create(
            "demo",
            "Run the monitor with a virtual rig. No hardware is needed."
        );

    /// <summary>Runs a monitor for some seconds or, with none given, until it is stopped.</summary>
    public static async Task RunAsync(
        ServeSettings settings,
        Terminal terminal,
        bool opensPage,
        double? seconds,
        CancellationToken stop
    )
    {
        await using MonitorHost host = await MonitorHost.StartAsync(settings, terminal.Error);
        Announce(host, terminal);
        if (opensPage)
            terminal.OpenBrowser(
                host.LocalUrl + (host.Credentials is { } credentials ? "?key=" + credentials.OperatorToken : "")
            );
        await host.WaitAsync(CliOptions.WaitAsync(seconds, stop));
    }

    private static void Announce(MonitorHost host, Terminal terminal)
    {
        TextWriter say = terminal.Error;
        say.WriteLine($"Page    {host.LocalUrl}");
        say.WriteLine($"Broker  {host.Broker}");
        say.WriteLine($"Data    {host.Settings.DataFolder}");
        if (host.Settings.DemoRigs > 0)
            say.WriteLine($"The demo's rigs are simulated, at {host.Settings.Speed} times real time.");
        if (host.Credentials is { } credentials)
            AnnounceLinks(host, credentials, terminal);
        say.WriteLine("Press Ctrl+C to stop.");
    }

    private static void AnnounceLinks(MonitorHost host, CredentialStore credentials, Terminal terminal)
    {
        ServeSettings settings = host.Settings;
        string page = settings.PublicUrl is { } url
            ? $"--public-url {url}"
            : $"--http-port {host.HttpPort}{(settings.Tls ? " --tls" : "")}";

        // Redirected output ends up in log files, where a secret must not.
        if (terminal.IsInteractive)
            AccessCommand.PrintLinks(terminal.Error, credentials, host.Page);
        else
            terminal.Error.WriteLine(
                $"To see the links, run: hxctl access show --data \"{settings.DataFolder}\" {page}"
            );
        if (settings is { Lan: true, Tls: false })
            terminal.Error.WriteLine(
                "Without --tls, anyone who can listen on this network can read the data and the secrets."
            );
    }

    private Command Create(string name, string description)
    {
        var command = new Command(name, description);
        Option[] own = demo ? [noBrowser, duration, rigs, speed, ideal, preset] : [noBrowser, duration];
        foreach (Option option in options.All.Concat(own))
            command.Options.Add(option);
        command.SetAction(
            (parsed, stop) =>
                RunAsync(Read(parsed), terminal, !parsed.GetValue(noBrowser), parsed.GetValue(duration), stop)
        );
        return command;
    }

    private ServeSettings Read(ParseResult parsed) =>
        !demo
            ? options.Read(parsed)
            : options.Read(parsed, "demo") with
            {
                TakesAnyPort = true,
                DemoRigs = parsed.GetValue(rigs) ?? 1,
                DemoDesign = VirtualRigOptions.Design(parsed.GetValue(preset), parsed.GetValue(ideal)),
                Speed = parsed.GetValue(speed) ?? VirtualRigRegistry.DefaultSpeed,
            };
}
