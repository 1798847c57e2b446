using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace HxController.Recording.Access;

/// <summary>How other devices reach this computer.</summary>
internal static class LanAddress
{
    /// <summary>
    /// This computer's IPv4 addresses, with those that have a gateway first: the others are mostly virtual machines'.
    /// </summary>
    public static List<IPAddress> All() =>
        [
            .. NetworkInterface
                .GetAllNetworkInterfaces()
                .Where(adapter =>
                    adapter.OperationalStatus != OperationalStatus.Down
                    && adapter.NetworkInterfaceType != NetworkInterfaceType.Loopback
                )
                .Select(adapter => adapter.GetIPProperties())
                .OrderByDescending(properties =>
                    properties.GatewayAddresses.Any(gateway => !gateway.Address.Equals(IPAddress.Any))
                )
                .SelectMany(properties => properties.UnicastAddresses, (_, unicast) => unicast.Address)
                .Where(address =>
                    address.AddressFamily == AddressFamily.InterNetwork
                    && !IPAddress.IsLoopback(address)
                    && address.GetAddressBytes() is not [169, 254, ..]
                ),
        ];
}
