using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Shows each fault with its advice, and then asks whether to clear them.</summary>
internal sealed class FaultScreen : IScreen
{
    private int from;

    public string[] Lines(PanelContext rig)
    {
        int fault = Shown(rig);
        return fault == Faults.Count
            ? ["Clear the faults?", "No pump will start.", "OK: clear", "Up or Down: go back"]
            : MessageScreen.Wrap(Faults.Advice((Fault)fault), [Faults.Headline((Fault)fault), "", "", ""], 1);
    }

    public IScreen Press(Button button, PanelContext rig)
    {
        from = Shown(rig) + 1;
        if (from <= Faults.Count)
            return this;
        if (button == Button.Ok)
            rig.Send(new RigCommand { ClearFaults = true });
        return new HomeScreen();
    }

    private int Shown(PanelContext rig)
    {
        int fault = from;
        while (fault < Faults.Count && !rig.Sample.Faults.Has((Fault)fault))
            fault++;
        return fault;
    }
}
