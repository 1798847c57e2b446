using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using HxController.Firmware;
using HxController.Monitor.Boards;
using HxController.Monitor.Cli;
using HxController.Monitor.Settings;
using HxController.Recording.Access;
using HxController.Recording.Files;
using HxController.Recording.Mqtt;
using HxController.Recording.Samples;

namespace HxController.Monitor.Provisioning;

/// <summary>
/// Writes a board's settings and the files that nanoff takes, and runs nanoff or prints its commands.
/// </summary>
internal sealed class ProvisionCommand(Terminal terminal)
{
    private const string WifiPasswordVariable = "HXCTL_WIFI_PASSWORD";
    private const double DefaultWaitSeconds = 60;

    // Seconds of uptime within which a board counts as having started with its new files.
    private const double FreshUptime = 15;

    private readonly Option<string> rig = CliOptions.Text("--rig", "The rig's name. The default is bench.", "NAME");
    private readonly Option<string> port = CliOptions.Text(
        "--port",
        "The board's USB port, such as COM5 or /dev/ttyUSB0.",
        "PORT"
    );
    private readonly Option<string> ssid = CliOptions.Text(
        "--ssid",
        "The Wi-Fi network, 2.4 GHz. Without it, the rig runs with no network.",
        "NAME"
    );
    private readonly Option<string> password = CliOptions.Text(
        "--wifi-password",
        $"The Wi-Fi password. You can set {WifiPasswordVariable} instead.",
        "TEXT"
    );
    private readonly Option<string> broker = CliOptions.Text(
        "--broker",
        "The MQTT broker, as mqtt[s]://[USER:PASSWORD@]IP[:PORT]. The default is this computer, with a generated login.",
        "URL"
    );
    private readonly Option<string> authority = CliOptions.Text(
        "--broker-ca",
        "The CA certificate of an existing mqtts broker, as a PEM file.",
        "FILE"
    );
    private readonly Option<bool> tls = CliOptions.Flag(
        "--tls",
        "Use this if the monitor on this computer runs with --tls."
    );
    private readonly Option<bool> simulate = CliOptions.Flag(
        "--simulate",
        "Make the board run the virtual rig, with nothing wired to it."
    );
    private readonly Option<string> preset = RigPresets.Option(
        "Start from the settings of one of the documented rigs."
    );
    private readonly Option<string> settingsFile = CliOptions.Text(
        "--settings",
        "A JSON file of more settings. They override the preset.",
        "FILE"
    );
    private readonly Option<string> image = CliOptions.Text(
        "--image",
        "The firmware's .bin file. If it is given, the board is also flashed.",
        "FILE"
    );
    private readonly Option<string> runtime = CliOptions.Text(
        "--runtime",
        $"The runtime version to flash with --image. The default is the latest build of {RequiredNanoFrameworkVersion.Series}.",
        "VERSION"
    );
    private readonly Option<int?> baud = CliOptions.Baud();
    private readonly Option<double?> wait = CliOptions.Number(
        "--wait",
        $"With --run, how many seconds to wait for the first sample. The default is {DefaultWaitSeconds}; 0 does not wait.",
        0,
        3600
    );
    private readonly Option<string> output = CliOptions.Text(
        "--output",
        "Where to write the files. The default is inside the data folder.",
        "DIR"
    );
    private readonly Option<bool> run = CliOptions.Flag("--run", "Run nanoff, instead of printing its commands.");
    private readonly Option<string> data = CliOptions.Data();

    public Command Create()
    {
        var command = new Command("provision", "Prepare a board: its name, network and settings.")
        {
            rig,
            port.Required(),
            ssid,
            password,
            broker,
            authority,
            tls,
            simulate,
            preset,
            settingsFile,
            image,
            runtime,
            output,
            run,
            baud,
            wait,
            data,
        };
        command.SetAction(ProvisionAsync);
        return command;
    }

    private static BrokerAddress ThisComputer(bool secure)
    {
        string host = LanAddress.All().FirstOrDefault()?.ToString()
            ?? throw new BadInputException(
                "This computer is not connected to a network. Give its address with --broker mqtt://IP."
            );
        return new BrokerAddress(host, DefaultPorts.Mqtt(secure), secure);
    }

    private static List<(string Path, string NameOnBoard)> WriteFiles(
        string folder,
        JsonObject settings,
        string? trusted
    )
    {
        Directory.CreateDirectory(folder);
        SettingsFile.AsBoardReads(settings);
        string path = Path.Combine(folder, SettingsStore.ProvisionFile);
        AtomicFile.WriteText(path, SettingsFile.ForBoard(settings), ownerOnly: true);
        List<(string, string)> files = [(path, SettingsStore.ProvisionFile)];
        if (trusted != null)
            files.Add((Path.GetFullPath(trusted), "broker-ca.pem"));
        return files;
    }

    private async Task ProvisionAsync(ParseResult parsed, CancellationToken stop)
    {
        string folder = UserPaths.DataFolder(parsed.GetValue(data));
        (string name, JsonObject settings) = SettingsIn(parsed);
        var nanoff = new NanoffRunner(terminal, parsed.GetRequiredValue(port));
        FirmwareFlasher? flasher = FlasherFor(parsed, nanoff);
        string? trusted = AddNetwork(parsed, settings, name, folder);

        string target = Path.GetFullPath(parsed.GetValue(output) ?? Path.Combine(folder, "provision", name));
        string[] copying = nanoff.CopyingStep(target, WriteFiles(target, settings, trusted));
        terminal.Error.WriteLine(
            $"Wrote the files for {name} to {target}. They contain passwords, so delete them after they are on the board."
        );
        if (settings["brokerAddress"] == null && !SettingsFile.AsBoardReads(settings).Display)
            terminal.Error.WriteLine(
                "Warning: a rig with no panel can be started only over Wi-Fi. If the board has no Wi-Fi settings yet, add --ssid."
            );
        string next = HowToServe(parsed, hasBroker: settings["brokerAddress"] != null, isSecure: trusted != null);
        if (parsed.GetValue(run))
        {
            flasher?.Run();
            nanoff.Run(copying);
        }
        else
        {
            flasher?.Print();
            nanoff.Print(copying);
        }

        bool listens = parsed.GetValue(run) && parsed.GetValue(wait) != 0;
        if (listens)
            await AwaitFirstSampleAsync(parsed, name, stop);
        terminal.Error.WriteLine($"{(listens ? "Now run" : "Then press the board's reset button, and run")}: {next}");
    }

    private FirmwareFlasher? FlasherFor(ParseResult parsed, NanoffRunner nanoff)
    {
        string? version = parsed.GetValue(runtime);
        if (version != null && !(Version.TryParse(version, out Version? parts) && parts.Revision >= 0))
            throw new BadInputException(
                $"--runtime must have four numbers, as {RequiredNanoFrameworkVersion.Series}.BUILD does."
            );
        if (parsed.GetValue(image) is not { } bin)
            return version == null ? null : throw new BadInputException("--runtime needs --image.");
        RequiredNanoFrameworkVersion.CheckImage(UserPaths.ExistingFile(bin));
        return new FirmwareFlasher(nanoff, terminal, Path.GetFullPath(bin), version);
    }

    private async Task AwaitFirstSampleAsync(ParseResult parsed, string name, CancellationToken stop)
    {
        var link = new SerialPortSettings(
            parsed.GetRequiredValue(port),
            parsed.GetValue(baud) ?? CliOptions.DefaultBaud
        );
        var timeout = TimeSpan.FromSeconds(parsed.GetValue(wait) ?? DefaultWaitSeconds);
        terminal.Error.WriteLine($"Press the board's reset button now. Listening for {timeout.TotalSeconds:0} s.");
        bool IsFirst(SampleRecord sample) => sample.Rig == name && sample.Uptime < FreshUptime;
        SerialCapture capture = await SerialCapture.ListenAsync(link, timeout, IsFirst, terminal.Error, stop);
        if (
            capture.Info?.LastFailure is { } loss
            && loss.Contains(SettingsStore.ProvisionFile, StringComparison.Ordinal)
        )
            throw new FailureException($"The board runs, but {loss}.");
        if (capture.Samples.Count == 0)
            throw new FailureException("No sample arrived. " + capture.LikelyCause);
        if (!capture.Samples.Exists(IsFirst))
            throw new FailureException(
                capture.Samples.Exists(sample => sample.Uptime < FreshUptime)
                    ? $"The board started as '{capture.Samples[^1].Rig}', so its files did not arrive. Run this again."
                    : "The board runs, but has not restarted, so it has not read the new files. Press its reset button."
            );
        terminal.Error.WriteLine($"{name} is running, on runtime {capture.Info?.Runtime ?? "unknown"}.");
    }

    private (string Name, JsonObject Settings) SettingsIn(ParseResult parsed)
    {
        JsonObject settings = RigPresets.Under(parsed.GetValue(preset), parsed.GetValue(settingsFile));
        string name = RigNames.Checked(parsed.GetValue(rig) ?? settings["rig"]?.ToString() ?? "bench");
        settings["rig"] = name;
        settings["simulate"] ??= false;
        if (parsed.GetValue(simulate))
            settings["simulate"] = true;
        return (name, settings);
    }

    private string HowToServe(ParseResult parsed, bool hasBroker, bool isSecure)
    {
        if (!hasBroker)
            return $"hxctl serve --serial {parsed.GetRequiredValue(port)}";
        if (parsed.GetValue(broker)?.Contains('@', StringComparison.Ordinal) == true)
            return "hxctl serve --broker URL, with the monitor's own login";
        return isSecure ? "hxctl serve --lan --tls" : "hxctl serve --lan";
    }

    private string IssuePassword(CredentialStore credentials, string name, BrokerAddress address)
    {
        if (credentials.Rigs.Contains(name))
            terminal.Error.WriteLine(
                $"Warning: a board called {name} has been provisioned before, and its password stays valid. "
                    + $"If this is another board, give it a name of its own with --rig. To revoke the old password, first run: hxctl access revoke {name}"
            );
        return credentials.IssuePassword(name, address.Host);
    }

    /// <summary>Returns the CA certificate file that the board must trust, if any.</summary>
    private string? AddNetwork(ParseResult parsed, JsonObject settings, string name, string folder)
    {
        if (parsed.GetValue(ssid) is not { } network)
            return parsed.GetValue(broker) == null && !parsed.GetValue(tls)
                ? null
                : throw new BadInputException("--broker and --tls need --ssid.");

        BrokerAddress address = parsed.GetValue(broker) is { } url
            ? BrokerAddress.Parse(url, parsed.GetValue(authority))
            : ThisComputer(parsed.GetValue(tls));
        settings["wifiSsid"] = network;
        settings["wifiPassword"] = parsed.GetValue(password)
            ?? Environment.GetEnvironmentVariable(WifiPasswordVariable)
            ?? "";
        settings["brokerAddress"] = address.Host;
        settings["brokerPort"] = address.Port;
        settings["brokerTls"] = address.Tls;

        // No password is issued for files that will not be written.
        SettingsFile.AsBoardReads(settings);
        settings["brokerUser"] = address.User ?? name;
        settings["brokerPassword"] =
            address.User == null ? IssuePassword(new CredentialStore(folder), name, address) : address.Password ?? "";
        terminal.Error.WriteLine($"The rig will look for its broker at {address}; that address must not change.");
        if (address.Host.StartsWith("127.", StringComparison.Ordinal))
            terminal.Error.WriteLine(
                "Warning: a board cannot reach a 127.x address. Give this computer's address on the network."
            );
        return address.Tls ? parsed.GetValue(authority) ?? TlsCertificates.AuthorityFile(folder) : null;
    }
}
