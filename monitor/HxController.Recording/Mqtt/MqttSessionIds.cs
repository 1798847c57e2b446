using HxController.Recording.Access;

namespace HxController.Recording.Mqtt;

/// <summary>
/// The ids under which the broker keeps its clients. A second client with an id disconnects the first, so an id is made
/// unique wherever unrelated clients may have the same: boards with one name, viewers, and anyone against another user.
/// </summary>
internal static class MqttSessionIds
{
    private const char Separator = ' ';

    public static string For(string? user, string clientId)
    {
        bool mayShare = clientId == "" || user == BrokerLogin.Viewer || BrokerLogin.RigNameIn(clientId) != null;
        string scope = mayShare ? Guid.NewGuid().ToString("N") : "@" + Uri.EscapeDataString(user ?? "");
        return scope + Separator + clientId;
    }

    public static string ClientIdIn(string sessionId) =>
        sessionId[(sessionId.IndexOf(Separator, StringComparison.Ordinal) + 1)..];
}
