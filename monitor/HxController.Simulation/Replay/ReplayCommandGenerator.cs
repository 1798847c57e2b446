using System.Text.Json.Nodes;

namespace HxController.Simulation.Replay;

/// <summary>
/// Gives the commands that an operator of the logged rig would have given. It starts the rig once: after a stop, someone
/// must start it again.
/// </summary>
internal sealed class ReplayCommandGenerator(ReplayInput input, RigSettings settings)
{
    // By side, as last ordered; null where that is not known. A sample's duty may be the protection's own.
    private readonly bool?[] isOn = new bool?[Sides.Count];
    private bool hasStarted;

    /// <summary>The firmware did not take the last command.</summary>
    public void NoteRefusal() => Array.Clear(isOn);

    /// <summary>The command for this second as JSON, or null.</summary>
    /// <param name="second">Of the input.</param>
    /// <param name="last">The sample of the second before, if there was one.</param>
    public string? CommandAt(int second, Sample? last)
    {
        bool isRunning = last?.Mode == Mode.Manual;
        hasStarted |= isRunning;
        if (!isRunning)
            Array.Clear(isOn);
        JsonObject command = [];
        if (!hasStarted)
            command["mode"] = Mode.Manual.Name();

        // Hand valves are turned only while the cold pump stands.
        Arrangement arrangement = input.ArrangementAt(second);
        bool mustTurn = last is { ArrangementIsKnown: true } && last.Arrangement != arrangement;
        bool mustWait = mustTurn && last![Field.ColdPump].Or(0) > 0;
        if (last == null || (mustTurn && !mustWait))
            command["arrangement"] = arrangement.Name();

        foreach (Side side in Enum.GetValues<Side>().Where(settings.HasPump))
        {
            bool runs = input.IsFlowing(side, second) && !(mustWait && side == Side.Cold);
            if ((hasStarted && !isRunning) || runs == isOn[(int)side])
                continue;
            command[side.Pump().Name()] = runs ? settings.MaxDuty : 0;
            isOn[(int)side] = runs;
        }
        return command.Count == 0 ? null : command.ToJsonString();
    }
}
