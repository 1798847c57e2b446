using HxController.Recording.Access;

namespace HxController.Monitor.Web;

/// <summary>Gives the role of a link's key, for a request and for an open page alike.</summary>
internal sealed class RoleResolver(CredentialStore? credentials)
{
    /// <summary>Without --lan or --public-url only this computer can connect, and its user is the operator.</summary>
    public bool NeedsLinks => credentials != null;

    public AccessRole RoleOf(string? token) => credentials?.RoleOf(token) ?? AccessRole.Operator;
}
