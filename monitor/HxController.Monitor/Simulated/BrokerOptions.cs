using System.CommandLine;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Simulated;

/// <summary>The options of a command that publishes as a rig does.</summary>
internal static class BrokerOptions
{
    public static Option<string> Broker(string more = "") =>
        CliOptions.Text("--broker", "The MQTT broker, as mqtt[s]://[USER[:PASSWORD]@]HOST[:PORT]" + more, "URL");

    public static Option<string> Authority() =>
        CliOptions.Text("--broker-ca", "The broker's CA certificate, as a PEM file.", "FILE");
}
