using System.CommandLine;
using HxController.Recording.Mqtt;

namespace HxController.Monitor.Cli;

/// <summary>The options that say where a running monitor is.</summary>
internal sealed class MonitorConnectionOptions
{
    private static readonly string DefaultUrl = $"http://127.0.0.1:{DefaultPorts.Http}";

    public Option<string> Url { get; } =
        CliOptions.Text(
            "--url",
            $"The monitor's address. By default {DefaultUrl}. "
                + $"If it runs with --lan, give the operator's link, or set {MonitorClient.KeyVariable}.",
            "URL"
        );

    public Option<string> Authority { get; } =
        CliOptions.Text("--ca", "The CA certificate (ca.pem) of a monitor that runs with --tls.", "FILE");

    public MonitorClient Connect(ParseResult parsed, string? url = null) =>
        new(url ?? parsed.GetValue(Url) ?? DefaultUrl, parsed.GetValue(Authority));
}
