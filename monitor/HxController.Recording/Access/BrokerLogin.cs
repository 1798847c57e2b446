namespace HxController.Recording.Access;

/// <summary>
/// An MQTT user and what it may do: the operator anything, a viewer only read, and a rig only its own part.
/// </summary>
internal sealed class BrokerLogin(string user, string password)
{
    public const string Operator = "operator";
    public const string Viewer = "viewer";

    private const string RigClientPrefix = "hx-";

    public string User { get; } = user;

    public string Password { get; } = password;

    private bool IsRig => User is not (Operator or Viewer);

    // Commands may carry a Wi-Fi password, so a viewer's filter must not cover them.
    public bool MayRead(string filter) =>
        User == Operator
        || (
            IsRig
                ? filter.StartsWith(Topics.Of(User, ""), StringComparison.Ordinal)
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
            && rig == User
        );

    public bool MayUseClientId(string? id) =>
        id?.StartsWith(RigClientPrefix, StringComparison.Ordinal) != true || (IsRig && id == RigClientPrefix + User);
}
