using HxController.Recording.Rigs;
using Microsoft.AspNetCore.Components;

namespace HxController.Monitor.Web;

/// <summary>A part of a rig's page that sends commands, and keeps the rig's answer to show.</summary>
public abstract class Commanding : ComponentBase
{
    protected string? Answer { get; private set; }

    protected bool WasRefused { get; private set; }

    /// <summary>Rises with each refusal. As a key, it makes a control fall back to the rig's value.</summary>
    protected int Refusals { get; private set; }

    protected bool IsOperator => Visitor.IsOperator;

    protected bool Locked => !IsOperator || State.Presence == Presence.Offline || State.IsOnUsb;

    private protected RigState State => Cascaded;

    [CascadingParameter]
    private RigState Cascaded { get; set; } = null!;

    [Inject]
    private Visitor Visitor { get; set; } = null!;

    protected async Task SendAsync(string what, object command)
    {
        (Answer, WasRefused) = ($"{what}: waiting for the rig…", false);
        StateHasChanged();
        Outcome outcome = await Visitor.SendAsync(State.Name, command);
        WasRefused = !outcome.Accepted;
        Answer = WasRefused ? $"✗ {what}: {outcome.Error}" : $"✓ {what}: accepted";
        if (WasRefused)
            Refusals++;
    }
}
