namespace HxController.Recording;

/// <summary>What the monitor accepts. Each is far above real use; docs/remote.md lists them.</summary>
internal static class InputLimits
{
    public const int MessageBytes = 16 * 1024;
    public const int PacketBytes = 256 * 1024;
    public const int Nesting = 16;
    public const int Rigs = 1000;
    public const int Connections = 2000;
    public const int MessagesPerSecond = 200_000;
    public const int CommandsPerSecond = 50;
    public const int Points = 100_000;
}
