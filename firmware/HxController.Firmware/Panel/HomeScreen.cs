using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Readings, and on the last line the state in turn with anything that is wrong. Up and down set the target.
/// </summary>
internal sealed class HomeScreen : IScreen
{
    private const long TurnMilliseconds = 2000;

    public static string Number(Reading reading, int decimals, int width) =>
        (reading.IsKnown ? NumberText.Fixed(reading.Value, decimals) : "--").PadLeft(width);

    public string[] Lines(PanelContext rig)
    {
        Sample sample = rig.Sample;
        string flowMark = sample.FlowsEstimated ? "?" : "L";
        return
        [
            "Hot " + Stream(sample, Field.HotIn, Field.HotOut, Field.HotFlow) + flowMark,
            "Cold" + Stream(sample, Field.ColdIn, Field.ColdOut, Field.ColdFlow) + flowMark,
            "ε"
                + Number(sample[Field.Effectiveness], 2, 4)
                + " NTU"
                + Number(sample[Field.Ntu], 2, 4)
                + (sample.Steady ? " steady" : ""),
            Notice(sample, (int)(rig.Milliseconds / TurnMilliseconds % 100000)),
        ];
    }

    public IScreen Press(Button button, PanelContext rig) =>
        button == Button.Ok ? new MenuScreen(rig) : ValueScreen.Target(rig).Press(button, rig);

    private static string Stream(Sample sample, Field inlet, Field outlet, Field flow) =>
        Number(sample[inlet], 1, 5) + "→" + Number(sample[outlet], 1, 4) + Number(sample[flow], 2, 5);

    private static string Notice(Sample sample, int turn)
    {
        int reachTurns = sample.IsOutOfReach ? 2 : 0;
        Fault[] faults = sample.Faults.ToArray();
        turn %= faults.Length + reachTurns + 1;
        if (turn < faults.Length)
            return Faults.Headline(faults[turn]);
        turn -= faults.Length;
        if (turn < reachTurns)
            return turn == 0 ? "Target out of reach" : Words.ReachAdvice(sample.Pump, sample.TargetIsAboveReach);

        string arrangement = sample.ArrangementIsKnown ? sample.Arrangement.Name() : "valves?";
        return sample.Mode.Name().PadRight(6) + Number(sample[Field.Target], 1, 5) + " " + arrangement;
    }
}
