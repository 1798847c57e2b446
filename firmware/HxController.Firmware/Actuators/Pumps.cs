using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Both pumps and their shared supply. It takes no lock, so that a hung control thread cannot keep it from stopping.
/// </summary>
internal sealed class Pumps
{
    private readonly IPwm pwm;
    private readonly IPins pins;
    private readonly bool inverted;
    private readonly double[] duties = new double[2];
    private bool halted;

    public Pumps(IPwm pwm, IPins pins, RigSettings settings)
    {
        this.pwm = pwm;
        this.pins = pins;
        inverted = settings.PwmInverted;
        pins.Write(Pin.PumpSupply, false);
        pwm.Start(settings.PwmFrequency, inverted ? 1 : 0);
    }

    /// <summary>Set by <see cref="Inhibit"/>. The control thread lifts it once the mode is off.</summary>
    public bool IsInhibited { get; set; }

    /// <summary>As applied.</summary>
    public double Duty(Side side) => duties[(int)side];

    public void Drive(double hot, double cold)
    {
        if (!halted && !IsInhibited)
            Write(hot, cold);

        // Checked again: another thread may have stopped the pumps during that write.
        if (halted || IsInhibited)
            Write(0, 0);
    }

    public void Inhibit()
    {
        IsInhibited = true;
        Write(0, 0);
    }

    /// <summary>Stops the pumps until the next start of the board.</summary>
    public void Halt()
    {
        halted = true;
        Write(0, 0);
    }

    private static double SafeDuty(double duty) => PreciseMath.IsFinite(duty) ? PreciseMath.Clamp(duty, 0, 1) : 0;

    private void Write(double hot, double cold)
    {
        duties[(int)Side.Hot] = hot = SafeDuty(hot);
        duties[(int)Side.Cold] = cold = SafeDuty(cold);
        bool running = hot > 0 || cold > 0;
        if (!running)
            pins.Write(Pin.PumpSupply, false);
        pwm.SetDuty(Side.Hot, inverted ? 1 - hot : hot);
        pwm.SetDuty(Side.Cold, inverted ? 1 - cold : cold);
        if (running)
            pins.Write(Pin.PumpSupply, true);
    }
}
