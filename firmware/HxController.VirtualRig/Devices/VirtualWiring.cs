using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.VirtualRig;

/// <summary>
/// The pins and the PWM, and the switch that feeds the pumps only while firmware, heartbeat and emergency stop all
/// agree.
/// </summary>
internal sealed class VirtualWiring(IClock clock, bool invertedPumps) : IPins, IPwm
{
    private const long HeartbeatMilliseconds = 3500;

    private readonly double[] duties = new double[2];
    private long levels =
        Bit(Pin.StopReleased) | Bit(Pin.Dry) | Bit(Pin.ButtonUp) | Bit(Pin.ButtonDown) | Bit(Pin.ButtonOk);
    private long beatAt = -HeartbeatMilliseconds;

    public bool PumpsHavePower =>
        IsHigh(Pin.PumpSupply) && IsHigh(Pin.StopReleased) && clock.Milliseconds - beatAt < HeartbeatMilliseconds;

    public double Signal(Side pump) => duties[(int)pump];

    /// <summary>What the pump itself gets.</summary>
    public double Drive(Side pump) =>
        !PumpsHavePower ? 0
        : invertedPumps ? 1 - Signal(pump)
        : Signal(pump);

    public bool IsHigh(Pin pin)
    {
        lock (duties)
            return (levels & Bit(pin)) != 0;
    }

    public void Write(Pin pin, bool high)
    {
        if (pin == Pin.Heartbeat && high != IsHigh(pin))
            beatAt = clock.Milliseconds;
        lock (duties)
            levels = high ? levels | Bit(pin) : levels & ~Bit(pin);
    }

    public void Start(int frequency, double duty) => duties[0] = duties[1] = duty;

    public void SetDuty(Side pump, double duty) => duties[(int)pump] = duty;

    /// <summary>As at a reset: the outputs float, and their pull-downs take over.</summary>
    public void Release()
    {
        lock (duties)
            levels &= ~(
                Bit(Pin.PumpSupply) | Bit(Pin.Heartbeat) | Bit(Pin.ValvesToCounter) | Bit(Pin.ValvesToParallel)
            );
        beatAt = -HeartbeatMilliseconds;
    }

    private static long Bit(Pin pin) => 1L << (int)pin;
}
