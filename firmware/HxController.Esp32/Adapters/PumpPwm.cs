using System;
using System.Device.Pwm;
using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;
using nanoFramework.Hardware.Esp32;

namespace HxController.Esp32;

/// <summary>
/// Never calls Stop: all channels share one "started" flag, so stopping one would freeze the other's duty.
/// </summary>
internal sealed class PumpPwm : IPwm
{
    private readonly PwmChannel[] channels = new PwmChannel[2];

    public void Start(int frequency, double duty)
    {
        channels[(int)Side.Hot] = Create(Pin.HotPumpPwm, DeviceFunction.PWM1, frequency, duty);
        channels[(int)Side.Cold] = Create(Pin.ColdPumpPwm, DeviceFunction.PWM2, frequency, duty);
        foreach (PwmChannel channel in channels)
            channel.Start();
    }

    public void SetDuty(Side pump, double duty) => channels[(int)pump].DutyCycle = duty;

    private static PwmChannel Create(Pin pin, DeviceFunction function, int frequency, double duty)
    {
        Configuration.SetPinFunction((int)pin, function);
        return PwmChannel.CreateFromPin((int)pin, frequency, duty)
            ?? throw new InvalidOperationException("no PWM on pin " + ((int)pin).ToString());
    }
}
