using System.Net;
using System.Security.Cryptography.X509Certificates;
using MQTTnet.Adapter;
using MQTTnet.Channel;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Formatter;
using MQTTnet.Packets;

namespace HxController.Recording.Mqtt;

/// <summary>
/// Adjusts each CONNECT before the broker sees it. MQTT 3.1.1 lets a client leave its id empty, as mosquitto_sub does,
/// but MQTTnet refuses that; and a session that was resumed would hand its last owner's login to whoever knew the id.
/// </summary>
internal sealed class CleanSessionAdapter(IMqttChannel channel, IMqttNetLogger logger) : IMqttChannelAdapter
{
    private readonly MqttChannelAdapter inner = new(
        channel,
        new MqttPacketFormatterAdapter(new MqttBufferWriter(1024, ushort.MaxValue)),
        logger
    )
    {
        AllowPacketFragmentation = false,
    };

    public long BytesReceived => inner.BytesReceived;

    public long BytesSent => inner.BytesSent;

    public X509Certificate2 ClientCertificate => inner.ClientCertificate;

    public EndPoint RemoteEndPoint => inner.RemoteEndPoint;

    public EndPoint LocalEndPoint => inner.LocalEndPoint;

    public bool IsSecureConnection => inner.IsSecureConnection;

    public MqttPacketFormatterAdapter PacketFormatterAdapter => inner.PacketFormatterAdapter;

    public async Task<MqttPacket> ReceivePacketAsync(CancellationToken cancellationToken)
    {
        MqttPacket packet = await inner.ReceivePacketAsync(cancellationToken);
        if (packet is not MqttConnectPacket connect)
            return packet;
        connect.CleanSession = true;
        // MQTT 5 has the broker choose an id that was left empty, and tell it.
        bool isLeftToBroker =
            string.IsNullOrEmpty(connect.ClientId)
            && PacketFormatterAdapter.ProtocolVersion == MqttProtocolVersion.V500;
        if (!isLeftToBroker)
            connect.ClientId = MqttSessionIds.For(connect.Username, connect.ClientId ?? "");

        return connect;
    }

    public Task ConnectAsync(CancellationToken cancellationToken) => inner.ConnectAsync(cancellationToken);

    public Task DisconnectAsync(CancellationToken cancellationToken) => inner.DisconnectAsync(cancellationToken);

    public Task SendPacketAsync(MqttPacket packet, CancellationToken cancellationToken) =>
        inner.SendPacketAsync(packet, cancellationToken);

    public void ResetStatistics() => inner.ResetStatistics();

    public void Dispose() => inner.Dispose();
}
