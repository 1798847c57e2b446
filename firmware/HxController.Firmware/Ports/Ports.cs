using HxController.Protocol;

namespace HxController.Firmware;

internal interface IClock
{
    /// <summary>Since the start, never going back.</summary>
    long Milliseconds { get; }
}

internal interface IOneWire
{
    /// <summary>True where something held the line low: a device, or a short.</summary>
    bool Reset();

    /// <summary>False where the line did not echo the byte.</summary>
    bool Write(byte value);

    byte Read();

    /// <summary>ROM codes in wire order. A search may end early without saying so.</summary>
    byte[][] FindDevices();
}

internal interface IPwm
{
    void Start(int frequency, double duty);

    void SetDuty(Side pump, double duty);
}

internal interface IPulseCounters
{
    long Read(Side meter);
}

internal interface IPins
{
    void Write(Pin pin, bool high);

    bool IsHigh(Pin pin);
}

internal interface II2c
{
    /// <summary>False where nothing acknowledged.</summary>
    bool Write(int address, byte[] bytes);
}

internal interface IFileStore
{
    /// <summary>Null where there is no such file.</summary>
    byte[]? Read(string name);

    /// <summary>Power may fail part-way, leaving any prefix of the bytes.</summary>
    void Write(string name, byte[] bytes);

    void Delete(string name);
}

internal delegate void MessageHandler(string topic, byte[] payload, bool retained);

/// <summary>Any call may block for long, or throw.</summary>
internal interface IMqttConnection
{
    bool IsConnected { get; }

    /// <summary>Opens a clean session whose will is a retained "offline". The handler runs on another thread.</summary>
    void Connect(RigSettings settings, string willTopic, string[] subscriptions, MessageHandler received);

    void Publish(string topic, byte[] payload, bool retain);

    void Close();
}

internal interface ISerialLine
{
    void WriteLine(string line);
}

internal interface IPower
{
    void Restart();
}
