using System.Net;
using HxController.Recording.Access;
using HxController.Recording.Mqtt;
using HxController.Recording.Rigs;

namespace HxController.Recording.Alarms;

/// <summary>
/// Raises alarms when boards cannot reach the embedded broker: its address changed, or their login fails.
/// </summary>
internal sealed class NetworkAlarmRule(
    RigRegistry rigs,
    CredentialStore credentials,
    BrokerAuthorizer authorizer,
    Func<List<IPAddress>> ownAddresses,
    TimeProvider time
) : IAlarmRule
{
    private static readonly TimeSpan AddressCheckInterval = TimeSpan.FromSeconds(5);

    private List<IPAddress> own = ownAddresses();
    private long checkedAt = time.GetTimestamp();

    public IEnumerable<AlarmCondition> FindConditions()
    {
        if (time.GetElapsedTime(checkedAt) >= AddressCheckInterval)
            (own, checkedAt) = (ownAddresses(), time.GetTimestamp());

        ILookup<IPAddress?, string> rigsByLostAddress = credentials.Rigs.ToLookup(LostAddressOf);
        return rigsByLostAddress
            .Where(boards => boards.Key != null)
            .Select(boards => AddressChanged(boards.Key!, boards))
            .Concat(authorizer.RefusedRigs.Select(LoginRefused));
    }

    private static AlarmCondition LoginRefused(string rig) =>
        new(
            rig,
            AlarmKinds.Login,
            "Its login is refused",
            $"Its password is not valid for the name {rig}. "
                + "Connect the board by USB, and set it up again with hxctl provision."
        );

    private AlarmCondition AddressChanged(IPAddress address, IEnumerable<string> boards)
    {
        string now = own is [var first, ..] ? $"It is now at {first}." : "It is not connected to a network.";
        return new AlarmCondition(
            AlarmCondition.Monitor,
            AlarmKinds.Address,
            $"This computer's address is no longer {address}",
            $"{now} These boards look for it at the old address: {string.Join(", ", boards)}. "
                + "Give this computer that address again, "
                + "by a reservation in the router, or run hxctl provision for each board. "
                + "If the monitor uses TLS, then restart it."
        );
    }

    // What provisioning gave it, and what it last said it has: either may be the later.
    private IPAddress? LostAddressOf(string name)
    {
        RigState? rig = rigs.Find(name);
        if (rig is { Connection: not ConnectionStatus.Offline, IsOnUsb: false })
            return null;

        string?[] configured = [credentials.AddressGivenTo(name), rig?.Info?.Settings?.BrokerAddress];
        List<IPAddress> known =
        [
            .. configured
                .Select(text => IPAddress.TryParse(text, out IPAddress? address) ? address : null)
                .OfType<IPAddress>(),
        ];
        return known.Exists(address => IPAddress.IsLoopback(address) || own.Contains(address))
            ? null
            : known.FirstOrDefault();
    }
}
