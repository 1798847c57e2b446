using System.Collections;
using System.Collections.Concurrent;
using HxController.Recording.Access;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace HxController.Recording.Mqtt;

/// <summary>Decides who may connect to the monitor's broker, and what each may do. With no keyring, anyone anything.</summary>
internal sealed class Doorman(Keyring? keyring, TimeProvider time)
{
    private const string LoginKey = "login";
    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<string, (string Rig, long At)> refusals = new();

    /// <summary>The session of the monitor's own messages.</summary>
    public Hashtable Own { get; } = new() { [LoginKey] = "monitor" };

    /// <summary>The names of boards that are being turned away, though their user has been provisioned.</summary>
    public IEnumerable<string> Refused =>
        refusals.Values.Where(refusal => time.GetElapsedTime(refusal.At) < Memory).Select(refusal => refusal.Rig);

    public void Validate(ValidatingConnectionEventArgs connection)
    {
        if (string.IsNullOrEmpty(connection.ClientId))
            connection.AssignedClientIdentifier = Guid.NewGuid().ToString("N");
        if (keyring == null)
            return;

        string clientId = SessionIds.ClientIdIn(connection.ClientId ?? "");
        var login = new BrokerLogin(connection.UserName ?? "", connection.Password ?? "", clientId);
        connection.SessionItems[LoginKey] = login;
        if (!keyring.Admits(login))
        {
            connection.ReasonCode = MqttConnectReasonCode.BadUserNameOrPassword;
            if (BrokerLogin.RigIn(clientId) is { } rig && Topics.IsRigName(rig) && keyring.Rigs.Contains(login.User))
                refusals[login.User] = (rig, time.GetTimestamp());
        }
        else if (login.PosesAsRig)
        {
            connection.ReasonCode = MqttConnectReasonCode.ClientIdentifierNotValid;
        }
        else
        {
            refusals.TryRemove(login.User, out _);
        }
    }

    public bool MayRead(IDictionary session, string filter) =>
        IsFree(session) || Admitted(session)?.MayRead(filter) == true;

    public bool MayWrite(IDictionary session, string topic) =>
        IsFree(session) || Admitted(session)?.MayWrite(topic) == true;

    public bool MayStay(IDictionary session)
    {
        if (Admitted(session) is not { } login)
            return IsFree(session);
        if (login.IsRig)
            keyring!.Settle(login);
        return true;
    }

    /// <summary>The operator is giving a rig another name, under which this session's password must work too.</summary>
    public void Rename(IDictionary session, string rig, string name)
    {
        if (Admitted(session) is { IsRig: true } login && login.Rig == rig && name != rig && Topics.IsRigName(name))
            keyring!.Extend(login, name);
    }

    private bool IsFree(IDictionary session) => keyring == null || session == Own;

    private BrokerLogin? Admitted(IDictionary session) =>
        session[LoginKey] is BrokerLogin login && keyring!.Admits(login) ? login : null;
}
