using System.Net;
using System.Net.Sockets;
using HxController.Monitor.Mqtt;
using HxController.Monitor.Rigs;
using HxController.Monitor.Samples;
using HxController.Monitor.Simulated;
using HxController.Monitor.Storage;
using HxController.VirtualRig;

namespace HxController.Tests.Monitoring;

/// <summary>Each kind of fault once, with real processes and sockets.</summary>
public sealed class RealFaultTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly int port = Tools.FreePort();

    private BrokerAddress Broker => new("127.0.0.1", port, Tls: false);

    private string[] Serve =>
        ["serve", "--data", folder.Path, "--http-port", "0", "--mqtt-port", $"{port}", "--no-browser"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Killing_the_monitor_loses_nothing()
    {
        RunningRig rig;
        using (Child first = Child.Hxctl(Serve))
        {
            await first.SaysAsync("Ctrl+C");
            rig = new RunningRig("a", RigBuild.Ideal(), 1, 20, Broker);
            await AllStoredAsync(rig, 10);
        }

        using (rig)
        {
            await RunOnAsync(rig, 10);
            using Child second = Child.Hxctl(Serve);
            await AllStoredAsync(rig, 10);
        }
    }

    [Needs("mosquitto")]
    public async Task A_restart_of_an_existing_broker_loses_nothing()
    {
        string configuration = folder.Write("mosquitto.conf", $"listener {port} 127.0.0.1\nallow_anonymous true\n");
        Child broker = await Child.MosquittoAsync(configuration);
        await using TestMonitor monitor = await TestMonitor.StartAsync(
            settings => settings with { Broker = Broker },
            folder.Path
        );
        using var rig = new RunningRig("a", RigBuild.Ideal(), 1, 20, Broker);
        using (broker)
            await AllStoredAsync(rig, 10);
        await RunOnAsync(rig, 10);
        using Child restarted = await Child.MosquittoAsync(configuration);
        await AllStoredAsync(rig, 10);
        Assert.True((await monitor.Part<Commander>().SendAsync("a", new { target = 41 })).Accepted);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_cut_or_half_open_link_loses_nothing(bool halfOpen)
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);
        using var cable = new Cable(port, monitor.Host.Broker.Port);
        using var rig = new RunningRig("a", RigBuild.Ideal(), 1, 10, Broker);
        await AllStoredAsync(rig, 5);
        cable.Break(silently: halfOpen);
        await AllStoredAsync(rig, 20);
        Assert.True(cable.Connections >= 2);
    }

    [Fact]
    public async Task A_rig_that_reboots_continues_its_history()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);
        using var rig = new RunningRig("a", RigBuild.Ideal(), 1, 20, monitor.Host.Broker);
        await AllStoredAsync(rig, 10);
        int boot = rig.Simulation.Sample.Boot;
        Assert.True((await monitor.Part<Commander>().SendAsync("a", new { mode = "off", restart = true })).Accepted);
        await Check.Eventually(() => rig.Simulation.Firmware.Status.Latest is { } sample && sample.Boot != boot);
        await AllStoredAsync(rig, 10);
        Assert.Single(Stored().Zip(Stored().Skip(1)), pair => pair.First.Boot != pair.Second.Boot);
    }

    [Needs("prlimit")]
    public async Task A_disk_that_refuses_writes_gets_a_clear_message_and_loses_nothing()
    {
        // A limit on file size makes the kernel refuse the real process's writes, and can be lifted again.
        using var monitor = new Child(
            "sh",
            ["-c", "trap '' XFSZ; exec \"$@\"", "sh", "dotnet", Child.HxctlPath, .. Serve]
        );
        await monitor.SaysAsync("Ctrl+C");
        using var rig = new RunningRig("a", RigBuild.Ideal(), 1, 20, Broker);
        await AllStoredAsync(rig, 10);
        await Child.RunAsync("prlimit", "--pid", $"{monitor.Process.Id}", "--fsize=4096:");
        await monitor.SaysAsync("full");
        await RunOnAsync(rig, 20);
        await Child.RunAsync("prlimit", "--pid", $"{monitor.Process.Id}", "--fsize=unlimited:");
        await monitor.SaysAsync("being stored again");
        await AllStoredAsync(rig, 10);
    }

    private static async Task<int> RunOnAsync(RunningRig rig, int seconds)
    {
        int goal = (rig.Simulation.Firmware.Status.Latest?.Seq ?? 0) + seconds;
        await Check.Eventually(() => rig.Simulation.Firmware.Status.Latest?.Seq >= goal);
        return goal;
    }

    private async Task AllStoredAsync(RunningRig rig, int afterSeconds)
    {
        int goal = await RunOnAsync(rig, afterSeconds);
        await Check.Eventually(() => rig.Simulation.Firmware.Control.Backlog.Oldest > goal);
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
        return [.. History.All(database).Single().Stream(History.Earliest, History.Latest)];
    }

    /// <summary>A TCP relay whose present connections can be closed, or left open and deaf.</summary>
    private sealed class Cable : IDisposable
    {
        private readonly TcpListener listener;
        private readonly List<TcpClient> ends = [];
        private int deafUpTo;

        public Cable(int from, int to)
        {
            listener = new TcpListener(IPAddress.Loopback, from);
            listener.Start();
            _ = Task.Run(async () =>
            {
                while (true)
                {
                    TcpClient near = await listener.AcceptTcpClientAsync(),
                        far = new();
                    await far.ConnectAsync(IPAddress.Loopback, to);
                    lock (ends)
                        ends.AddRange([near, far]);
                    int number = ++Connections;
                    _ = Task.WhenAll(PassAsync(near, far, number), PassAsync(far, near, number));
                }
            });
        }

        public int Connections { get; private set; }

        public void Break(bool silently)
        {
            deafUpTo = Connections;
            lock (ends)
                ends.FindAll(_ => !silently).ForEach(end => end.Dispose());
        }

        public void Dispose()
        {
            listener.Dispose();
            Break(silently: false);
        }

        private async Task PassAsync(TcpClient from, TcpClient to, int number)
        {
            byte[] buffer = new byte[8192];
            while (await from.GetStream().ReadAsync(buffer) is > 0 and var count)
                if (number > deafUpTo)
                    await to.GetStream().WriteAsync(buffer.AsMemory(0, count));
        }
    }
}
