using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using HxController.Lab.Runs;
using HxController.Monitor.Access;
using HxController.Monitor.Cli;
using HxController.Monitor.Simulated;
using HxController.Recording.Access;
using HxController.Recording.Files;
using HxController.Recording.Mqtt;
using HxController.Recording.Watching;
using HxController.Simulation.Live;

namespace HxController.Monitor.Serving;

/// <summary><c>hxctl serve</c> and <c>hxctl demo</c>.</summary>
internal sealed class ServeCommand(Terminal terminal, bool demo)
{
    private readonly Option<string> data = Options.Data();
    private readonly Option<int?> httpPort = Options.Whole(
        "--http-port",
        "The page's port. By default 5080.",
        0,
        65535
    );
    private readonly Option<int?> mqttPort = Options.Whole(
        "--mqtt-port",
        "The broker's port. By default 1883, or 8883 with --tls.",
        0,
        65535
    );
    private readonly Option<bool> noBrowser = Options.Flag("--no-browser", "Do not open the page.");
    private readonly Option<double?> duration = Options.Duration();
    private readonly Option<bool> lan = Options.Flag(
        "--lan",
        "Open the page and the broker to the network. Everyone must then log in."
    );
    private readonly Option<bool> tls = Options.Flag(
        "--tls",
        "Encrypt both ports, with a generated certificate unless --cert is given."
    );
    private readonly Option<string> certificate = Options.Text(
        "--cert",
        "Your own certificate, as PEM. It turns --tls on.",
        "FILE"
    );
    private readonly Option<string> key = Options.Text("--key", "Its private key, as PEM.", "FILE");
    private readonly Option<string> broker = Options.Text(
        "--broker",
        "Use an existing broker: mqtt[s]://[USER[:PASSWORD]@]HOST[:PORT]",
        "URL"
    );
    private readonly Option<string> authority = Options.Text(
        "--broker-ca",
        "That broker's certificate authority, as PEM.",
        "FILE"
    );
    private readonly Option<string> serial = Options.Text(
        "--serial",
        "Also log the samples that a board prints on this USB port.",
        "PORT"
    );
    private readonly Option<int?> baud = Options.Baud();
    private readonly Option<string> webhook = Options.Text("--webhook", "POST each new alarm here, as JSON.", "URL");
    private readonly Option<bool> homeAssistant = Options.Flag(
        "--home-assistant",
        "Announce the rigs' sensors by MQTT discovery."
    );
    private readonly Option<int?> rigs = VirtualRigOptions.RigCount();
    private readonly Option<double?> speed = VirtualRigOptions.Speed(Fleet.DefaultSpeed);
    private readonly Option<bool> ideal = VirtualRigOptions.Ideal();

    public static Command Serve(Terminal terminal) =>
        new ServeCommand(terminal, demo: false).Create("serve", "Run the broker, the log and the page.");

    public static Command Demo(Terminal terminal) =>
        new ServeCommand(terminal, demo: true).Create("demo", "The same as serve, with a virtual rig to try it on.");

    private static Uri WebAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? uri) && uri.Scheme is "http" or "https"
            ? uri
            : throw new BadInputException("--webhook must be an http:// or https:// address.");

    private Command Create(string name, string description)
    {
        var command = new Command(name, description)
        {
            data,
            httpPort,
            mqttPort,
            noBrowser,
            duration,
            lan,
            tls,
            certificate,
            key,
            broker,
            authority,
            serial,
            baud,
            webhook,
            homeAssistant,
        };
        foreach (Option option in demo ? new Option[] { rigs, speed, ideal } : [])
            command.Options.Add(option);
        command.SetAction(ServeAsync);
        return command;
    }

    private async Task ServeAsync(ParseResult parsed, CancellationToken stop)
    {
        await using MonitorHost host = await MonitorHost.StartAsync(Read(parsed), terminal.Error);
        Announce(host);
        if (!parsed.GetValue(noBrowser))
            OpenBrowser(host.LocalUrl + (host.Keyring is { } keyring ? "?key=" + keyring.OperatorToken : ""));
        await Options.WaitAsync(parsed.GetValue(duration), stop);
    }

    private ServeSettings Read(ParseResult parsed)
    {
        if (parsed.GetValue(key) != null && parsed.GetValue(certificate) == null)
            throw new BadInputException("--key needs --cert.");
        if (parsed.GetValue(authority) != null && parsed.GetValue(broker) == null)
            throw new BadInputException("--broker-ca needs --broker.");
        return new ServeSettings(UserPaths.DataFolder(parsed.GetValue(data), demo ? "demo" : "data"))
        {
            HttpPort = parsed.GetValue(httpPort),
            MqttPort = parsed.GetValue(mqttPort),
            Lan = parsed.GetValue(lan),
            Tls = parsed.GetValue(tls) || parsed.GetValue(certificate) != null,
            Certificate = parsed.GetValue(certificate) is { } file
                ? Certificates.Load(file, parsed.GetValue(key))
                : null,
            Broker = parsed.GetValue(broker) is { } url ? BrokerAddress.Parse(url, parsed.GetValue(authority)) : null,
            SerialPort = parsed.GetValue(serial),
            Baud = parsed.GetValue(baud) ?? Options.UsualBaud,
            Webhook = parsed.GetValue(webhook) is { } hook ? WebAddress(hook) : null,
            HomeAssistant = parsed.GetValue(homeAssistant),
            DemoRigs = demo ? parsed.GetValue(rigs) ?? 1 : 0,
            DemoBuild = VirtualRigOptions.Build(demo && parsed.GetValue(ideal)),
            Speed = demo ? parsed.GetValue(speed) ?? Fleet.DefaultSpeed : 1,
        };
    }

    private void Announce(MonitorHost host)
    {
        TextWriter say = terminal.Error;
        say.WriteLine($"Page    {host.LocalUrl}");
        say.WriteLine($"Broker  {host.Broker}");
        say.WriteLine($"Data    {host.Settings.DataFolder}");
        if (demo)
            say.WriteLine($"The demo's rigs are simulated, at {host.Settings.Speed} times real time.");
        if (host.Keyring is { } keyring)
            AnnounceLinks(host, keyring);
        say.WriteLine("Ctrl+C stops.");
    }

    private void AnnounceLinks(MonitorHost host, Keyring keyring)
    {
        TextWriter say = terminal.Error;
        bool isSecure = host.Settings.Tls;
        string where = $"--data \"{host.Settings.DataFolder}\" --http-port {host.HttpPort}";

        // Redirected output ends up in log files, where a secret must not.
        if (terminal.IsInteractive)
            AccessCommand.PrintLinks(say, keyring, isSecure, host.HttpPort);
        else
            say.WriteLine($"For the links: hxctl access show {where}{(isSecure ? " --tls" : "")}");
        if (!isSecure)
            say.WriteLine("Without --tls, anyone who can listen on this network can read the data and the secrets.");
    }

    private void OpenBrowser(string url)
    {
        try
        {
            Process.Start(new ProcessStartInfo(url) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Error.WriteLine("No browser could be started; open the page yourself.");
        }
    }
}
