namespace HxController.Firmware;

/// <summary>The setpoints in force. Only the control thread uses it.</summary>
internal sealed class ActiveSetpoints(Setpoints first)
{
    public Setpoints Current { get; private set; } = first;

    /// <summary>A command has asked for an arrangement, so the valves travel even while the rig is off.</summary>
    public bool ValvesAreRequested { get; set; }

    public void Take(Setpoints next) => Current = next;

    /// <summary>Every stop comes here, whether it is a fault's, the emergency stop's or a command's.</summary>
    public void Stop()
    {
        Current = Current.Stopped();
        ValvesAreRequested = false;
    }
}
