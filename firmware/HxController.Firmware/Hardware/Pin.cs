namespace HxController.Firmware;

/// <summary>The ESP32's GPIO numbers. None is a strapping, flash, USB or PSRAM pin.</summary>
internal enum Pin
{
    ButtonUp = 4,
    ButtonDown = 13,

    /// <summary>High while the leak sensor is dry, or none is fitted.</summary>
    Dry = 14,
    DisplayData = 18,
    DisplayClock = 19,
    OneWireReceive = 21,
    OneWireTransmit = 22,
    Heartbeat = 23,
    HotPumpPwm = 25,
    ColdPumpPwm = 26,
    PumpSupply = 27,
    ValvesToCounter = 32,
    ValvesToParallel = 33,
    HotMeter = 34,
    ColdMeter = 35,

    /// <summary>High while the emergency stop is released, so that a broken wire also stops the rig.</summary>
    StopReleased = 36,
    ButtonOk = 39,
}
