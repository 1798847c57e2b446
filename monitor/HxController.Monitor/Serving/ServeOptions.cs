using System.CommandLine;
using HxController.Monitor.Cli;
using HxController.Recording.Access;
using HxController.Recording.Alarms;
using HxController.Recording.Files;
using HxController.Recording.Mqtt;

namespace HxController.Monitor.Serving;

/// <summary>The options that say how a monitor runs, for <c>serve</c>, <c>demo</c> and <c>service</c>.</summary>
internal sealed class ServeOptions
{
    private readonly Option<int?> httpPort = CliOptions.Integer(
        "--http-port",
        "The web page's port. By default 5080.",
        0,
        65535
    );
    private readonly Option<int?> mqttPort = CliOptions.Integer(
        "--mqtt-port",
        "The MQTT broker's port. By default 1883, or 8883 with --tls.",
        0,
        65535
    );
    private readonly Option<bool> lan = CliOptions.Flag(
        "--lan",
        "Let other devices on the network reach the page and the broker. Everyone must then log in."
    );
    private readonly Option<bool> tls = CliOptions.Flag(
        "--tls",
        "Encrypt both ports, with a generated certificate unless --cert is given."
    );
    private readonly Option<string> certificate = CliOptions.Text(
        "--cert",
        "Your own certificate, as PEM. It turns --tls on.",
        "FILE"
    );
    private readonly Option<string> key = CliOptions.Text("--key", "The private key for --cert, as PEM.", "FILE");
    private readonly Option<string> publicUrl = CliOptions.PublicUrl();
    private readonly Option<string> broker = CliOptions.Text(
        "--broker",
        "Use an existing broker: mqtt[s]://[USER[:PASSWORD]@]HOST[:PORT]",
        "URL"
    );
    private readonly Option<string> authority = CliOptions.Text(
        "--broker-ca",
        "The CA certificate for --broker, as PEM.",
        "FILE"
    );
    private readonly Option<string> serial = CliOptions.Text(
        "--serial",
        "Also log the samples that a board prints on this USB port.",
        "PORT"
    );
    private readonly Option<int?> baud = CliOptions.Baud();
    private readonly Option<string> webhook = CliOptions.Text(
        "--webhook",
        "POST to this address when an alarm is raised, and when it clears.",
        "URL"
    );
    private readonly Option<bool> homeAssistant = CliOptions.Flag(
        "--home-assistant",
        "Announce the rigs' sensors to Home Assistant, by MQTT discovery."
    );

    public Option<string> Data { get; } = CliOptions.Data();

    public Option[] All =>
        [
            Data,
            httpPort,
            mqttPort,
            lan,
            tls,
            certificate,
            key,
            publicUrl,
            broker,
            authority,
            serial,
            baud,
            webhook,
            homeAssistant,
        ];

    public ServeSettings Read(ParseResult parsed, string defaultFolder = "data")
    {
        if (parsed.GetValue(key) != null && parsed.GetValue(certificate) == null)
            throw new BadInputException("--key needs --cert.");
        if (parsed.GetValue(authority) != null && parsed.GetValue(broker) == null)
            throw new BadInputException("--broker-ca needs --broker.");

        return new ServeSettings(UserPaths.DataFolder(parsed.GetValue(Data), defaultFolder))
        {
            HttpPort = parsed.GetValue(httpPort),
            MqttPort = parsed.GetValue(mqttPort),
            Lan = parsed.GetValue(lan),
            Tls = parsed.GetValue(tls) || parsed.GetValue(certificate) != null,
            Certificate = parsed.GetValue(certificate) is { } file
                ? TlsCertificates.Load(file, parsed.GetValue(key))
                : null,
            PublicUrl = WebPageAddress.ParsePublicUrl(parsed.GetValue(publicUrl)),
            Broker = parsed.GetValue(broker) is { } url ? BrokerAddress.Parse(url, parsed.GetValue(authority)) : null,
            SerialPort = parsed.GetValue(serial),
            Baud = parsed.GetValue(baud) ?? CliOptions.DefaultBaud,
            Webhook = parsed.GetValue(webhook) is { } hook ? Webhook.ParseAddress(hook) : null,
            HomeAssistant = parsed.GetValue(homeAssistant),
        };
    }

    /// <summary>Those that were given, as arguments that mean the same in any folder.</summary>
    public IEnumerable<string> ToArguments(ParseResult parsed)
    {
        foreach (Option option in All)
        {
            if (option is Option<bool> flag)
            {
                if (parsed.GetValue(flag))
                    yield return flag.Name;
            }
            else if (parsed.GetResult(option)?.Tokens is [var token])
            {
                yield return option.Name;
                yield return option.HelpName is "FILE" or "DIR" ? Path.GetFullPath(token.Value) : token.Value;
            }
        }
    }
}
