using HxController.Recording.Mqtt;
using HxController.Recording.Rigs;

namespace HxController.Monitor.Serving;

/// <summary>
/// Starts the recorder, and then the broker that feeds it. At shutdown it stores what is still queued.
/// </summary>
internal sealed class RecordingService(
    SampleRecorder recorder,
    IMessageBus bus,
    MessageDispatcher dispatcher,
    TaskSupervisor supervisor
) : IHostedService
{
    private Task recording = Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        recording = RecordAsync();
        return bus.StartAsync(ReceiveAsync);
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        recorder.Finish();
        return recording;
    }

    private async Task RecordAsync()
    {
        await supervisor.RunAsync("The sample recorder", FailurePolicy.RestartThenShutDown, recorder.RunAsync);

        // A full queue that nobody reads would block each rig's connection, and so its reply to a stop.
        recorder.Finish();
    }

    // MQTTnet would hide the exception.
    private async ValueTask ReceiveAsync(string topic, byte[] payload, bool retained)
    {
        try
        {
            await dispatcher.ReceiveAsync(topic, payload, retained);
        }
        catch (Exception problem)
        {
            supervisor.Report("The handling of an MQTT message", problem);
        }
    }
}
