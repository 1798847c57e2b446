namespace HxController.Recording.Mqtt;

/// <summary>Takes each message that arrives.</summary>
internal delegate ValueTask MessageReceiver(string topic, byte[] payload, bool retained);

/// <summary>The monitor's side of MQTT: its own broker, or someone else's.</summary>
internal interface IMessageBus : IAsyncDisposable
{
    Task StartAsync(MessageReceiver receiver);

    /// <summary>Sends now or never: nothing waits for a connection to return.</summary>
    Task PublishAsync(string topic, byte[] payload, bool retain);
}
