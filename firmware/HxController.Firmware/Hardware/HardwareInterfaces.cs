using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>A monotonic clock.</summary>
internal interface IClock
{
    /// <summary>Since the start, never going back.</summary>
    long Milliseconds { get; }
}

/// <summary>The probes' bus, a byte at a time.</summary>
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

/// <summary>Both pumps' speed signals.</summary>
internal interface IPwm
{
    void Start(int frequency, double duty);

    void SetDuty(Side pump, double duty);
}

/// <summary>Each meter's pulses since the start.</summary>
internal interface IPulseCounters
{
    long Read(Side meter);
}

/// <summary>Digital inputs and outputs.</summary>
internal interface IPins
{
    void Write(Pin pin, bool high);

    bool IsHigh(Pin pin);
}

/// <summary>The display's bus.</summary>
internal interface II2c
{
    /// <summary>False where nothing acknowledged.</summary>
    bool Write(int address, byte[] bytes);
}

/// <summary>Whole files in flash.</summary>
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

    /// <summary>The Wi-Fi network's strength in dBm, when it was joined.</summary>
    Reading Signal { get; }

    /// <summary>Opens a clean session whose will is a retained "offline". The handler runs on another thread.</summary>
    void Connect(RigSettings settings, string willTopic, string[] subscriptions, MessageHandler received);

    void Publish(string topic, byte[] payload, bool retain);

    void Close();
}

/// <summary>Text out of the USB port.</summary>
internal interface ISerialLine
{
    void Write(string text);

    void Write(byte[] ascii, int start, int count);

    void WriteLine(string text);
}

/// <summary>The managed heap, in bytes.</summary>
internal interface IHeap
{
    /// <summary>What was free when the firmware started.</summary>
    int Total { get; }

    /// <summary>Gives what is free then. It halts every thread meanwhile.</summary>
    int Collect(bool compact);
}

/// <summary>Restarts the board.</summary>
internal interface IPower
{
    void Restart();
}
