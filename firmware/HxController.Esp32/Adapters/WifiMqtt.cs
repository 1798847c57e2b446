using System;
using System.Security.Cryptography.X509Certificates;
using System.Threading;
using HxController.Firmware;
using HxController.Protocol;
using nanoFramework.M2Mqtt;
using nanoFramework.M2Mqtt.Messages;
using nanoFramework.Networking;

namespace HxController.Esp32;

internal sealed class WifiMqtt(IFileStore files) : IMqttConnection
{
    private const int JoinMilliseconds = 15000;
    private const ushort KeepAliveSeconds = 10;

    // The client's queue is otherwise unbounded, and would fill the heap on a dead link.
    private const int LongestQueue = 24;

    private MqttClient? client;
    private bool credentialsSaved;

    public bool IsConnected => client is { IsConnected: true };

    public void Connect(RigSettings settings, string willTopic, string[] subscriptions, MessageHandler received)
    {
        JoinWifi(settings);
        Close();
        X509Certificate? authority = !settings.BrokerTls ? null : new X509Certificate(files.Read("broker-ca.pem") ?? throw new InvalidOperationException("broker-ca.pem is missing"));
        client = new MqttClient(settings.BrokerAddress, settings.BrokerPort, settings.BrokerTls, authority, null, settings.BrokerTls ? MqttSslProtocols.TLSv1_2 : MqttSslProtocols.None);
        client.Settings.InflightQueueSize = LongestQueue;
        client.MqttMsgPublishReceived += (_, message) => received(message.Topic, message.Message ?? new byte[0], message.Retain);

        bool logsIn = settings.BrokerUser != "";
        MqttReasonCode result = client.Connect(
            "hx-" + settings.Rig, logsIn ? settings.BrokerUser : null, logsIn ? settings.BrokerPassword : null,
            true, MqttQoSLevel.AtMostOnce, true, willTopic, Topics.Offline, true, KeepAliveSeconds);
        if (result != MqttReasonCode.Success) throw new InvalidOperationException("the broker refused the connection, code " + ((int)result).ToString());
        client.Subscribe(subscriptions, new MqttQoSLevel[subscriptions.Length]);
    }

    public void Publish(string topic, byte[] payload, bool retain) => client!.Publish(topic, payload, null, null, MqttQoSLevel.AtMostOnce, retain);

    // Also after a refusal, which leaves one of the client's threads running.
    public void Close()
    {
        MqttClient? closing = client;
        client = null;
        closing?.Dispose();
    }

    private void JoinWifi(RigSettings settings)
    {
        // ConnectDhcp rewrites the flash each time it is called offline; the runtime rejoins by itself after the first.
        using var patience = new CancellationTokenSource(JoinMilliseconds);
        bool first = !credentialsSaved;
        credentialsSaved = true;
        bool joined = first
            ? WifiNetworkHelper.ConnectDhcp(settings.WifiSsid, settings.WifiPassword, requiresDateTime: settings.BrokerTls, token: patience.Token)
            : WifiNetworkHelper.Reconnect(settings.BrokerTls, token: patience.Token);
        if (!joined) throw new InvalidOperationException("no Wi-Fi");
    }
}
