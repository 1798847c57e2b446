namespace HxController.Recording.Access;

/// <summary>
/// An MQTT client and what it may do: the operator anything, a viewer only read, and a rig only its own part.
/// </summary>
internal sealed class BrokerLogin(string user, string password, string clientId)
{
    public const string Operator = "operator";
    public const string Viewer = "viewer";

    private const string RigClientPrefix = "hx-";

    public string User { get; } = user;

    public string Password { get; } = password;

    public bool IsRig => User is not (Operator or Viewer);

    /// <summary>A board that has been renamed keeps its user, and has its new name in its client id.</summary>
    public string Rig { get; } = RigNameIn(clientId) ?? user;

    public bool UsesRigClientId => !IsRig && RigNameIn(clientId) != null;

    /// <summary>The name in a client id such as the firmware has, or null.</summary>
    public static string? RigNameIn(string clientId) =>
        clientId.StartsWith(RigClientPrefix, StringComparison.Ordinal) ? clientId[RigClientPrefix.Length..] : null;

    // Commands may carry a Wi-Fi password, so a viewer's filter must not cover them.
    public bool MayRead(string filter) =>
        User == Operator
        || (
            IsRig
                ? filter.StartsWith(Topics.Of(Rig, ""), StringComparison.Ordinal)
                : filter.StartsWith("homeassistant/", StringComparison.Ordinal)
                    || filter.Split('/')
                        is [Topics.Root, not "#", Topics.Telemetry or Topics.Backlog or Topics.Status or Topics.Info]
        );

    public bool MayWrite(string topic) =>
        User == Operator
        || (
            IsRig
            && topic.Split('/')
                is [
                    Topics.Root,
                    var rig,
                    Topics.Telemetry
                    or Topics.Backlog
                    or Topics.Status
                    or Topics.Info
                    or Topics.Reply,
                ]
            && rig == Rig
        );
}
