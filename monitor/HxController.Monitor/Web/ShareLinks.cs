using HxController.Recording.Access;

namespace HxController.Monitor.Web;

/// <summary>What the page tells the operator about reaching this monitor.</summary>
internal sealed record ShareLinks(Keyring? Keyring, PageAddress Page, string Broker)
{
    public string? Viewers => Keyring == null ? null : Page.Link(Keyring.ViewerToken);
}
