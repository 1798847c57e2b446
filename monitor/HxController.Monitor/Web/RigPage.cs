using HxController.Recording.Rigs;
using Microsoft.AspNetCore.Components;

namespace HxController.Monitor.Web;

/// <summary>A page about the rig that its address names or, with none named, about the first that is alive.</summary>
public abstract class RigPage : Polling
{
    private RigState? chosen;

    [Parameter]
    public string? Name { get; set; }

    // Once a rig has been seen alive the page stays with it, so that its controls never turn to another unasked.
    private protected RigState? Rig =>
        Name != null ? Rigs.Find(Name)
        : chosen?.Silence != null ? chosen
        : chosen = Rigs.Find(Visitor.Rig) ?? Rigs.Default();

    private protected Visitor Visitor => Injected;

    [Inject]
    private Visitor Injected { get; set; } = null!;

    [Inject]
    private RigDirectory Rigs { get; set; } = null!;

    protected override void OnParametersSet() => Visitor.Rig = Rigs.Find(Name)?.Name ?? Visitor.Rig;

    protected override object? Watched()
    {
        if (Rig is not { } rig)
            return null;
        long? secondsSilent = rig.Presence == Presence.Live ? 0 : (long?)rig.Silence?.TotalSeconds;
        return (rig, rig.Latest, rig.Info, rig.Presence, secondsSilent);
    }
}
