using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Shows the readings. The last line alternates between the mode and any faults. Up and Down set the target.
/// </summary>
internal sealed class HomeScreen : IScreen
{
    private const long TurnMilliseconds = 2000;

    public static string Number(Reading reading, int decimals, int width) =>
        (reading.IsKnown ? NumberText.Fixed(reading.Value, decimals) : "--").PadLeft(width);

    public string[] Lines(PanelContext rig)
    {
        Sample sample = rig.Sample;
        return
        [
            "Hot "
                + Temperatures(sample, Field.HotIn, Field.HotOut)
                + Flow(rig, Field.HotFlow, Fault.HotFlowBelowRange),
            "Cold"
                + Temperatures(sample, Field.ColdIn, Field.ColdOut)
                + Flow(rig, Field.ColdFlow, Fault.ColdFlowBelowRange),
            Figures(sample),
            Notice(sample, rig.Milliseconds),
        ];
    }

    public IScreen Press(Button button, PanelContext rig) =>
        button == Button.Ok ? new MenuScreen(rig) : ValueEditScreen.Target(rig).Press(button, rig);

    private static string Temperatures(Sample sample, Field inlet, Field outlet) =>
        Number(sample[inlet], 1, 5) + "→" + Number(sample[outlet], 1, 4);

    private static string Flow(PanelContext rig, Field flow, Fault belowRange)
    {
        Sample sample = rig.Sample;
        if (sample.Faults.Has(belowRange))
            return "<" + NumberText.Fixed(rig.Settings.MeterMinFlow, 2) + "L";
        return Number(sample[flow], 2, 5) + (sample.FlowsEstimated ? "?" : "L");
    }

    private static string Figures(Sample sample)
    {
        string effectiveness = "ε" + Number(sample[Field.Effectiveness], 2, 4);
        string ntu = Number(sample[Field.Ntu], 2, 4);
        if (sample.Doubtful)
            return effectiveness + " N" + ntu + " doubtful";
        return effectiveness + " NTU" + ntu + (sample.Steady ? " steady" : "");
    }

    private static string Notice(Sample sample, long milliseconds)
    {
        int reachTurns = sample.IsOutOfReach ? 2 : 0;
        if (reachTurns > 0 || !sample.Faults.IsEmpty)
        {
            Fault[] faults = sample.Faults.ToArray();
            int turn = (int)(milliseconds / TurnMilliseconds % (faults.Length + reachTurns + 1));
            if (turn < faults.Length)
                return Faults.Headline(faults[turn]);
            turn -= faults.Length;
            if (turn < reachTurns)
                return turn == 0
                    ? "Target out of reach"
                    : UserLabels.ReachAdvice(sample.Pump, sample.TargetIsAboveReach);
        }

        string arrangement = sample.ArrangementIsKnown ? sample.Arrangement.Name() : "valves?";
        return sample.Mode.Name().PadRight(6) + Number(sample[Field.Target], 1, 5) + " " + arrangement;
    }
}
