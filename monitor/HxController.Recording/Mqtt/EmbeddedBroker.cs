using System.Buffers;
using HxController.Recording.Access;
using MQTTnet;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace HxController.Recording.Mqtt;

/// <summary>The monitor's own broker.</summary>
internal sealed class EmbeddedBroker : IMessageBus
{
    private readonly MqttServer server;
    private readonly Doorman doorman;

    public EmbeddedBroker(IEnumerable<BrokerListener> listeners, Doorman doorman)
    {
        this.doorman = doorman;
        var factory = new MqttServerFactory();
        server = factory.CreateMqttServer(
            factory.CreateServerOptionsBuilder().WithMaxPendingMessagesPerClient(10_000).Build(),
            listeners,
            factory.DefaultLogger
        );
    }

    public Task StartAsync(MessageReceiver receiver)
    {
        server.ValidatingConnectionAsync += connection =>
        {
            doorman.Validate(connection);
            return Task.CompletedTask;
        };
        server.InterceptingSubscriptionAsync += subscription =>
        {
            subscription.ProcessSubscription = doorman.MayRead(
                subscription.SessionItems,
                subscription.TopicFilter.Topic
            );
            if (!subscription.ProcessSubscription)
                subscription.Response.ReasonCode = MqttSubscribeReasonCode.NotAuthorized;
            return Task.CompletedTask;
        };
        server.InterceptingPublishAsync += publish => PassAsync(publish, receiver);
        return server.StartAsync();
    }

    public async Task PublishAsync(string topic, byte[] payload, bool retain)
    {
        if (!server.IsStarted)
            return;
        var message = new MqttApplicationMessage
        {
            Topic = topic,
            PayloadSegment = payload,
            Retain = retain,
        };
        await server.InjectApplicationMessage(
            new InjectedMqttApplicationMessage(message) { CustomSessionItems = doorman.Own }
        );
    }

    /// <summary>Hangs up on clients whose secret has been revoked, so that they stop receiving too.</summary>
    public async Task DropRevokedAsync()
    {
        foreach (MqttClientStatus client in await server.GetClientsAsync())
            if (!doorman.MayStay(client.Session.Items))
                await client.DisconnectAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await server.StopAsync();
        server.Dispose();
    }

    private async Task PassAsync(InterceptingPublishEventArgs publish, MessageReceiver receiver)
    {
        string topic = publish.ApplicationMessage.Topic;
        if (!doorman.MayWrite(publish.SessionItems, topic))
        {
            publish.ProcessPublish = false;
            publish.Response.ReasonCode = MqttPubAckReasonCode.NotAuthorized;
            return;
        }

        byte[] payload = publish.ApplicationMessage.Payload.ToArray();
        if (payload.AsSpan().SequenceEqual("offline"u8) && await HasOtherConnectionAsync(publish.ClientId))
        {
            publish.ProcessPublish = false;
            return;
        }

        if (topic.EndsWith(Topics.Command, StringComparison.Ordinal))
            await FollowRenamingAsync(topic, payload);
        await receiver(topic, payload, retained: false);
    }

    // The will of a dead connection comes late, when the board may be back on a new one.
    private async Task<bool> HasOtherConnectionAsync(string? sessionId)
    {
        string clientId = SessionIds.ClientIdIn(sessionId ?? "");
        return BrokerLogin.RigIn(clientId) != null
            && (await server.GetClientsAsync()).Any(other =>
                other.Id != sessionId && SessionIds.ClientIdIn(other.Id) == clientId
            );
    }

    private async Task FollowRenamingAsync(string topic, byte[] payload)
    {
        if (topic.Split('/') is not [Topics.Root, var rig, Topics.Command])
            return;
        if (CommandJson.NewNameIn(CommandJson.ObjectIn(payload)) is not { } name)
            return;
        foreach (MqttClientStatus client in await server.GetClientsAsync())
            doorman.Rename(client.Session.Items, rig, name);
    }
}
