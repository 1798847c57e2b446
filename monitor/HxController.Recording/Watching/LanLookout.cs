using System.Net;
using HxController.Recording.Access;
using HxController.Recording.Mqtt;
using HxController.Recording.Rigs;

namespace HxController.Recording.Watching;

/// <summary>Why provisioned boards cannot reach the monitor's own broker: its address has changed, or their login fails.</summary>
internal sealed class LanLookout(
    RigDirectory rigs,
    Keyring keyring,
    Doorman doorman,
    Func<List<IPAddress>> ownAddresses,
    TimeProvider time
) : ILookout
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(5);

    private List<IPAddress> own = ownAddresses();
    private long lookedAt = time.GetTimestamp();

    public IEnumerable<Trouble> Present()
    {
        if (time.GetElapsedTime(lookedAt) >= BetweenLooks)
            (own, lookedAt) = (ownAddresses(), time.GetTimestamp());

        ILookup<IPAddress?, string> astray = keyring.Rigs.ToLookup(LostAddressOf);
        return astray
            .Where(boards => boards.Key != null)
            .Select(boards => Moved(boards.Key!, boards))
            .Concat(doorman.Refused.Select(LockedOut));
    }

    private static Trouble LockedOut(string rig) =>
        new(
            rig,
            TroubleKinds.Login,
            "Its login is refused",
            $"Its password is not good for this name. Run hxctl provision --rig {rig} with --ssid."
        );

    private Trouble Moved(IPAddress address, IEnumerable<string> boards)
    {
        string now = own is [var first, ..] ? $"It is now at {first}." : "It is on no network.";
        return new Trouble(
            Trouble.Monitor,
            TroubleKinds.Address,
            $"This computer's address is no longer {address}",
            $"{now} These boards look for it at the old address: {string.Join(", ", boards)}. Give it that address again, "
                + "by a reservation in the router, or run hxctl provision for each board. With --tls, then restart the monitor."
        );
    }

    // What provisioning gave it, and what it last said it has: either may be the later.
    private IPAddress? LostAddressOf(string name)
    {
        RigState? rig = rigs.Find(name);
        if (rig is { Presence: not Presence.Offline, IsOnUsb: false })
            return null;

        string?[] told = [keyring.AddressGivenTo(name), rig?.Info?.Settings?.BrokerAddress];
        List<IPAddress> known =
        [
            .. told.Select(text => IPAddress.TryParse(text, out IPAddress? address) ? address : null)
                .OfType<IPAddress>(),
        ];
        return known.Exists(address => IPAddress.IsLoopback(address) || own.Contains(address))
            ? null
            : known.FirstOrDefault();
    }
}
