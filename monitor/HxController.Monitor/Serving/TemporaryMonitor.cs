using HxController.Simulation.RealTime;

namespace HxController.Monitor.Serving;

/// <summary>
/// A monitor with one fast virtual rig, on free ports and in a folder that goes when the work is done.
/// </summary>
internal static class TemporaryMonitor
{
    private const double Speed = 150;

    public static async Task RunAsync(VirtualRigDefinition design, TextWriter messages, Func<string, Task> useAt)
    {
        string folder = Directory.CreateTempSubdirectory("hxctl-").FullName;
        var settings = new ServeSettings(folder)
        {
            HttpPort = 0,
            MqttPort = 0,
            DemoRigs = 1,
            DemoDesign = design,
            Speed = Speed,
        };
        try
        {
            await using MonitorHost host = await MonitorHost.StartAsync(settings, messages);
            await host.WaitAsync(useAt(host.LocalUrl));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
