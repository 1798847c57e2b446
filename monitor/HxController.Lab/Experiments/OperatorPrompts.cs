namespace HxController.Lab.Experiments;

/// <summary>The instructions for the operator, for the steps that the rig cannot do or measure itself.</summary>
internal sealed class OperatorPrompts(RigSettings settings)
{
    /// <summary>Each prompt begins with this, since no command can close a tap.</summary>
    public string Stopped => HasTap ? "The pumps are off. Close the tap." : "The pumps are off.";

    public string Calibrate =>
        $"{Stopped} Take the probes out. If they have no wells, drain the hoses first. "
        + "Hold them together in a cup of water at 30 to 40 °C, and keep stirring.";

    public string ChangeTube =>
        $"{Stopped} Change, foul or clean the tube. "
        + $"If its material or size is new, enter that in the rig's settings.{OpenTap}{StateInlets}";

    private bool HasTap => settings.Pumps != FittedPumps.Both;

    private string OpenTap =>
        settings switch
        {
            { Pumps: FittedPumps.Both } => "",
            { FlowMeters: false, UnpumpedFlow: > 0 and var flow } =>
                $" Then open the tap to {flow:0.##} L/min, which is 500 mL in {JugSeconds(flow):0} s.",
            _ => " Then open the tap, to the same flow each time.",
        };

    private string StateInlets =>
        settings.FittedProbes switch
        {
            FittedProbes.All => "",
            FittedProbes.Outlets => " Measure both inlets now, and enter them in the settings.",
            FittedProbes.NoHotIn => " Measure the hot inlet now, and enter it in the settings.",
            _ => " Measure the cold inlet now, and enter it in the settings.",
        };

    /// <summary>How long 500 mL takes, at a flow in L/min.</summary>
    public static double JugSeconds(double flow) => 30 / flow;

    public string Arrange(Arrangement arrangement)
    {
        string wanted = DisplayText.ArrangementName(arrangement).ToLowerInvariant();
        string end = arrangement == Arrangement.Parallel ? "inlet" : "outlet";
        return $"{Stopped} Turn the valves, or swap the cold hoses, for {wanted}. "
            + $"The cold water must enter beside the hot {end}.{OpenTap}{StateInlets}";
    }
}
