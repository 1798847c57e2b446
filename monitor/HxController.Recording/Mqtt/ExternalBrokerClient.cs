using System.Buffers;
using System.Security.Authentication;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;

namespace HxController.Recording.Mqtt;

/// <summary>The monitor as a client of an existing broker. It reconnects by itself.</summary>
internal sealed class ExternalBrokerClient(BrokerAddress address, TextWriter messages, TaskSupervisor supervisor)
    : IMessageBus
{
    private readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();
    private readonly CancellationTokenSource stop = new();
    private readonly string clientId = "hxctl-" + Guid.NewGuid().ToString("N")[..12];
    private readonly DeduplicatingLogger log = new(messages);
    private Task reconnecting = Task.CompletedTask;

    public async Task StartAsync(MessageReceiver receiver)
    {
        Task Deliver(MqttApplicationMessage message) =>
            receiver(message.Topic, message.Payload.ToArray(), message.Retain).AsTask();
        client.ApplicationMessageReceivedAsync += received => Deliver(received.ApplicationMessage);

        // A broker that is down may come up; wrong credentials or a wrong certificate need the user.
        if (await TryConnectAsync() is { } refusal)
            throw new FailureException(refusal);
        reconnecting = supervisor.RunAsync(
            "The connection to the broker",
            FailurePolicy.RestartThenShutDown,
            KeepConnectedAsync,
            stop.Token
        );
    }

    public async Task PublishAsync(string topic, byte[] payload, bool retain)
    {
        try
        {
            if (client.IsConnected)
                await client.PublishBinaryAsync(topic, payload, MqttQualityOfServiceLevel.AtMostOnce, retain);
        }
        catch (Exception problem) when (IsConnectionError(problem))
        {
            // The link has just gone. An ack is repeated by the next, and a command times out.
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await reconnecting;
        await client.TryDisconnectAsync();
        client.Dispose();
        stop.Dispose();
    }

    private async Task KeepConnectedAsync()
    {
        while (!stop.IsCancellationRequested)
        {
            await Task.Delay(500, stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!client.IsConnected && !stop.IsCancellationRequested && await TryConnectAsync() is { } refusal)
                log.WriteLine(refusal);
        }
    }

    private static bool IsConnectionError(Exception problem) =>
        problem
            is MqttCommunicationException
                or MqttClientNotConnectedException
                or OperationCanceledException
                or InvalidOperationException;

    // Gives the reason if the broker answers, but refuses the connection.
    private async Task<string?> TryConnectAsync()
    {
        try
        {
            return await ConnectAsync();
        }
        catch (MqttCommunicationException problem) when (problem.GetBaseException() is AuthenticationException)
        {
            return $"The certificate of {address} is not trusted, or is for another name. "
                + "Give its CA certificate with --broker-ca.";
        }
        catch (Exception problem) when (IsConnectionError(problem))
        {
            await client.TryDisconnectAsync();
            if (!stop.IsCancellationRequested)
                log.WriteLine($"Cannot reach the broker at {address}; trying again.");
            return null;
        }
    }

    private async Task<string?> ConnectAsync()
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
        timeout.CancelAfter(TimeSpan.FromSeconds(5));
        MqttClientOptions options = address.ClientOptions(clientId).Build();
        MqttClientConnectResult result = await client.ConnectAsync(options, timeout.Token);
        if (result.ResultCode != MqttClientConnectResultCode.Success)
            return $"The broker at {address} refused the connection ({result.ResultCode}). "
                + "Check the user and password.";
        var subscribed = await client.SubscribeAsync(Topics.Of("+", "+"), cancellationToken: timeout.Token);
        if (subscribed.Items.Any(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2))
            return $"The broker at {address} does not let this user read hx/#.";
        log.WriteLine($"Connected to the broker at {address}.");
        return null;
    }
}
