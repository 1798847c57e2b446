using System.Collections;
using HxController.Firmware;
using HxController.VirtualRig;
using nanoFramework.Hardware.Esp32;

namespace HxController.StandIns;

/// <summary>The ESP32 behind the stand-ins, wired to a virtual bench as hardware/pins.csv says.</summary>
internal sealed class FakeEsp32(VirtualBench bench)
{
    public static FakeEsp32 Current { get; set; } = null!;

    public VirtualBench Bench { get; } = bench;

    public IFileStore Flash { get; init; } = new MemoryFiles();

    /// <summary>By GPIO number.</summary>
    public DeviceFunction[] Functions { get; } = new DeviceFunction[40];

    public bool PwmStarted { get; set; }

    public bool OneWireTaken { get; set; }

    public bool WifiInRange { get; set; } = true;

    public bool WifiRefuses { get; set; }

    /// <summary>From a Connect, failed or not, until a Disconnect, the runtime joins whenever it can.</summary>
    public bool WifiJoining { get; set; }

    /// <summary>Made so far; none is ever freed.</summary>
    public int WifiAdapters { get; set; }

    public int WifiFlashWrites { get; set; }

    public bool BrokerRefuses { get; set; }

    /// <summary>Every MqttClient made so far.</summary>
    public ArrayList Clients { get; } = new();

    public ArrayList UsbLines { get; } = new();

    /// <summary>Of a line that has not ended yet.</summary>
    public string UsbText { get; set; } = "";

    public uint FreeHeap { get; set; } = 4_000_000;

    /// <summary>Runs inside each Connect of a client.</summary>
    public System.Action? OnConnect { get; set; }

    public int Reboots { get; set; }
}
