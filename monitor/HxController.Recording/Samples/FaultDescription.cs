using System.Collections.Frozen;

namespace HxController.Recording.Samples;

/// <summary>
/// A fault's headline and advice as the panel shows them, its fuller explanation for the page, and whether it stops the
/// rig. A notice needs no action, and raises no alarm.
/// </summary>
internal sealed record FaultDescription(
    string Headline,
    string Advice,
    string Explanation,
    bool Stops,
    bool IsNotice = false
)
{
    private static readonly FrozenDictionary<string, FaultDescription> Known = Enumerable
        .Range(0, Faults.Count)
        .Select(index => (Fault)index)
        .ToFrozenDictionary(Faults.Name, fault => new FaultDescription(
            Faults.Headline(fault),
            Faults.Advice(fault),
            FaultExplanations.Of(fault),
            Faults.Stopping.Has(fault),
            IsNotice: fault is Fault.HotFlowBelowRange or Fault.ColdFlowBelowRange
        ));

    /// <summary>Someone else's firmware has its own names, which are shown as they are.</summary>
    public static FaultDescription For(string name) =>
        Known.GetValueOrDefault(name) ?? new FaultDescription(name, "", "", false);
}
