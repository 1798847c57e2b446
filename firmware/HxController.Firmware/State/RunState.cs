using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>What must outlast a restart besides the settings. An instance never changes.</summary>
internal sealed class RunState(Setpoints setpoints, bool valvesAreKnown, FaultSet latched)
{
    public Setpoints Setpoints { get; } = setpoints;

    public bool ValvesAreKnown { get; } = valvesAreKnown;

    public FaultSet Latched { get; } = latched;

    /// <summary>The setpoints hold only while their lease is renewed, so they are never resumed.</summary>
    public bool IsLeased { get; init; }

    /// <summary>How many starts in a row have resumed, and not run for long.</summary>
    public int Resumes { get; init; }

    public bool IsSameAs(RunState other) =>
        Latched == other.Latched
        && ValvesAreKnown == other.ValvesAreKnown
        && IsLeased == other.IsLeased
        && Resumes == other.Resumes
        && (Setpoints == other.Setpoints || Setpoints.IsSameAs(other.Setpoints));

    /// <summary>Whether a restart that found the other would start pumps, trust valves or forget a fault.</summary>
    public bool IsSaferThan(RunState stored) =>
        (stored.Setpoints.Mode != Mode.Off && (Setpoints.Mode == Mode.Off || (IsLeased && !stored.IsLeased)))
        || (stored.ValvesAreKnown && !ValvesAreKnown)
        || !Latched.Except(stored.Latched).IsEmpty;
}
