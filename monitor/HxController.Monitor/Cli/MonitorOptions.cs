using System.CommandLine;
using HxController.Recording.Mqtt;

namespace HxController.Monitor.Cli;

/// <summary>The options that say where a running monitor is.</summary>
internal sealed class MonitorOptions
{
    private static readonly string UsualUrl = $"http://127.0.0.1:{UsualPorts.Http}";

    public Option<string> Url { get; } =
        Options.Text(
            "--url",
            $"The monitor. By default {UsualUrl}. With --lan, the operator's link, or set {MonitorClient.KeyVariable}.",
            "URL"
        );

    public Option<string> Authority { get; } =
        Options.Text("--ca", "The authority of a monitor that runs with --tls.", "FILE");

    public MonitorClient Connect(ParseResult parsed, string? url = null) =>
        new(url ?? parsed.GetValue(Url) ?? UsualUrl, parsed.GetValue(Authority));
}
