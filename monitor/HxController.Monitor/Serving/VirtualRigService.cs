using HxController.Recording.Mqtt;
using HxController.Simulation.RealTime;

namespace HxController.Monitor.Serving;

/// <summary>Runs the demo's virtual rigs, as clients of this monitor's broker.</summary>
internal sealed class VirtualRigService(
    VirtualRigRegistry virtualRigs,
    ServeSettings settings,
    MonitorResources resources
) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken)
    {
        Start(settings.DemoRigs, settings.Speed);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        virtualRigs.Dispose();
        return Task.CompletedTask;
    }

    public void StartOneRig() => Start(1, VirtualRigRegistry.DefaultSpeed);

    private void Start(int count, double speed) =>
        virtualRigs.Start(VirtualRigRegistry.Numbered("demo", count), settings.DemoDesign, speed, BrokerFor);

    private BrokerAddress BrokerFor(string rig) =>
        settings is { Lan: true, Broker: null }
            ? resources.Broker with
            {
                User = rig,
                Password = resources.Credentials!.IssueTemporaryPassword(rig),
            }
            : resources.Broker;
}
