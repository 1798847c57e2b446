using HxController.Recording.Rigs;

namespace HxController.Tests.Monitor.Simulated;

/// <summary><c>hxctl simulate</c>.</summary>
public sealed class SimulateCommandTests
{
    [Fact]
    public async Task Its_rigs_publish_under_numbered_names_and_are_said_to_be_offline_when_it_ends()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using (ChildProcess.Hxctl($"simulate --broker {monitor.Host.Broker} --rig lab --rigs 2 --speed 50"))
        {
            Assert.NotEmpty(await monitor.SamplesAsync("lab-1", 1));
            Assert.NotEmpty(await monitor.SamplesAsync("lab-2", 1));
        }

        await Wait.UntilAsync(() => monitor.Part<RigRegistry>().Find("lab-1")!.ReportedOffline);
    }

    [Fact]
    public async Task It_ends_by_itself_after_its_duration()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        Assert.Equal(0, (await Hxctl.RunAsync($"simulate --broker {monitor.Host.Broker} --duration 0.5")).Exit);
    }
}
