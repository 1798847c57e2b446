using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Sets the target or a pump's duty.</summary>
internal sealed class ValueEditScreen(Field field, string title, double value, double step, string unit) : IScreen
{
    public static IScreen Target(PanelContext rig) =>
        new ValueEditScreen(Field.Target, "Target", rig.Sample[Field.Target].Or(40), 0.5, " °C");

    public static IScreen Pump(PanelContext rig, Side side)
    {
        Field duty = side.Pump();
        return new ValueEditScreen(
            duty,
            side == Side.Hot ? "Hot pump" : "Cold pump",
            100 * rig.Sample[duty].Or(0),
            5,
            " %"
        );
    }

    public string[] Lines(PanelContext rig)
    {
        Reading low = rig.Sample[Field.ReachLow];
        Reading high = rig.Sample[Field.ReachHigh];
        string reach =
            field == Field.Target && (low.IsKnown || high.IsKnown)
                ? "Reach about " + HomeScreen.Number(low, 0, 2) + " to " + HomeScreen.Number(high, 0, 2)
                : "";
        bool isAtLimit = field == Field.Target && value >= Highest(rig);
        return
        [
            title,
            "  " + NumberText.Fixed(value, 1) + unit,
            isAtLimit ? "At max temperature" : reach,
            "Up/Down, then OK",
        ];
    }

    public IScreen Press(Button button, PanelContext rig)
    {
        if (button != Button.Ok)
        {
            value = PreciseMath.Clamp(
                (PreciseMath.Round(value / step) + (button == Button.Up ? 1 : -1)) * step,
                0,
                Highest(rig)
            );
            return this;
        }

        var command = new RigCommand();
        if (field == Field.Target)
            command.Target = Reading.Of(value);
        if (field == Field.HotPump)
            command.HotPump = Reading.Of(value / 100);
        if (field == Field.ColdPump)
            command.ColdPump = Reading.Of(value / 100);
        rig.Send(command);
        return new HomeScreen();
    }

    // The rig refuses a target above its temperature limit.
    private double Highest(PanelContext rig) => field == Field.Target ? rig.Settings.MaxTemperature : 100;
}
