using System.Device.Gpio;
using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Esp32;

/// <summary>Never resets a counter, which could lose pulses.</summary>
internal sealed class MeterCounters : IPulseCounters
{
    private readonly GpioPulseCounter[] counters = [Started(Pin.HotMeter), Started(Pin.ColdMeter)];

    public long Read(Side meter) => counters[(int)meter].Read().Count;

    private static GpioPulseCounter Started(Pin pin)
    {
        // The longest filter is only a microsecond; the real one is the RC on the board.
        var counter = new GpioPulseCounter((int)pin) { Polarity = GpioPulsePolarity.Falling, FilterPulses = 1023 };
        counter.Start();
        return counter;
    }
}
