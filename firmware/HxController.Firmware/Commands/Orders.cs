using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>What the rig has been told to do. An instance never changes.</summary>
internal sealed class Orders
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
    public bool AsksTheSameAs(Orders other)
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

    public Orders Stopped() => Mode == Mode.Off ? this : With(new RigCommand { Mode = (int)Mode.Off });

    public Orders WithDuty(Side side, double duty) =>
        With(
            side == Side.Hot
                ? new RigCommand { HotPump = Reading.Of(duty) }
                : new RigCommand { ColdPump = Reading.Of(duty) }
        );

    public Orders With(RigCommand command)
    {
        var mode = (Mode)Or(command.Mode, (int)Mode);
        return new Orders
        {
            Mode = mode,
            Target = command.Target.Or(Target),
            Outlet = (Side)Or(command.Outlet, (int)Outlet),
            Pump = (Side)Or(command.Pump, (int)Pump),
            Arrangement = (Arrangement)Or(command.Arrangement, (int)Arrangement),
            HotDuty = mode == Mode.Off ? 0 : command.HotPump.Or(HotDuty),
            ColdDuty = mode == Mode.Off ? 0 : command.ColdPump.Or(ColdDuty),
        };
    }

    private static int Or(int given, int present) => given == RigCommand.NotGiven ? present : given;
}
