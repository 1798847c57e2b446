using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>Words for people, shared by the panel and the page.</summary>
internal static class UserLabels
{
    public static string Role(ProbeRole role) =>
        role switch
        {
            ProbeRole.HotIn => "Hot in",
            ProbeRole.HotOut => "Hot out",
            ProbeRole.ColdIn => "Cold in",
            _ => "Cold out",
        };

    /// <summary>
    /// What brings a target within reach, in one line of the panel. Both outlets rise with hot flow and fall with cold.
    /// </summary>
    public static string ReachAdvice(Side controllingPump, bool targetTooHigh) =>
        controllingPump == Side.Cold
            ? (targetTooHigh ? "Raise the hot flow" : "Lower the hot flow")
            : (targetTooHigh ? "Lower the cold flow" : "Raise the cold flow");
}
