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
    private readonly BrokerAuthorizer authorizer;

    public EmbeddedBroker(IEnumerable<BrokerListener> listeners, BrokerAuthorizer authorizer)
    {
        this.authorizer = authorizer;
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
            authorizer.Validate(connection);
            return Task.CompletedTask;
        };
        server.InterceptingSubscriptionAsync += subscription =>
        {
            subscription.ProcessSubscription = authorizer.MayRead(
                subscription.SessionItems,
                subscription.TopicFilter.Topic
            );
            if (!subscription.ProcessSubscription)
                subscription.Response.ReasonCode = MqttSubscribeReasonCode.NotAuthorized;
            return Task.CompletedTask;
        };
        server.InterceptingPublishAsync += publish => OnPublishAsync(publish, receiver);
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
            new InjectedMqttApplicationMessage(message) { CustomSessionItems = authorizer.MonitorSession }
        );
    }

    /// <summary>Disconnects clients whose secret has been revoked, so that they stop receiving too.</summary>
    public async Task DropRevokedAsync()
    {
        foreach (MqttClientStatus client in await server.GetClientsAsync())
            if (!authorizer.MayStay(client.Session.Items))
                await client.DisconnectAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await server.StopAsync();
        server.Dispose();
    }

    private async Task OnPublishAsync(InterceptingPublishEventArgs publish, MessageReceiver receiver)
    {
        string topic = publish.ApplicationMessage.Topic;
        if (!authorizer.MayWrite(publish.SessionItems, topic))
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
        string clientId = MqttSessionIds.ClientIdIn(sessionId ?? "");
        return BrokerLogin.RigNameIn(clientId) != null
            && (await server.GetClientsAsync()).Any(other =>
                other.Id != sessionId && MqttSessionIds.ClientIdIn(other.Id) == clientId
            );
    }

    private async Task FollowRenamingAsync(string topic, byte[] payload)
    {
        if (topic.Split('/') is not [Topics.Root, var rig, Topics.Command])
            return;
        if (CommandJson.NewNameIn(CommandJson.ObjectIn(payload)) is not { } name)
            return;
        foreach (MqttClientStatus client in await server.GetClientsAsync())
            authorizer.Rename(client.Session.Items, rig, name);
    }
}
