using System.Net;
using System.Security.Cryptography.X509Certificates;
using HxController.Monitor.Cli;
using HxController.Recording.Access;
using HxController.Recording.Alarms;
using HxController.Recording.Mqtt;
using HxController.Recording.Rigs;
using HxController.Simulation.RealTime;

namespace HxController.Monitor.Serving;

/// <summary>
/// How a monitor runs. A port that is null is the default one, and 0 is any free one.
/// </summary>
internal sealed record ServeSettings(string DataFolder)
{
    public int? HttpPort { get; init; }

    public int? MqttPort { get; init; }

    public bool Lan { get; init; }

    public IPAddress ListenOn
    {
        get => field ?? (Lan ? IPAddress.Any : IPAddress.Loopback);
        init;
    }

    public bool Tls { get; init; }

    /// <summary>The user's own, in place of a generated one.</summary>
    public X509Certificate2? Certificate { get; init; }

    /// <summary>Where a reverse proxy shows the page.</summary>
    public Uri? PublicUrl { get; init; }

    /// <summary>Others than this computer's user can reach the page.</summary>
    public bool NeedsLinks => Lan || PublicUrl != null;

    /// <summary>A default port that is in use is replaced by any free one.</summary>
    public bool TakesAnyPort { get; init; }

    public Func<string, long?> FreeBytesIn { get; init; } = StorageAlarmRule.FreeBytesIn;

    public Func<List<IPAddress>> OwnAddresses { get; init; } = LanAddress.All;

    public BrokerAddress? Broker { get; init; }

    public string? SerialPort { get; init; }

    /// <summary>How long a rig's reply is waited for.</summary>
    public TimeSpan ReplyTimeout { get; init; } = CommandSender.DefaultReplyTimeout;

    public int Baud { get; init; } = CliOptions.DefaultBaud;

    public Uri? Webhook { get; init; }

    public bool HomeAssistant { get; init; }

    public int DemoRigs { get; init; }

    public VirtualRigDefinition DemoDesign { get; init; } = VirtualRigDefinition.Reference;

    public double Speed { get; init; } = 1;
}
