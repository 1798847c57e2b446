using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Measures a pump's curve: at three duties, the panel times the filling of half a litre.</summary>
internal sealed class PumpCalibrationScreen : IScreen
{
    private const int Points = 3;
    private const double Litres = 0.5;
    private const long ShortestMilliseconds = 1000;

    private readonly Side side;
    private readonly double[] flows = new double[Points];
    private int point;
    private bool isFilling;
    private long startedAt;

    public PumpCalibrationScreen(PanelContext rig, Side side)
    {
        this.side = side;
        Run(rig);
    }

    public string[] Lines(PanelContext rig)
    {
        string title = "Jug " + (point + 1).ToString() + " of 3, duty " + NumberText.Fixed(Duty(rig, point) * 100, 0);
        return !isFilling
            ? [title, "Press OK as the hose", "enters the empty jug", "Up or Down: cancel"]
            :
            [
                title,
                "Press OK at 0.5 L",
                NumberText.Fixed((rig.Milliseconds - startedAt) / 1000.0, 0) + " s",
                "Up or Down: cancel",
            ];
    }

    public IScreen Press(Button button, PanelContext rig)
    {
        if (button != Button.Ok || (rig.Pending == null && rig.Sample.Mode != Mode.Manual))
        {
            rig.Send(new RigCommand { Mode = Mode.Off });
            return new MessageScreen("The jug test was stopped. Nothing was saved.");
        }

        if (!isFilling)
            startedAt = rig.Milliseconds;
        isFilling = true;
        if (rig.Milliseconds - startedAt < ShortestMilliseconds)
            return this;
        flows[point] = Litres * 60000 / (rig.Milliseconds - startedAt);
        isFilling = false;
        if (++point == Points)
            return Save(rig);
        Run(rig);
        return this;
    }

    private static double Duty(PanelContext rig, int index) =>
        rig.Settings.MinDuty + (rig.Settings.MaxDuty - rig.Settings.MinDuty) * index / (Points - 1);

    private void Run(PanelContext rig) =>
        rig.Send(new RigCommand { Mode = Mode.Manual }.WithDuty(side, Duty(rig, point)));

    // The stop goes alone, so that the pump stops even if the curve is refused.
    private MessageScreen Save(PanelContext rig)
    {
        JsonWriter json = new JsonWriter().Name(side.Name() + "PumpCurve").Open('[');
        for (int i = 0; i < Points; i++)
            json.Open('[').Number(Duty(rig, i), 4).Number(flows[i], 3).Close(']');
        rig.Send(new RigCommand { Mode = Mode.Off });
        rig.Send(new RigCommand { Settings = JsonReader.Parse(json.Close(']').Finish()) });
        return new MessageScreen(
            "Measured " + NumberText.Fixed(flows[0], 2) + " to " + NumberText.Fixed(flows[Points - 1], 2) + " L/min."
        );
    }
}
