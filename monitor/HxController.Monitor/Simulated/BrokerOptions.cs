using System.CommandLine;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Simulated;

/// <summary>The options of a command that publishes as a rig does.</summary>
internal static class BrokerOptions
{
    public static Option<string> Broker(string more = "") =>
        Options.Text("--broker", "mqtt[s]://[USER[:PASSWORD]@]HOST[:PORT]" + more, "URL");

    public static Option<string> Authority() =>
        Options.Text("--broker-ca", "The broker's certificate authority, as PEM.", "FILE");
}
