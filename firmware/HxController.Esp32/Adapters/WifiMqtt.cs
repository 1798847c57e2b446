using System;
using System.Device.Wifi;
using System.Net.NetworkInformation;
using System.Security.Cryptography.X509Certificates;
using System.Threading;
using HxController.Firmware;
using HxController.Protocol;
using nanoFramework.M2Mqtt;
using nanoFramework.M2Mqtt.Messages;

namespace HxController.Esp32;

/// <summary>The MQTT port, over Wi-Fi and M2Mqtt.</summary>
internal sealed class WifiMqtt(IFileStore files) : IMqttConnection
{
    private const int PollMilliseconds = 200;
    private const int AddressPolls = 50;
    private const int DatePolls = 25;
    private const ushort KeepAliveSeconds = 10;

    // The client's queue is otherwise unbounded, and would fill the heap on a dead link.
    private const int LongestQueue = 24;

    private MqttClient? client;
    private WifiAdapter? radio;

    public bool IsConnected => client is { IsConnected: true };

    public void Connect(RigSettings settings, string willTopic, string[] subscriptions, MessageHandler received)
    {
        JoinWifi(settings);
        Close();
        if (settings.BrokerTls)
            AwaitDate();
        X509Certificate? authority = settings.BrokerTls ? ReadAuthority() : null;
        client = new MqttClient(
            settings.BrokerAddress,
            settings.BrokerPort,
            settings.BrokerTls,
            authority,
            null,
            settings.BrokerTls ? MqttSslProtocols.TLSv1_2 : MqttSslProtocols.None
        );
        client.Settings.InflightQueueSize = LongestQueue;
        client.MqttMsgPublishReceived += (_, message) =>
            received(message.Topic, message.Message ?? new byte[0], message.Retain);

        bool logsIn = settings.BrokerUser != "";
        MqttReasonCode result = client.Connect(
            "hx-" + settings.Rig,
            logsIn ? settings.BrokerUser : null,
            logsIn ? settings.BrokerPassword : null,
            true,
            MqttQoSLevel.AtMostOnce,
            true,
            willTopic,
            Topics.Offline,
            true,
            KeepAliveSeconds
        );
        if (result != MqttReasonCode.Success)
            throw new InvalidOperationException("the broker refused the connection, code " + ((int)result).ToString());
        client.Subscribe(subscriptions, new MqttQoSLevel[subscriptions.Length]);
    }

    public void Publish(string topic, byte[] payload, bool retain) =>
        client!.Publish(topic, payload, null, null, MqttQoSLevel.AtMostOnce, retain);

    // Also after a refusal, which leaves one of the client's threads running.
    public void Close()
    {
        MqttClient? closing = client;
        client = null;
        closing?.Dispose();
    }

    private static bool HasAddress()
    {
        foreach (NetworkInterface link in NetworkInterface.GetAllNetworkInterfaces())
            if (link.NetworkInterfaceType == NetworkInterfaceType.Wireless80211 && link.IPv4Address != "0.0.0.0")
                return true;
        return false;
    }

    // TLS checks the certificate's dates. The runtime asks a public time server once it has an address.
    private static void AwaitDate()
    {
        for (int polls = 0; DateTime.UtcNow.Year < 2021; polls++)
        {
            if (polls == DatePolls)
                throw new InvalidOperationException("TLS needs the date, and no time server answered");
            Thread.Sleep(PollMilliseconds);
        }
    }

    // Not through WifiNetworkHelper: each of its calls writes to flash, clears the address and leaks an adapter.
    private void JoinWifi(RigSettings settings)
    {
        // An address from before the first join belongs to whatever network the runtime had stored.
        if (radio != null && HasAddress())
            return;
        radio ??= WifiAdapter.FindAllAdapters()[0];
        radio.Disconnect();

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

    private X509Certificate ReadAuthority()
    {
        // Mbed TLS reads PEM only where a NUL ends it.
        byte[] pem = files.Read("broker-ca.pem") ?? throw new InvalidOperationException("broker-ca.pem is missing");
        byte[] ended = new byte[pem.Length + 1];
        Array.Copy(pem, ended, pem.Length);
        return new X509Certificate(ended);
    }
}
