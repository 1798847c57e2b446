using System;
using System.Device.Wifi;
using System.Net.NetworkInformation;
using System.Threading;
using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Esp32;

/// <summary>
/// Joins the network. Not through WifiNetworkHelper: each of its calls writes to flash, clears the address and leaks an
/// adapter.
/// </summary>
internal sealed class Wifi
{
    private const int PollMilliseconds = 200;
    private const int AddressPolls = 50;
    private const int ScanPolls = 45;

    private WifiAdapter? radio;
    private bool hasScanned;

    /// <summary>In dBm, from one scan before the first join. The runtime tells it in no other way.</summary>
    public Reading Signal { get; private set; }

    public void Join(RigSettings settings)
    {
        // An address from before the first join belongs to whatever network the runtime had stored.
        bool isFirst = radio == null;
        if (!isFirst && HasAddress())
            return;
        radio ??= WifiAdapter.FindAllAdapters()[0];
        radio.Disconnect();

        // A scan may be refused, and among many networks its list may not fit the heap. Neither must prevent a join.
        if (isFirst)
            TryCatch.Run(() => Scan(radio, settings.WifiSsid));

        // After a failure the runtime goes on trying by itself.
        WifiConnectionStatus result = radio
            .Connect(settings.WifiSsid, WifiReconnectionKind.Automatic, settings.WifiPassword)
            .ConnectionStatus;
        if (result != WifiConnectionStatus.Success)
            throw new InvalidOperationException(
                result == WifiConnectionStatus.InvalidCredential ? "no Wi-Fi: check the password" : "no Wi-Fi"
            );
        for (int polls = 0; !HasAddress(); polls++)
        {
            if (polls == AddressPolls)
                throw new InvalidOperationException("no Wi-Fi: the network gave no address");
            Thread.Sleep(PollMilliseconds);
        }
    }

    private static bool HasAddress()
    {
        foreach (NetworkInterface link in NetworkInterface.GetAllNetworkInterfaces())
            if (link.NetworkInterfaceType == NetworkInterfaceType.Wireless80211 && link.IPv4Address != "0.0.0.0")
                return true;
        return false;
    }

    private void Scan(WifiAdapter adapter, string ssid)
    {
        adapter.AvailableNetworksChanged += (_, _) => hasScanned = true;
        adapter.ScanAsync();
        for (int polls = 0; polls < ScanPolls && !hasScanned; polls++)
            Thread.Sleep(PollMilliseconds);
        foreach (WifiAvailableNetwork seen in adapter.NetworkReport.AvailableNetworks)
            if (seen.Ssid == ssid && seen.NetworkRssiInDecibelMilliwatts > Signal.Or(double.MinValue))
                Signal = Reading.Of(seen.NetworkRssiInDecibelMilliwatts);
    }
}
