using HxController.Recording.Rigs;
using Microsoft.AspNetCore.Components;

namespace HxController.Monitor.Web;

/// <summary>A page about the rig that its address names or, with none named, about the first that is alive.</summary>
public abstract class RigPageBase : PollingComponent
{
    private RigState? chosen;

    [Parameter]
    public string? Name { get; set; }

    // Once a rig has been seen alive the page stays with it, so that its controls never switch to another rig by
    // themselves.
    private protected RigState? Rig =>
        Name != null ? Rigs.Find(Name)
        : chosen?.Silence != null ? chosen
        : chosen = Rigs.Find(Session.Rig) ?? Rigs.Default();

    private protected UserSession Session => Injected;

    [Inject]
    private UserSession Injected { get; set; } = null!;

    [Inject]
    private RigRegistry Rigs { get; set; } = null!;

    protected override void OnParametersSet() => Session.Rig = Rigs.Find(Name)?.Name ?? Session.Rig;

    protected override object? Watched()
    {
        if (Rig is not { } rig)
            return null;
        long? secondsSilent = rig.Connection == ConnectionStatus.Live ? 0 : (long?)rig.Silence?.TotalSeconds;
        return (rig, rig.Latest, rig.Info, rig.Connection, secondsSilent);
    }
}
