using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using HxController.Firmware;
using HxController.Monitor.Access;
using HxController.Monitor.Serving;

namespace HxController.Monitor.Provisioning;

/// <summary>Writes a board's settings and the files that nanoff takes, and runs nanoff or prints its commands.</summary>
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

    public static Command Create(Terminal terminal)
    {
        var it = new ProvisionCommand(terminal);
        it.port.Required = true;
        var command = new Command("provision", "Prepare a board: its name, network and settings.")
        {
            it.rig,
            it.port,
            it.ssid,
            it.password,
            it.broker,
            it.authority,
            it.tls,
            it.simulate,
            it.settingsFile,
            it.image,
            it.output,
            it.run,
            it.data,
        };
        command.SetAction(it.Provision);
        return command;
    }

    private void Provision(ParseResult parsed)
    {
        string folder = Options.DataFolder(parsed.GetValue(data)),
            serialPort = parsed.GetRequiredValue(port);
        JsonObject settings = parsed.GetValue(settingsFile) is { } file ? SettingsFile.Read(file) : [];
        string name = Options.RigName(parsed.GetValue(rig) ?? settings["rig"]?.ToString() ?? "bench");
        string? firmware = parsed.GetValue(image) is { } bin ? Path.GetFullPath(Options.ExistingFile(bin)) : null;
        settings["rig"] = name;
        settings["simulate"] ??= false;
        if (parsed.GetValue(simulate))
            settings["simulate"] = true;
        string? trusted = AddNetwork(parsed, settings, name, folder);

        string target = Path.GetFullPath(parsed.GetValue(output) ?? Path.Combine(folder, "provision", name));
        Directory.CreateDirectory(target);
        string settingsPath = Path.Combine(target, SettingsStore.ProvisionFile),
            listPath = Path.Combine(target, "files.json");
        SettingsFile.AsBoardReads(settings);
        SafeFile.WriteText(settingsPath, SettingsFile.ForBoard(settings), ownerOnly: true);
        List<object> files =
        [
            new { SourceFilePath = settingsPath, DestinationFilePath = @"I:\" + SettingsStore.ProvisionFile },
        ];
        if (trusted != null)
            files.Add(new { SourceFilePath = Path.GetFullPath(trusted), DestinationFilePath = @"I:\broker-ca.pem" });
        SafeFile.WriteText(listPath, JsonSerializer.Serialize(new { SerialPort = serialPort, Files = files }));

        List<string[]> steps =
            firmware == null
                ? []
                :
                [
                    ["--platform", "esp32", "--serialport", serialPort, "--update", "--checkpsram"],
                    ["--nanodevice", "--serialport", serialPort, "--deploy", "--image", firmware],
                ];
        steps.Add(["--filedeployment", listPath]);
        terminal.Error.WriteLine(
            $"Wrote the files for {name} to {target}. They hold passwords: delete them when the board has them."
        );
        foreach (string[] step in steps)
            Nanoff(step, parsed.GetValue(run));
        string next =
            settings["brokerAddress"] == null ? $"hxctl serve --serial {serialPort}"
            : parsed.GetValue(broker)?.Contains('@', StringComparison.Ordinal) == true
                ? "hxctl serve --broker URL, with the monitor's own login"
            : $"hxctl serve --lan{(trusted != null ? " --tls" : "")}";
        terminal.Error.WriteLine($"Then press the board's reset button, and run: {next}");
    }

    /// <summary>Gives the file of the authority that the board must trust, if any.</summary>
    private string? AddNetwork(ParseResult parsed, JsonObject settings, string name, string folder)
    {
        if (parsed.GetValue(ssid) is not { } network)
            return parsed.GetValue(broker) == null && !parsed.GetValue(tls)
                ? null
                : throw new BadInputException("--broker and --tls need --ssid.");

        bool secure = parsed.GetValue(tls);
        Mqtt.BrokerAddress address = parsed.GetValue(broker) is { } url
            ? Mqtt.BrokerAddress.Parse(url, parsed.GetValue(authority))
            : new(
                LanAddress.All().FirstOrDefault()?.ToString()
                    ?? throw new BadInputException(
                        "This computer is on no network. Give its address with --broker mqtt://IP."
                    ),
                secure ? 8883 : ServeSettings.DefaultMqttPort,
                secure
            );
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

    private void Nanoff(string[] arguments, bool really)
    {
        terminal.Output.WriteLine(
            "nanoff "
                + string.Join(
                    ' ',
                    arguments.Select(argument =>
                        argument.Contains(' ', StringComparison.Ordinal) ? $"\"{argument}\"" : argument
                    )
                )
        );
        if (!really)
            return;
        try
        {
            using Process process = Process.Start(
                new ProcessStartInfo("nanoff", arguments) { RedirectStandardOutput = true }
            )!;

            // nanoff exits with 0 even where a file did not reach the board.
            bool fileFailed = false;
            while (process.StandardOutput.ReadLine() is { } line)
            {
                terminal.Error.WriteLine(line);
                fileFailed |=
                    line.Contains("Error deploying", StringComparison.Ordinal)
                    || line.Contains("Exception deploying", StringComparison.Ordinal);
            }

            process.WaitForExit();
            if (process.ExitCode != 0 || fileFailed)
                throw new FailureException("nanoff failed. The files are kept, so that command can be run again.");
        }
        catch (Win32Exception)
        {
            throw new FailureException(
                "nanoff is not installed. Install it with: dotnet tool install -g nanoff --version 2.5.162"
            );
        }
    }
}
