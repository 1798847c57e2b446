using HxController.Recording.Files;
using HxController.Recording.Mqtt;

namespace HxController.Monitor.Services;

/// <summary>
/// The monitor as a systemd service: the system's where root installs it, and otherwise the user's own.
/// </summary>
internal sealed class SystemdUnit(ServiceDefinition plan, bool isSystemWide)
{
    public string File =>
        Path.Combine(isSystemWide ? "/etc/systemd/system" : UsersUnits, ServiceDefinition.Name + ".service");

    /// <summary>
    /// They follow the writing of the unit. A user's services end at logout, unless lingering is enabled.
    /// </summary>
    public string[][] Steps
    {
        get
        {
            string[] control = isSystemWide ? ["systemctl"] : ["systemctl", "--user"];
            string[][] steps =
            [
                [.. control, "daemon-reload"],
                [.. control, "enable", ServiceDefinition.Name],
                [.. control, "restart", ServiceDefinition.Name],
            ];
            return isSystemWide ? steps : [.. steps, ["loginctl", "enable-linger"]];
        }
    }

    private static string UsersUnits =>
        Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.ApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "systemd",
            "user"
        );

    public string Text()
    {
        List<string> service = [$"ExecStart={string.Join(' ', plan.Program.Concat(plan.Arguments).Select(Argument))}"];
        if (isSystemWide)
            service.Add($"User={Environment.GetEnvironmentVariable("SUDO_USER") ?? Environment.UserName}");
        foreach (string name in new[] { "DOTNET_ROOT", BrokerAddress.PasswordVariable })
            if (Environment.GetEnvironmentVariable(name) is { } value)
                service.Add($"Environment={Quoted($"{name}={value}")}");

        return $"""
            [Unit]
            Description={ServiceDefinition.Description}
            Wants=network-online.target
            After=network-online.target
            StartLimitIntervalSec=0

            [Service]
            {string.Join('\n', service)}
            Restart=always
            RestartSec=5

            [Install]
            WantedBy={(isSystemWide ? "multi-user" : "default")}.target

            """;
    }

    /// <summary>For its owner alone, since the options may hold passwords.</summary>
    public void Write()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(File)!);
        AtomicFile.WriteText(File, Text(), ownerOnly: true);
    }

    // systemd expands % everywhere, and $ in a command.
    private static string Argument(string word) => Quoted(word).Replace("$", "$$");

    private static string Quoted(string word)
    {
        string escaped = word.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n").Replace("%", "%%");
        return word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:=@".Contains(letter)) && word != ""
            ? word
            : $"\"{escaped}\"";
    }
}
