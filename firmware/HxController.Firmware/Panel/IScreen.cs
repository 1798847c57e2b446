using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Something that the panel shows, and what its buttons do there.</summary>
internal interface IScreen
{
    string[] Lines(PanelContext rig);

    /// <summary>The screen to show next, which may be this one.</summary>
    IScreen Press(Button button, PanelContext rig);
}

/// <summary>What a screen can see of the rig, and its way to send commands.</summary>
internal sealed class PanelContext(Sample sample, RigStatus status, CommandQueue commands, IClock clock)
{
    public Sample Sample { get; set; } = sample;

    public RigSettings Settings => status.Settings;

    public long Milliseconds => clock.Milliseconds;

    /// <summary>The last command sent, until its outcome has been dealt with.</summary>
    public PendingCommand? Pending { get; set; }

    public void Send(RigCommand command) => Pending = commands.Submit(command);
}
