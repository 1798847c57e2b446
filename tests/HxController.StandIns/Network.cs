using System;
using System.Collections;
using System.Security.Cryptography.X509Certificates;
using HxController.StandIns;
using nanoFramework.M2Mqtt.Messages;

// The members of nanoFramework's Wi-Fi and MQTT packages that the adapters call, with upstream's signatures and quirks.
namespace System.Security.Cryptography.X509Certificates
{
    internal sealed class X509Certificate(byte[] certificate)
    {
        private readonly byte[] raw =
            certificate.Length > 0 && (certificate[0] != '-' || certificate[certificate.Length - 1] == 0)
                ? certificate
                : throw new ArgumentException("PEM must end with a NUL.");

        public byte[] GetRawCertData() => raw;
    }
}

namespace System.Net.NetworkInformation
{
    internal enum NetworkInterfaceType
    {
        Wireless80211 = 71,
        WirelessAP = 72,
    }

    internal sealed class NetworkInterface(NetworkInterfaceType type, string address)
    {
        public NetworkInterfaceType NetworkInterfaceType { get; } = type;

        public string IPv4Address { get; } = address;

        /// <summary>The soft access point is listed too, and its address says nothing of the station's.</summary>
        public static NetworkInterface[] GetAllNetworkInterfaces() =>
            [
                new(
                    NetworkInterfaceType.Wireless80211,
                    FakeEsp32.Current.WifiJoining && FakeEsp32.Current.WifiInRange && !FakeEsp32.Current.WifiRefuses
                        ? "192.168.1.50"
                        : "0.0.0.0"
                ),
                new(NetworkInterfaceType.WirelessAP, "192.168.4.1"),
            ];
    }
}

namespace System.Device.Wifi
{
    internal enum WifiReconnectionKind
    {
        Automatic,
        Manual,
    }

    internal enum WifiConnectionStatus
    {
        InvalidCredential = 1,
        NetworkNotAvailable,
        Success,
    }

    internal sealed class WifiConnectionResult(WifiConnectionStatus status)
    {
        public WifiConnectionStatus ConnectionStatus { get; } = status;
    }

    internal delegate void AvailableNetworksChangedEventHandler(WifiAdapter sender, object e);

    internal sealed class WifiAvailableNetwork(string ssid, double rssi)
    {
        public string Ssid { get; } = ssid;

        public double NetworkRssiInDecibelMilliwatts { get; } = rssi;
    }

    internal sealed class WifiNetworkReport(WifiAvailableNetwork[] networks)
    {
        public WifiAvailableNetwork[] AvailableNetworks { get; } = networks;
    }

    internal sealed class WifiAdapter
    {
        private readonly FakeEsp32 chip = FakeEsp32.Current;

        public event AvailableNetworksChangedEventHandler? AvailableNetworksChanged;

        /// <summary>One name may have several access points.</summary>
        public WifiNetworkReport NetworkReport =>
            new(chip.WifiInRange ? [new("next door", -40), new("net", -77), new("net", -61)] : []);

        public void ScanAsync()
        {
            if (chip.WifiJoining)
                throw new InvalidOperationException("The radio is busy.");
            AvailableNetworksChanged?.Invoke(this, this);
        }

        /// <summary>Each call makes a new adapter, which the package keeps from the garbage collector.</summary>
        public static WifiAdapter[] FindAllAdapters()
        {
            FakeEsp32.Current.WifiAdapters++;
            return [new WifiAdapter()];
        }

        /// <summary>The runtime reads the kind as flags, so that Manual saves the credentials in flash.</summary>
        public WifiConnectionResult Connect(
            string ssid,
            WifiReconnectionKind reconnectionKind,
            string passwordCredential
        )
        {
            if (ssid == null || passwordCredential == null)
                throw new ArgumentException("Neither may be null.");
            if (reconnectionKind == WifiReconnectionKind.Manual)
                chip.WifiFlashWrites++;
            chip.WifiJoining = true;
            return new(
                !chip.WifiInRange ? WifiConnectionStatus.NetworkNotAvailable
                : chip.WifiRefuses ? WifiConnectionStatus.InvalidCredential
                : WifiConnectionStatus.Success
            );
        }

        public void Disconnect() => chip.WifiJoining = false;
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

    internal delegate void ConnectionOpenedEventHandler(object sender, object e);

    internal sealed class MqttSettings
    {
        public int InflightQueueSize { get; set; } = int.MaxValue;
    }

    internal sealed class MqttClient : IDisposable
    {
        public MqttClient(
            string brokerHostName,
            int brokerPort,
            bool secure,
            X509Certificate? caCert,
            X509Certificate? clientCert,
            MqttSslProtocols sslProtocol
        )
        {
            Address =
                (secure && caCert != null && sslProtocol != MqttSslProtocols.None ? "mqtts://" : "mqtt://")
                + brokerHostName
                + ":"
                + brokerPort.ToString();
            FakeEsp32.Current.Clients.Add(this);
        }

        public event MqttMsgPublishEventHandler? MqttMsgPublishReceived;

        /// <summary>Upstream raises it on the receiving thread, which this has none of.</summary>
#pragma warning disable CS0067
        public event ConnectionOpenedEventHandler? ConnectionOpened;
#pragma warning restore CS0067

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

        public void Deliver(string topic, byte[]? message, bool retain) =>
            MqttMsgPublishReceived?.Invoke(this, new MqttMsgPublishEventArgs(topic, message, retain));

        public MqttReasonCode Connect(
            string clientId,
            string? username,
            string? password,
            bool willRetain,
            MqttQoSLevel willQosLevel,
            bool willFlag,
            string willTopic,
            string willMessage,
            bool cleanSession,
            ushort keepAlivePeriod
        )
        {
            FakeEsp32.Current.OnConnect?.Invoke();
            HasThreads = true;
            Login = clientId + " " + username + " " + password;
            RetainedWill = willFlag && willRetain && cleanSession ? willTopic + " " + willMessage : null;
            IsConnected = !FakeEsp32.Current.BrokerRefuses;
            return IsConnected ? MqttReasonCode.Success : MqttReasonCode.BadUserNameOrPassword;
        }

        public ushort Subscribe(string[] topics, MqttQoSLevel[] qosLevels)
        {
            Subscriptions =
                topics.Length == qosLevels.Length ? topics : throw new ArgumentException("Each topic needs a level.");
            return 1;
        }

        public ushort Publish(
            string topic,
            byte[] message,
            string? contentType,
            ArrayList? userProperties,
            MqttQoSLevel qosLevel,
            bool retain
        )
        {
            if (Queue.Count >= Settings.InflightQueueSize)
                throw new InvalidOperationException("The inflight queue is full.");
            return (ushort)Queue.Add(new MqttMsgPublishEventArgs(topic, message, retain));
        }

        public void Dispose() => IsConnected = HasThreads = false;
    }
}
