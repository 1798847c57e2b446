using System;
using System.Security.Cryptography.X509Certificates;
using System.Threading;
using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;
using nanoFramework.M2Mqtt;
using nanoFramework.M2Mqtt.Messages;

namespace HxController.Esp32;

/// <summary>The MQTT port, over Wi-Fi and M2Mqtt.</summary>
internal sealed class WifiMqtt(IFileStore files) : IMqttConnection
{
    private const int PollMilliseconds = 200;

    private const int MostDeliveries = 10;
    private const int DatePolls = 25;
    private const ushort KeepAliveSeconds = 10;

    // The client has one queue for both directions, and drops what arrives while it is full. So it is long, except
    // while a sample goes into it on a link that has been silent: on a dead link, samples would fill the heap.
    private const int LongQueue = 64;
    private const int ShortQueue = 3;
    private const int SilenceMilliseconds = 1500;
    private const int LargeMessage = 400;

    private readonly Wifi wifi = new();
    private MqttClient? client;
    private long heardAt;

    public bool IsConnected => client is { IsConnected: true };

    public Reading Signal => wifi.Signal;

    public void Connect(RigSettings settings, string willTopic, string[] subscriptions, MessageHandler received)
    {
        wifi.Join(settings);
        Close();
        if (settings.BrokerTls)
            AwaitDate();
        X509Certificate? authority = settings.BrokerTls ? ReadAuthority() : null;
        // Held here too, since a connect that is abandoned may come back after another client has taken its place.
        MqttClient connecting = client = new MqttClient(
            settings.BrokerAddress,
            settings.BrokerPort,
            settings.BrokerTls,
            authority,
            null,
            settings.BrokerTls ? MqttSslProtocols.TLSv1_2 : MqttSslProtocols.None
        );
        connecting.Settings.InflightQueueSize = LongQueue;
        connecting.MqttMsgPublishReceived += (_, message) => Deliver(message, received);

        // This runs on the client's receiving thread. Slowed down, it cannot fill the heap with a flood of commands.
        connecting.ConnectionOpened += (_, _) => Thread.CurrentThread.Priority = ThreadPriority.Lowest;

        bool logsIn = settings.BrokerUser != "";
        MqttReasonCode result = connecting.Connect(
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
        if (client != connecting)
            connecting.Dispose();
        if (result != MqttReasonCode.Success)
            throw new InvalidOperationException("the broker refused the connection, code " + ((int)result).ToString());
        heardAt = Environment.TickCount64;
        if (client == connecting)
            connecting.Subscribe(subscriptions, new MqttQoSLevel[subscriptions.Length]);
    }

    public void Publish(string topic, byte[] payload, bool retain)
    {
        MqttClient open = client!;
        bool isGuarded = payload.Length > LargeMessage && Environment.TickCount64 - heardAt > SilenceMilliseconds;
        open.Settings.InflightQueueSize = isGuarded ? ShortQueue : LongQueue;
        try
        {
            open.Publish(topic, payload, null, null, MqttQoSLevel.AtMostOnce, retain);
        }
        finally
        {
            open.Settings.InflightQueueSize = LongQueue;
        }

        // The client's own thread sends it meanwhile, so that messages do not pile up.
        Thread.Sleep(1);
    }

    // Also after a refusal, which leaves one of the client's threads running.
    public void Close()
    {
        MqttClient? closing = client;
        client = null;
        closing?.Dispose();
    }

    // An exception here would close the connection, and a stop behind this message would be lost with it.
    private void Deliver(MqttMsgPublishEventArgs message, MessageHandler received)
    {
        for (int tries = 0; tries < MostDeliveries; tries++)
        {
            try
            {
                heardAt = Environment.TickCount64;
                received(message.Topic, message.Message ?? new byte[0], message.Retain);
                return;
            }
            catch (OutOfMemoryException)
            {
                // The runtime compacts the heap as soon as every thread rests.
            }

            Thread.Sleep(PollMilliseconds / 4);
        }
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

    private X509Certificate ReadAuthority()
    {
        // Mbed TLS reads PEM only where a NUL ends it.
        byte[] pem = files.Read("broker-ca.pem") ?? throw new InvalidOperationException("broker-ca.pem is missing");
        byte[] ended = new byte[pem.Length + 1];
        Array.Copy(pem, ended, pem.Length);
        return new X509Certificate(ended);
    }
}
