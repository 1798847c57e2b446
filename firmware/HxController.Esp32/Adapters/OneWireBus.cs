using System.Collections;
using HxController.Firmware;
using nanoFramework.Device.OneWire;
using nanoFramework.Hardware.Esp32;

namespace HxController.Esp32;

/// <summary>The 1-Wire port, on the second UART.</summary>
internal sealed class OneWireBus : IOneWire
{
    private readonly OneWireHost host;

    public OneWireBus()
    {
        // The runtime makes 1-Wire out of the third UART.
        Configuration.SetPinFunction((int)Pin.OneWireReceive, DeviceFunction.COM3_RX);
        Configuration.SetPinFunction((int)Pin.OneWireTransmit, DeviceFunction.COM3_TX);
        host = new OneWireHost();
    }

    public bool Reset() => host.TouchReset();

    public bool Write(byte value) => host.WriteByte(value) == 1;

    public byte Read() => host.ReadByte();

    public byte[][] FindDevices()
    {
        ArrayList found = host.FindAllDevices();
        byte[][] roms = new byte[found.Count][];
        for (int i = 0; i < roms.Length; i++)
            roms[i] = (byte[])found[i]!;
        return roms;
    }
}
