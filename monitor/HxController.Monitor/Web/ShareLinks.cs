using HxController.Recording.Access;

namespace HxController.Monitor.Web;

/// <summary>What the page tells the operator about reaching this monitor.</summary>
internal sealed record ShareLinks(CredentialStore? Credentials, WebPageAddress Page, string Broker)
{
    public string? Viewers => Credentials == null ? null : Page.Link(Credentials.ViewerToken);
}
