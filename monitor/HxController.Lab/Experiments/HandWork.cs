namespace HxController.Lab.Experiments;

/// <summary>What a person must see to before each point, on a rig that cannot do it or measure it.</summary>
internal static class HandWork
{
    /// <summary>Sentences to add to a prompt, each after a space.</summary>
    public static string Before(RigSettings settings) => string.Concat(Tap(settings), Inlets(settings));

    private static string Tap(RigSettings settings) =>
        settings is { Pumps: not FittedPumps.Both, FlowMeters: false, UnpumpedFlow: > 0 and var flow }
            ? $" Then open the tap to {flow:0.##} L/min, which is 500 mL in {30 / flow:0} s."
            : "";

    private static string Inlets(RigSettings settings) =>
        settings.FittedProbes switch
        {
            FittedProbes.All => "",
            FittedProbes.Outlets => " Measure both inlets now, and enter them in the settings.",
            FittedProbes.NoHotIn => " Measure the hot inlet now, and enter it in the settings.",
            _ => " Measure the cold inlet now, and enter it in the settings.",
        };
}
