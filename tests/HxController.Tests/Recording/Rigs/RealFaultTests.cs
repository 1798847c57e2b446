using System.Net;
using System.Net.Sockets;
using HxController.Recording.Mqtt;
using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Storage;
using HxController.Simulation.RealTime;
using HxController.VirtualRig;

namespace HxController.Tests.Recording.Rigs;

/// <summary>Each kind of fault once, with real processes and sockets.</summary>
public sealed class RealFaultTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly int port = InstalledPrograms.FreePort();

    private BrokerAddress Broker => new("127.0.0.1", port, Tls: false);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Killing_the_monitor_loses_nothing()
    {
        RealTimeVirtualRig rig;
        using (await ChildProcess.MonitorAsync($"serve", folder.Path, port))
        {
            rig = NewRig(Broker);
            await AllStoredAsync(rig, 10);
        }

        using (rig)
        {
            await RunOnAsync(rig, 10);
            await using TestMonitor second = await TestMonitor.StartAsync(
                settings => settings with { MqttPort = port },
                folder.Path
            );
            await AllStoredAsync(rig, 10);
        }
    }

    [Needs("mosquitto")]
    public async Task A_restart_of_an_existing_broker_loses_nothing()
    {
        string configuration = folder.Write("mosquitto.conf", $"listener {port} 127.0.0.1\nallow_anonymous true\n");
        ChildProcess broker = await ChildProcess.MosquittoAsync(configuration);
        await using TestMonitor monitor = await TestMonitor.StartAsync(
            settings => settings with { Broker = Broker },
            folder.Path
        );
        using var rig = NewRig(Broker);
        using (broker)
            await AllStoredAsync(rig, 10);
        await RunOnAsync(rig, 10);
        using ChildProcess restarted = await ChildProcess.MosquittoAsync(configuration);
        await AllStoredAsync(rig, 10);
        Assert.True((await monitor.Part<CommandSender>().SendAsync("a", new { target = 41 })).Accepted);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_cut_or_half_open_link_loses_nothing(bool halfOpen)
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);
        using var cable = new TcpRelay(port, monitor.Host.Broker.Port);
        using var rig = NewRig(Broker);
        await AllStoredAsync(rig, 5);
        cable.Break(silently: halfOpen);
        await AllStoredAsync(rig, 20);
        Assert.True(cable.Connections >= 2);
    }

    [Fact]
    public async Task A_rig_that_reboots_continues_its_history()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);
        using var rig = NewRig(monitor.Host.Broker);
        await AllStoredAsync(rig, 10);
        int boot = rig.Simulation.Sample.Boot;
        Assert.True(
            (await monitor.Part<CommandSender>().SendAsync("a", new { mode = "off", restart = true })).Accepted
        );
        await Wait.UntilAsync(() => rig.Simulation.Firmware.Status.Latest is { } sample && sample.Boot != boot);
        await AllStoredAsync(rig, 10);
        Assert.Single(Stored().Zip(Stored().Skip(1)), pair => pair.First.Boot != pair.Second.Boot);
    }

    [Needs("prlimit")]
    public async Task A_disk_that_refuses_writes_gets_a_clear_message_and_loses_nothing()
    {
        // A limit on file size makes the kernel refuse the real process's writes, and can be lifted again.
        const string IgnoringSignal = "trap '' XFSZ; exec \"$@\"";
        string[] serve = CommandLine.Split($"serve --data {folder.Path} --http-port 0 --mqtt-port {port} --no-browser");
        using var monitor = new ChildProcess(["sh", "-c", IgnoringSignal, "sh", "dotnet", Repo.Hxctl, .. serve]);
        await monitor.WaitForOutputAsync("Ctrl+C");
        using var rig = NewRig(Broker);
        await AllStoredAsync(rig, 10);
        await ChildProcess.RunAsync($"prlimit --pid {monitor.Process.Id} --fsize=4096:");
        await monitor.WaitForOutputAsync("full");
        await RunOnAsync(rig, 20);
        await ChildProcess.RunAsync($"prlimit --pid {monitor.Process.Id} --fsize=unlimited:");
        await monitor.WaitForOutputAsync("being stored again");
        await AllStoredAsync(rig, 10);
    }

    private static RealTimeVirtualRig NewRig(BrokerAddress broker) =>
        new("a", VirtualRigDefinition.Ideal, seed: 1, speed: 1, broker);

    // It runs fast only while a test waits for that. At real time its backlog outlasts any wait for the monitor.
    private static async Task<int> RunOnAsync(RealTimeVirtualRig rig, int seconds)
    {
        int goal = (rig.Simulation.Firmware.Status.Latest?.Seq ?? 0) + seconds;
        rig.Speed = 20;
        await Wait.UntilAsync(() => rig.Simulation.Firmware.Status.Latest?.Seq >= goal);
        rig.Speed = 1;
        return goal;
    }

    private async Task AllStoredAsync(RealTimeVirtualRig rig, int afterSeconds)
    {
        int goal = await RunOnAsync(rig, afterSeconds);
        await Wait.UntilAsync(() => rig.Simulation.Firmware.Control.Backlog.Oldest > goal);
        Assert.Equal(
            Enumerable.Range(0, goal + 1).Select(seq => (long)seq),
            Stored()
                .Where(sample => sample.Boot == rig.Simulation.Sample.Boot && sample.Seq <= goal)
                .Select(sample => sample.Seq)
        );
    }

    private List<SampleRecord> Stored()
    {
        using Database database = Database.OpenToRead(folder.Path);
        return [.. SampleHistory.All(database).Single().Stream(SampleHistory.Earliest, SampleHistory.Latest)];
    }
}
