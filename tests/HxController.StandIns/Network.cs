using System;
using System.Collections;
using System.Security.Cryptography.X509Certificates;
using System.Threading;
using HxController.StandIns;
using nanoFramework.M2Mqtt.Messages;

// The members of nanoFramework's Wi-Fi and MQTT packages that the adapters call, with upstream's signatures and quirks.
namespace System.Security.Cryptography.X509Certificates
{
    internal sealed class X509Certificate(byte[] certificate)
    {
        public byte[] GetRawCertData() => certificate;
    }
}

#if NANOFRAMEWORK_1_0
namespace System.Threading
{
    internal readonly struct CancellationToken(bool canBeCanceled)
    {
        public bool CanBeCanceled { get; } = canBeCanceled;
    }

    internal sealed class CancellationTokenSource(int millisecondsDelay) : IDisposable
    {
        public CancellationToken Token => new(millisecondsDelay >= 0);

        public void Dispose()
        {
        }
    }
}
#endif

namespace nanoFramework.Networking
{
    internal enum WifiReconnectionKind
    {
        Automatic,
    }

    internal static class WifiNetworkHelper
    {
        /// <summary>Each call made offline rewrites the credentials in flash.</summary>
        public static bool ConnectDhcp(
            string ssid, string password, WifiReconnectionKind reconnectionKind = WifiReconnectionKind.Automatic, bool requiresDateTime = false, int wifiAdapterId = 0, CancellationToken token = default)
        {
            if (!Chip.Current.WifiInRange) Chip.Current.WifiFlashWrites++;
            return Reconnect(requiresDateTime, wifiAdapterId, token);
        }

        public static bool Reconnect(bool requiresDateTime = false, int wifiAdapterId = 0, CancellationToken token = default)
        {
            if (!Chip.Current.WifiInRange && !token.CanBeCanceled) Thread.Sleep(Timeout.Infinite);
            return Chip.Current.WifiInRange;
        }
    }
}

namespace nanoFramework.M2Mqtt.Messages
{
    internal enum MqttQoSLevel
    {
        AtMostOnce,
    }

    internal enum MqttReasonCode
    {
        Success = 0,
        BadUserNameOrPassword = 0x86,
    }

    internal sealed class MqttMsgPublishEventArgs(string topic, byte[]? message, bool retain)
    {
        public string Topic { get; } = topic;

        public byte[]? Message { get; } = message;

        public bool Retain { get; } = retain;
    }
}

namespace nanoFramework.M2Mqtt
{
    internal enum MqttSslProtocols
    {
        None,
        TLSv1_2,
    }

    internal delegate void MqttMsgPublishEventHandler(object sender, MqttMsgPublishEventArgs e);

    internal sealed class MqttSettings
    {
        public int InflightQueueSize { get; set; } = int.MaxValue;
    }

    internal sealed class MqttClient : IDisposable
    {
        public MqttClient(string brokerHostName, int brokerPort, bool secure, X509Certificate? caCert, X509Certificate? clientCert, MqttSslProtocols sslProtocol)
        {
            Address = (secure && caCert != null && sslProtocol != MqttSslProtocols.None ? "mqtts://" : "mqtt://") + brokerHostName + ":" + brokerPort.ToString();
            Chip.Current.Clients.Add(this);
        }

        public event MqttMsgPublishEventHandler? MqttMsgPublishReceived;

        public MqttSettings Settings { get; } = new();

        public bool IsConnected { get; private set; }

        // From here to Connect is for tests to look at, and is not upstream's.
        public string Address { get; }

        public string? Login { get; private set; }

        public string? RetainedWill { get; private set; }

        public string[] Subscriptions { get; private set; } = [];

        /// <summary>Publish only queues, online or not. A test empties this as the network would.</summary>
        public ArrayList Queue { get; } = new();

        /// <summary>A refusal leaves a thread running until Dispose.</summary>
        public bool HasThreads { get; private set; }

        public void Deliver(string topic, byte[]? message, bool retain) => MqttMsgPublishReceived?.Invoke(this, new MqttMsgPublishEventArgs(topic, message, retain));

        public MqttReasonCode Connect(
            string clientId, string? username, string? password, bool willRetain, MqttQoSLevel willQosLevel, bool willFlag, string willTopic, string willMessage, bool cleanSession, ushort keepAlivePeriod)
        {
            HasThreads = true;
            Login = clientId + " " + username + " " + password;
            RetainedWill = willFlag && willRetain && cleanSession ? willTopic + " " + willMessage : null;
            IsConnected = !Chip.Current.BrokerRefuses;
            return IsConnected ? MqttReasonCode.Success : MqttReasonCode.BadUserNameOrPassword;
        }

        public ushort Subscribe(string[] topics, MqttQoSLevel[] qosLevels)
        {
            Subscriptions = topics.Length == qosLevels.Length ? topics : throw new ArgumentException("Each topic needs a level.");
            return 1;
        }

        public ushort Publish(string topic, byte[] message, string? contentType, ArrayList? userProperties, MqttQoSLevel qosLevel, bool retain)
        {
            if (Queue.Count >= Settings.InflightQueueSize) throw new InvalidOperationException("The inflight queue is full.");
            return (ushort)Queue.Add(new MqttMsgPublishEventArgs(topic, message, retain));
        }

        public void Dispose() => IsConnected = HasThreads = false;
    }
}
