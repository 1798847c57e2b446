using System.Buffers;
using System.Collections;
using HxController.Recording.Access;
using MQTTnet;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace HxController.Recording.Mqtt;

/// <summary>
/// The monitor's own broker. With a keyring, every client must log in, and may use only the topics of its role.
/// </summary>
internal sealed class EmbeddedBroker : IMessageBus
{
    private const string LoginKey = "login";

    private readonly MqttServer server;
    private readonly Keyring? keyring;
    private readonly Hashtable own = new() { [LoginKey] = "monitor" };

    public EmbeddedBroker(BrokerListener listener, Keyring? keyring)
    {
        this.keyring = keyring;
        var factory = new MqttServerFactory();
        server = factory.CreateMqttServer(
            factory.CreateServerOptionsBuilder().WithMaxPendingMessagesPerClient(10_000).Build(),
            [listener],
            factory.DefaultLogger
        );
    }

    public Task StartAsync(MessageReceiver receiver)
    {
        server.ValidatingConnectionAsync += Validate;
        server.InterceptingSubscriptionAsync += subscription =>
        {
            subscription.ProcessSubscription = Allows(subscription.SessionItems, login =>
                login.MayRead(subscription.TopicFilter.Topic)
            );
            if (!subscription.ProcessSubscription)
                subscription.Response.ReasonCode = MqttSubscribeReasonCode.NotAuthorized;
            return Task.CompletedTask;
        };
        server.InterceptingPublishAsync += async publish =>
        {
            MqttApplicationMessage message = publish.ApplicationMessage;
            publish.ProcessPublish = Allows(publish.SessionItems, login => login.MayWrite(message.Topic));
            if (!publish.ProcessPublish)
                publish.Response.ReasonCode = MqttPubAckReasonCode.NotAuthorized;
            else
                await receiver(message.Topic, message.Payload.ToArray(), retained: false);
        };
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
        await server.InjectApplicationMessage(new InjectedMqttApplicationMessage(message) { CustomSessionItems = own });
    }

    /// <summary>Hangs up on clients whose secret has been revoked, so that they stop receiving too.</summary>
    public async Task DropRevokedAsync()
    {
        if (keyring == null)
            return;
        foreach (MqttClientStatus client in await server.GetClientsAsync())
            if (!Allows(client.Session.Items, _ => true))
                await client.DisconnectAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await server.StopAsync();
        server.Dispose();
    }

    private Task Validate(ValidatingConnectionEventArgs connection)
    {
        if (string.IsNullOrEmpty(connection.ClientId))
            connection.AssignedClientIdentifier = Guid.NewGuid().ToString("N");
        if (keyring == null)
            return Task.CompletedTask;
        var login = new BrokerLogin(connection.UserName ?? "", connection.Password ?? "");
        connection.SessionItems[LoginKey] = login;
        if (!keyring.Admits(login))
            connection.ReasonCode = MqttConnectReasonCode.BadUserNameOrPassword;
        // A client that took another's id would push it off the broker.
        else if (!login.MayUseClientId(connection.ClientId))
            connection.ReasonCode = MqttConnectReasonCode.ClientIdentifierNotValid;
        return Task.CompletedTask;
    }

    private bool Allows(IDictionary session, Predicate<BrokerLogin> rule) =>
        keyring == null
        || session == own
        || (session[LoginKey] is BrokerLogin login && keyring.Admits(login) && rule(login));
}
