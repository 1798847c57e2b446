using System.Device.Gpio;
using HxController.Firmware;

namespace HxController.Esp32;

/// <summary>The pins. Every output starts low.</summary>
internal sealed class GpioPins : IPins
{
    private const int FirstWithoutPulls = 34;

    // Those of the outputs come first in the list.
    private const int Outputs = 4;

    private readonly GpioController controller = new();
    private readonly GpioPin[] pins;

    // By GPIO number, each pin's place in the list. A list with a place for every number would take 500 bytes.
    private readonly byte[] places = new byte[40];

    public GpioPins()
    {
        int[] numbers =
        [
            (int)Pin.PumpSupply,
            (int)Pin.Heartbeat,
            (int)Pin.ValvesToCounter,
            (int)Pin.ValvesToParallel,
            (int)Pin.StopReleased,
            (int)Pin.ButtonUp,
            (int)Pin.ButtonDown,
            (int)Pin.ButtonOk,
            (int)Pin.Dry,
        ];
        pins = new GpioPin[numbers.Length];
        for (int place = 0; place < numbers.Length; place++)
        {
            places[numbers[place]] = (byte)place;
            pins[place] = place < Outputs ? OpenOutput(numbers[place]) : OpenInput(numbers[place]);
        }
    }

    public void Write(Pin pin, bool high) => pins[places[(int)pin]].Write(high);

    public bool IsHigh(Pin pin) => (bool)pins[places[(int)pin]].Read();

    private GpioPin OpenOutput(int number)
    {
        GpioPin pin = controller.OpenPin(number, PinMode.Output);
        pin.Write(PinValue.Low);
        return pin;
    }

    private GpioPin OpenInput(int number) =>
        controller.OpenPin(number, number < FirstWithoutPulls ? PinMode.InputPullUp : PinMode.Input);
}
