using System.Collections;
using System.Collections.Concurrent;
using HxController.Recording.Access;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace HxController.Recording.Mqtt;

/// <summary>
/// Decides who may connect to the monitor's broker, and what each may do. Without credentials, all is allowed.
/// </summary>
internal sealed class BrokerAuthorizer(CredentialStore? credentials, TimeProvider time)
{
    private const string LoginKey = "login";
    private static readonly TimeSpan RefusalLifetime = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<string, (string Rig, long At)> refusals = new();

    /// <summary>The session of the monitor's own messages.</summary>
    public Hashtable MonitorSession { get; } = new() { [LoginKey] = "monitor" };

    /// <summary>The names of boards whose login is being refused, although their user has been provisioned.</summary>
    public IEnumerable<string> RefusedRigs =>
        refusals
            .Values.Where(refusal => time.GetElapsedTime(refusal.At) < RefusalLifetime)
            .Select(refusal => refusal.Rig);

    public void Validate(ValidatingConnectionEventArgs connection)
    {
        if (string.IsNullOrEmpty(connection.ClientId))
            connection.AssignedClientIdentifier = Guid.NewGuid().ToString("N");
        if (credentials == null)
            return;

        string clientId = MqttSessionIds.ClientIdIn(connection.ClientId ?? "");
        var login = new BrokerLogin(connection.UserName ?? "", connection.Password ?? "", clientId);
        connection.SessionItems[LoginKey] = login;
        if (!credentials.Accepts(login))
        {
            connection.ReasonCode = MqttConnectReasonCode.BadUserNameOrPassword;
            if (
                BrokerLogin.RigNameIn(clientId) is { } rig
                && Topics.IsRigName(rig)
                && credentials.Rigs.Contains(login.User)
            )
                refusals[login.User] = (rig, time.GetTimestamp());
        }
        else if (login.UsesRigClientId)
        {
            connection.ReasonCode = MqttConnectReasonCode.ClientIdentifierNotValid;
        }
        else
        {
            refusals.TryRemove(login.User, out _);
        }
    }

    public bool MayRead(IDictionary session, string filter) =>
        IsUnrestricted(session) || ValidLoginOf(session)?.MayRead(filter) == true;

    public bool MayWrite(IDictionary session, string topic) =>
        IsUnrestricted(session) || ValidLoginOf(session)?.MayWrite(topic) == true;

    public bool MayStay(IDictionary session)
    {
        if (ValidLoginOf(session) is not { } login)
            return IsUnrestricted(session);
        if (login.IsRig)
            credentials!.RemoveOldName(login);
        return true;
    }

    /// <summary>The operator is giving a rig another name, under which this session's password must work too.</summary>
    public void Rename(IDictionary session, string rig, string name)
    {
        if (ValidLoginOf(session) is { IsRig: true } login && login.Rig == rig && name != rig && Topics.IsRigName(name))
            credentials!.AllowNewName(login, name);
    }

    private bool IsUnrestricted(IDictionary session) => credentials == null || session == MonitorSession;

    private BrokerLogin? ValidLoginOf(IDictionary session) =>
        session[LoginKey] is BrokerLogin login && credentials!.Accepts(login) ? login : null;
}
