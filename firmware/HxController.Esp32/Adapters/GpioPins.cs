using System.Device.Gpio;
using HxController.Firmware;

namespace HxController.Esp32;

/// <summary>The pins. Every output starts low.</summary>
internal sealed class GpioPins : IPins
{
    private const int FirstWithoutPulls = 34;

    private readonly GpioController controller = new();
    private readonly GpioPin[] pins = new GpioPin[40];

    public GpioPins()
    {
        foreach (
            int output in new[]
            {
                (int)Pin.PumpSupply,
                (int)Pin.Heartbeat,
                (int)Pin.ValvesToCounter,
                (int)Pin.ValvesToParallel,
            }
        )
        {
            pins[output] = controller.OpenPin(output, PinMode.Output);
            pins[output].Write(PinValue.Low);
        }

        foreach (
            int input in new[] { (int)Pin.StopReleased, (int)Pin.ButtonUp, (int)Pin.ButtonDown, (int)Pin.ButtonOk }
        )
            pins[input] = controller.OpenPin(input, input < FirstWithoutPulls ? PinMode.InputPullUp : PinMode.Input);
    }

    public void Write(Pin pin, bool high) => pins[(int)pin].Write(high ? PinValue.High : PinValue.Low);

    public bool IsHigh(Pin pin) => pins[(int)pin].Read() == PinValue.High;
}
