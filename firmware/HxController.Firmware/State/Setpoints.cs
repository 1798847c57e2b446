using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>What the rig has been told to do. An instance never changes.</summary>
internal sealed class Setpoints
{
    public Mode Mode { get; private init; }

    public double Target { get; private init; } = 40;

    public Side Outlet { get; private init; } = Side.Cold;

    public Side Pump { get; private init; } = Side.Cold;

    public Arrangement Arrangement { get; private init; } = Arrangement.Counter;

    /// <summary>In auto, the controlling pump's duty is only where control starts from.</summary>
    public double HotDuty { get; private init; }

    public double ColdDuty { get; private init; }

    public double Duty(Side side) => side == Side.Hot ? HotDuty : ColdDuty;

    /// <summary>Whether the water is meant to do the same under both.</summary>
    public bool HasSameOperatingPoint(Setpoints other)
    {
        if (Mode != other.Mode || Arrangement != other.Arrangement)
            return false;
        if (Mode != Mode.Auto)
            return HotDuty == other.HotDuty && ColdDuty == other.ColdDuty;
        return Target == other.Target
            && Outlet == other.Outlet
            && Pump == other.Pump
            && Duty(Pump.Other()) == other.Duty(Pump.Other());
    }

    public bool IsSameAs(Setpoints other) =>
        Mode == other.Mode && HasSameControlTarget(other) && HotDuty == other.HotDuty && ColdDuty == other.ColdDuty;

    public Setpoints Stopped() => Mode == Mode.Off ? this : With(new RigCommand { Mode = Mode.Off });

    /// <summary>Whether a relay test under the one would go on unchanged under the other.</summary>
    public bool HasSameControlTarget(Setpoints other) =>
        Target == other.Target && Outlet == other.Outlet && Pump == other.Pump && Arrangement == other.Arrangement;

    public Setpoints WithDuty(Side side, double duty) => With(new RigCommand().WithDuty(side, duty));

    public Setpoints WithTargetAtMost(double celsius) =>
        Target > celsius ? With(new RigCommand { Target = Reading.Of(celsius) }) : this;

    public Setpoints ByOtherPump() => With(new RigCommand { Pump = Pump.Other() });

    public Setpoints With(RigCommand command)
    {
        Mode mode = command.ModeOr(Mode);
        return new Setpoints
        {
            Mode = mode,
            Target = command.Target.Or(Target),
            Outlet = command.OutletOr(Outlet),
            Pump = command.PumpOr(Pump),
            Arrangement = command.ArrangementOr(Arrangement),
            HotDuty = mode == Mode.Off ? 0 : command.HotPump.Or(HotDuty),
            ColdDuty = mode == Mode.Off ? 0 : command.ColdPump.Or(ColdDuty),
        };
    }
}
