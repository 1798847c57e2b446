using HxController.Recording.Alarms;
using HxController.Recording.Mqtt;
using HxController.Recording.Rigs;
using HxController.Recording.Storage;
using HxController.Simulation.RealTime;
using HxController.VirtualRig;

namespace HxController.Tests.Recording.Rigs;

/// <summary>Boards that have one name, and monitors that have one broker.</summary>
public sealed class DuplicateNameResolverTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(12)]
    public async Task Each_board_gets_a_history_of_its_own_from_its_first_sample_and_through_a_restart(int boards)
    {
        using var monitor = new SteppedMonitor();
        HashSet<string> topics = [];
        monitor.Published = (topic, _) => topics.Add(topic);
        for (int seq = 0; seq < 30; seq++)
        {
            if (seq == 20)
                monitor.Restart();
            await monitor.HearAsync(
                "bench",
                [.. Enumerable.Range(1, boards).Select(boot => TestMonitor.Sample(seq, $"\"hotIn\":{boot}", boot))]
            );
        }

        List<SampleHistory> histories = SampleHistory.All(monitor.Database);
        Assert.Equal(boards, histories.Count);
        Assert.All(histories, history =>
        {
            Assert.Single(monitor.Stored(history.Rig).DistinctBy(sample => sample.Boot));
            Assert.Equal(30, history.RoughCount(SampleHistory.Earliest, SampleHistory.Latest));
        });
        Assert.Equal(1, monitor.Stored("bench")[0].Boot);
        Assert.Equal(["hx/bench/ack"], topics);
        Assert.Contains("bench: Two or more boards have the same name", monitor.Hook.Texts);
    }

    [Fact]
    public async Task A_restart_is_not_taken_for_a_second_board()
    {
        using var monitor = new SteppedMonitor();
        for (int second = 0; second < 30; second++)
            await monitor.HearAsync("bench", TestMonitor.Sample(second % 10, boot: 1 + second / 10));
        Assert.Equal(30, monitor.Stored("bench").Count);
        Assert.Empty(monitor.Hook.Taken);
    }

    [Fact]
    public async Task Two_real_boards_both_stay_connected_and_take_only_a_stop()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using TestClient third = await TestClient.ConnectAsync(monitor.Host.Broker, "hx-bench");
        using var first = new RealTimeVirtualRig("bench", VirtualRigDefinition.Ideal, 1, 10, monitor.Host.Broker);
        using var second = new RealTimeVirtualRig("bench", VirtualRigDefinition.Ideal, 2, 10, monitor.Host.Broker);
        await monitor.SamplesAsync("bench~2", 20);
        Assert.True(third.Mqtt.IsConnected);

        CommandSender commandSender = monitor.Part<CommandSender>();
        Assert.Contains("only a stop", (await commandSender.SendAsync("bench", new { target = 50 })).Error);
        Assert.True((await commandSender.SendAsync("bench~2", new { mode = "off" })).Accepted);
        await Wait.UntilAsync(() => first.Simulation.IsSafe() && second.Simulation.IsSafe());
    }

    [Needs("mosquitto")]
    public async Task A_monitor_says_so_when_another_joins_its_broker_and_so_does_the_other()
    {
        using var folder = new TempFolder();
        var address = new BrokerAddress("127.0.0.1", InstalledPrograms.FreePort(), Tls: false);
        using ChildProcess broker = await ChildProcess.MosquittoAsync(
            folder.Write("conf", $"listener {address.Port} 127.0.0.1\nallow_anonymous true\n")
        );
        await using TestMonitor first = await TestMonitor.StartAsync(settings => settings with { Broker = address });
        using var rig = new RealTimeVirtualRig("a", VirtualRigDefinition.Ideal, 1, 20, address);
        await first.SamplesAsync("a", 20);
        Assert.False(first.Part<RigRegistry>().SecondMonitor.IsDetected);

        await using TestMonitor second = await TestMonitor.StartAsync(settings => settings with { Broker = address });
        foreach (TestMonitor monitor in new[] { first, second })
            await Wait.UntilAsync(() =>
                monitor.Part<AlarmManager>().Active.Exists(alarm => alarm.Condition.Kind == "secondMonitor")
            );
        Assert.Contains("Another monitor is logging", await first.Http.GetStringAsync(""));
    }
}
