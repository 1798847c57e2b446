using HxController.Recording.Rigs;

namespace HxController.Monitor.Web;

/// <summary>Attribute values that many components need.</summary>
internal static class HtmlAttributes
{
    /// <summary>Blazor would leave a false attribute out, and ARIA needs the word.</summary>
    public static string Aria(bool value) => value ? "true" : "false";

    /// <summary>The class that greys out values that are no longer live.</summary>
    public static string StaleClass(RigState rig) => rig.Connection == ConnectionStatus.Live ? "" : "old";
}
