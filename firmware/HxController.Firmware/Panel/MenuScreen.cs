using System.Collections;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>The list of actions. Stop comes first, so two presses of OK stop a running rig.</summary>
internal sealed class MenuScreen : IScreen
{
    private readonly ArrayList items = new();
    private int selected;

    public MenuScreen(PanelContext rig)
    {
        Sample sample = rig.Sample;
        bool off = sample.Mode == Mode.Off;
        bool counter = sample.Arrangement == Arrangement.Counter;
        Side other = sample.Pump.Other();
        if (!off)
            AddCommand("Stop", new RigCommand { Mode = Mode.Off });
        if (!sample.Faults.IsEmpty)
            Add("Faults", _ => new FaultScreen());
        if (off)
            AddCommand("Start", new RigCommand { Mode = Mode.Auto });
        Add("Target", ValueEditScreen.Target);
        AddCommand(
            (rig.Settings.HandValves ? "Valves are " : "Change to ") + (counter ? "parallel" : "counter"),
            new RigCommand { Arrangement = counter ? Arrangement.Parallel : Arrangement.Counter }
        );
        if (!off && rig.Settings.HasPump(other))
            Add(other == Side.Hot ? "Hot pump" : "Cold pump", now => ValueEditScreen.Pump(now, other));
        if (off)
            Add("Name probes", now => new ProbeAssignmentScreen(now.Settings));
        if (off && rig.Settings.HasPump(Side.Hot))
            Add("Jug test, hot pump", now => new PumpCalibrationScreen(now, Side.Hot));
        if (off && rig.Settings.HasPump(Side.Cold))
            Add("Jug test, cold pump", now => new PumpCalibrationScreen(now, Side.Cold));
        Add("Back", _ => new HomeScreen());
    }

    private delegate IScreen Choice(PanelContext rig);

    public string[] Lines(PanelContext rig)
    {
        string[] lines = new string[Lcd.Rows];
        int first = selected / Lcd.Rows * Lcd.Rows;
        for (int row = 0; row < Lcd.Rows; row++)
            lines[row] =
                first + row >= items.Count
                    ? ""
                    : (first + row == selected ? ">" : " ") + ((Item)items[first + row]!).Label;
        return lines;
    }

    public IScreen Press(Button button, PanelContext rig)
    {
        if (button == Button.Ok)
            return ((Item)items[selected]!).Choose(rig);
        selected = (selected + (button == Button.Down ? 1 : items.Count - 1)) % items.Count;
        return this;
    }

    private void Add(string label, Choice choice) => items.Add(new Item(label, choice));

    private void AddCommand(string label, RigCommand command) => Add(label, rig =>
        {
            rig.Send(command);
            return new HomeScreen();
        });

    /// <summary>What the menu can offer.</summary>
    private sealed class Item(string label, Choice choose)
    {
        public string Label { get; } = label;

        public Choice Choose { get; } = choose;
    }
}
