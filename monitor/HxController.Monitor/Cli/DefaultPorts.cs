namespace HxController.Monitor.Cli;

/// <summary>Where a monitor listens unless it is told otherwise.</summary>
internal static class DefaultPorts
{
    public const int Http = 5080;

    public static int Mqtt(bool tls) => tls ? 8883 : 1883;
}
