using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using Microsoft.AspNetCore.Components;

namespace HxController.Monitor.Web;

/// <summary>A part of a rig's page that sends commands, and keeps the rig's answer to show.</summary>
public abstract class RigCommandComponent : ComponentBase
{
    // A reply can overtake the samples, so the mode that it left is read this many later.
    private const int SettlingSamples = 2;

    private SampleRecord? answeredAt;
    private Mode? modeAfter;

    protected string? Answer { get; private set; }

    protected bool WasRefused { get; private set; }

    /// <summary>Rises with each refusal. As a key, it makes a control fall back to the rig's value.</summary>
    protected int Refusals { get; private set; }

    protected bool IsOperator => Session.IsOperator;

    protected bool Locked => !IsOperator || State.Connection == ConnectionStatus.Offline || State.IsOnUsb;

    private protected RigState State => Cascaded;

    [CascadingParameter]
    private RigState Cascaded { get; set; } = null!;

    [Inject]
    private UserSession Session { get; set; } = null!;

    // An answer goes once the mode has moved on, so that no "stopped" stays up over a running rig.
    protected override void OnParametersSet()
    {
        if (
            answeredAt == null
            || State.Latest is not { } now
            || (now.Boot == answeredAt.Boot && now.Seq < answeredAt.Seq + SettlingSamples)
        )
            return;
        modeAfter ??= now.Mode;
        if (now.Mode != modeAfter)
            (Answer, answeredAt) = (null, null);
    }

    protected async Task SendAsync(string what, object command)
    {
        (answeredAt, modeAfter) = (null, null);
        (Answer, WasRefused) = ($"{what}: waiting for the rig…", false);
        StateHasChanged();
        CommandOutcome outcome = await Session.SendAsync(State.Name, command);
        WasRefused = !outcome.Accepted;
        Answer = WasRefused ? $"✗ {what}: {CamelCaseHumanizer.Of(outcome.Error)}" : $"✓ {what}: accepted";
        answeredAt = State.Latest;
        if (WasRefused)
            Refusals++;
    }
}
