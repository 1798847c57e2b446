namespace HxController.Firmware;

/// <summary>The ports that reach people and other machines.</summary>
internal sealed class HostServices(int boot, IClock wallClock, IPower power)
{
    /// <summary>New at each start.</summary>
    public int Boot { get; } = boot;

    public IClock WallClock { get; } = wallClock;

    public IPower Power { get; } = power;

    public IMqttConnection? Mqtt { get; init; }

    public ISerialLine? Usb { get; init; }

    public IHeap? Heap { get; init; }

    /// <summary>The runtime's image and version, on a board.</summary>
    public string? Runtime { get; init; }
}
