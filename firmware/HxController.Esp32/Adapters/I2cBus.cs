using System.Device.I2c;
using HxController.Firmware;
using nanoFramework.Hardware.Esp32;

namespace HxController.Esp32;

/// <summary>The display's port.</summary>
internal sealed class I2cBus : II2c
{
    private I2cDevice? device;
    private int openAddress;

    public I2cBus()
    {
        Configuration.SetPinFunction((int)Pin.DisplayData, DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction((int)Pin.DisplayClock, DeviceFunction.I2C1_CLOCK);
    }

    public bool Write(int address, byte[] bytes)
    {
        if (device == null || address != openAddress)
        {
            device?.Dispose();
            device = null;

            // 100 kHz is the PCF8574's limit, and also paces the display.
            device = new I2cDevice(new I2cConnectionSettings(1, openAddress = address, I2cBusSpeed.StandardMode));
        }

        return device.Write(bytes).Status == I2cTransferStatus.FullTransfer;
    }
}
