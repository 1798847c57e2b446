using System.Buffers;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;

namespace HxController.Monitor.Mqtt;

/// <summary>The monitor as a client of an existing broker. It reconnects by itself.</summary>
internal sealed class BrokerClient(BrokerAddress address, TextWriter messages) : IMessageBus
{
    private readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();
    private readonly CancellationTokenSource stop = new();
    private readonly string clientId = "hxctl-" + Guid.NewGuid().ToString("N")[..12];
    private Task keeping = Task.CompletedTask;
    private string? lastMessage;

    public async Task StartAsync(MessageReceiver receiver)
    {
        client.ApplicationMessageReceivedAsync += received =>
            receiver(
                    received.ApplicationMessage.Topic,
                    received.ApplicationMessage.Payload.ToArray(),
                    received.ApplicationMessage.Retain
                )
                .AsTask();

        // A broker that is down may come up; wrong credentials or a wrong certificate will not mend themselves.
        if (await TryConnectAsync() is { } refusal)
            throw new FailureException(refusal);
        keeping = KeepConnectedAsync();
    }

    public async Task PublishAsync(string topic, byte[] payload, bool retain)
    {
        try
        {
            if (client.IsConnected)
                await client.PublishBinaryAsync(topic, payload, MqttQualityOfServiceLevel.AtMostOnce, retain);
        }
        catch (Exception problem)
            when (problem
                    is MqttCommunicationException
                        or MqttClientNotConnectedException
                        or OperationCanceledException
                        or ObjectDisposedException
            )
        {
            // The link has just gone. An ack is repeated by the next, and a command times out.
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await keeping;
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
                Say(refusal);
        }
    }

    private async Task<string?> TryConnectAsync()
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
        patience.CancelAfter(TimeSpan.FromSeconds(5));
        try
        {
            MqttClientConnectResult result = await client.ConnectAsync(
                address.ClientOptions(clientId).Build(),
                patience.Token
            );
            if (result.ResultCode != MqttClientConnectResultCode.Success)
                return $"The broker at {address} refused the connection ({result.ResultCode}). Check the user and password.";
            MqttClientSubscribeResult subscribed = await client.SubscribeAsync(
                Topics.Of("+", "+"),
                cancellationToken: patience.Token
            );
            if (subscribed.Items.Any(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2))
                return $"The broker at {address} does not let this user read hx/#.";
            Say($"Connected to the broker at {address}.");
        }
        catch (MqttCommunicationException problem)
            when (problem.GetBaseException() is System.Security.Authentication.AuthenticationException)
        {
            return $"The certificate of {address} is not trusted, or is for another name. Give its authority with --broker-ca.";
        }
        catch (Exception problem)
            when (problem
                    is MqttCommunicationException
                        or MqttClientNotConnectedException
                        or OperationCanceledException
                        or InvalidOperationException
            )
        {
            await client.TryDisconnectAsync();
            if (!stop.IsCancellationRequested)
                Say($"Cannot reach the broker at {address}; trying again.");
        }

        return null;
    }

    private void Say(string message)
    {
        if (message != lastMessage)
            messages.WriteLine(lastMessage = message);
    }
}
