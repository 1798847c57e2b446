using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using HxController.Firmware;
using HxController.Lab.Runs;
using HxController.Monitor.Cli;
using HxController.Recording.Access;
using HxController.Recording.Files;
using HxController.Recording.Mqtt;

namespace HxController.Monitor.Provisioning;

/// <summary>
/// Writes a board's settings and the files that nanoff takes, and runs nanoff or prints its commands.
/// </summary>
internal sealed class ProvisionCommand(Terminal terminal)
{
    private const string WifiPasswordVariable = "HXCTL_WIFI_PASSWORD";

    private readonly Option<string> rig = Options.Text("--rig", "The rig's name. By default bench.", "NAME");
    private readonly Option<string> port = Options.Text(
        "--port",
        "The board's USB port, such as COM5 or /dev/ttyUSB0.",
        "PORT"
    );
    private readonly Option<string> ssid = Options.Text(
        "--ssid",
        "The Wi-Fi network, 2.4 GHz. Without it the rig stands alone.",
        "NAME"
    );
    private readonly Option<string> password = Options.Text(
        "--wifi-password",
        $"Its password; or set {WifiPasswordVariable}.",
        "TEXT"
    );
    private readonly Option<string> broker = Options.Text(
        "--broker",
        "mqtt[s]://[USER:PASSWORD@]IP[:PORT]. By default this computer, with generated credentials.",
        "URL"
    );
    private readonly Option<string> authority = Options.Text(
        "--broker-ca",
        "The authority of an existing mqtts broker, as PEM.",
        "FILE"
    );
    private readonly Option<bool> tls = Options.Flag("--tls", "This computer's monitor runs with --tls.");
    private readonly Option<bool> simulate = Options.Flag("--simulate", "Run the virtual rig on a bare board.");
    private readonly Option<string> settingsFile = Options.Text(
        "--settings",
        "A JSON object of further settings.",
        "FILE"
    );
    private readonly Option<string> image = Options.Text(
        "--image",
        "The firmware's .bin; with it, the board is also flashed.",
        "FILE"
    );
    private readonly Option<string> output = Options.Text(
        "--output",
        "Where to write the files. By default in the data folder.",
        "DIR"
    );
    private readonly Option<bool> run = Options.Flag("--run", "Run nanoff, instead of printing its commands.");
    private readonly Option<string> data = Options.Data();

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
            settingsFile,
            image,
            output,
            run,
            data,
        };
        command.SetAction(Provision);
        return command;
    }

    private static BrokerAddress ThisComputer(bool secure)
    {
        string host = LanAddress.All().FirstOrDefault()?.ToString()
            ?? throw new BadInputException("This computer is on no network. Give its address with --broker mqtt://IP.");
        return new BrokerAddress(host, UsualPorts.Mqtt(secure), secure);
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
        SafeFile.WriteText(path, SettingsFile.ForBoard(settings), ownerOnly: true);
        List<(string, string)> files = [(path, SettingsStore.ProvisionFile)];
        if (trusted != null)
            files.Add((Path.GetFullPath(trusted), "broker-ca.pem"));
        return files;
    }

    private void Provision(ParseResult parsed)
    {
        string folder = UserPaths.DataFolder(parsed.GetValue(data));
        (string name, JsonObject settings) = SettingsIn(parsed);
        string? firmware = parsed.GetValue(image) is { } bin ? Path.GetFullPath(UserPaths.ExistingFile(bin)) : null;
        string? trusted = AddNetwork(parsed, settings, name, folder);

        string target = Path.GetFullPath(parsed.GetValue(output) ?? Path.Combine(folder, "provision", name));
        var nanoff = new Nanoff(terminal, parsed.GetRequiredValue(port));
        string[] copying = nanoff.CopyingStep(target, WriteFiles(target, settings, trusted));
        terminal.Error.WriteLine(
            $"Wrote the files for {name} to {target}. They hold passwords: delete them when the board has them."
        );
        string[][] steps = firmware == null ? [copying] : [.. nanoff.FlashingSteps(firmware), copying];
        foreach (string[] step in steps)
        {
            nanoff.Print(step);
            if (parsed.GetValue(run))
                nanoff.Run(step);
        }

        string next = HowToServe(parsed, hasBroker: settings["brokerAddress"] != null, isSecure: trusted != null);
        terminal.Error.WriteLine($"Then press the board's reset button, and run: {next}");
    }

    private (string Name, JsonObject Settings) SettingsIn(ParseResult parsed)
    {
        JsonObject settings = parsed.GetValue(settingsFile) is { } file ? SettingsFile.Read(file) : [];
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

    /// <summary>Gives the file of the authority that the board must trust, if any.</summary>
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

        // A new password ends the old one, so everything else must be right first.
        SettingsFile.AsBoardReads(settings);
        settings["brokerUser"] = address.User ?? name;
        settings["brokerPassword"] = address.User == null ? new Keyring(folder).Issue(name) : address.Password ?? "";
        terminal.Error.WriteLine($"The rig will look for its broker at {address}; that address must not change.");
        if (address.Host.StartsWith("127.", StringComparison.Ordinal))
            terminal.Error.WriteLine(
                "Warning: a board cannot reach a 127.x address. Give this computer's address on the network."
            );
        return address.Tls ? parsed.GetValue(authority) ?? Certificates.AuthorityFile(folder) : null;
    }
}
