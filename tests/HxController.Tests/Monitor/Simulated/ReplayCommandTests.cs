using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using HxController.Recording.Rigs;
using HxController.Recording.Storage;

namespace HxController.Tests.Monitor.Simulated;

/// <summary><c>hxctl replay</c>, from a log through the firmware and MQTT to the stored samples.</summary>
public sealed class ReplayCommandTests : IDisposable
{
    private const string TopSpeed = "100000";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Two_charts_with_unnamed_columns_are_joined_and_give_the_true_figures()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        GeneratedLog log = GeneratedLog.Small;
        string probes = folder.Write("Run1 Temp.txt", log.ChartOfProbes(200));
        string meters = folder.Write("Run1 Flow.txt", log.ChartOfMeters(200, stillFor: 40));

        CommandResult ran = await Hxctl.RunAsync(
            $"replay {probes} {meters} --meter-factor 2500 --broker {monitor.Host.Broker} --speed {TopSpeed}"
        );

        Assert.Contains("--map hotIn=4,hotOut=6,coldIn=10,coldOut=8,hotFlow=12,coldFlow=14", ran.Error);
        Assert.Contains("The monitor stored all 200 samples.", ran.Output);
        JsonArray samples = await monitor.SamplesAsync("replay-Run1-Temp", 200);
        Assert.All(samples.Take(40), sample => Assert.Equal(0, (double)sample!["hotPump"]!));
        Assert.All(samples.Skip(45), sample => Assert.Equal(1, (double)sample!["hotPump"]!));
        AssertFigures(log, samples, ran);
    }

    [Fact]
    public async Task A_hot_noisy_log_runs_unaided_and_gives_the_true_figures()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        string file = folder.Write("noisy.txt", GeneratedLog.Large.Noisy(300, flowNoise: 0.6));

        CommandResult ran = await Hxctl.RunAsync($"replay {file} --broker {monitor.Host.Broker} --speed {TopSpeed}");

        Assert.Matches(@"Fitted to the log: maxTemperature (85|90), meterMaxFlow \d\d\. Use --settings", ran.Error);
        AssertFigures(GeneratedLog.Large, await monitor.SamplesAsync("replay-noisy", 300), ran);
    }

    [Fact]
    public async Task A_log_longer_than_the_backlog_is_all_stored_when_it_ends_and_stays_marked()
    {
        string file = Steady(seconds: 8000, step: 10);
        await using (TestMonitor first = await TestMonitor.StartAsync(folder: folder.Path))
        {
            await Hxctl.RunAsync($"replay {file} --rig long --broker {first.Host.Broker} --speed {TopSpeed}");
            SampleHistory history = SampleHistory.Find(first.Part<Database>(), "long", simulated: true)!;
            Assert.Equal(
                Enumerable.Range(0, 8001),
                history.Stream(SampleHistory.Earliest, SampleHistory.Latest).Select(sample => (int)sample.Seq)
            );
            Assert.True(history.IsReplay);
        }

        await using TestMonitor second = await TestMonitor.StartAsync(folder: folder.Path);
        Assert.True(second.Part<RigRegistry>().Find("long")!.IsReplay);
        Assert.Equal("steady.csv", (string?)(await second.GetAsync("rigs"))[0]!["info"]!["replay"]);
    }

    [Fact]
    public async Task A_given_limit_is_obeyed_and_the_replay_plays_on_after_the_stop()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        string settings = folder.Write("rig.json", """{"maxTemperature":"45 °C","rig":"bench"}""");

        CommandResult ran = await Hxctl.RunAsync(
            $"replay {Steady(60)} --settings {settings} --broker {monitor.Host.Broker} --speed {TopSpeed}"
        );

        Assert.Matches(@"At 0:0\d the firmware stopped the rig: .*overTemperature", ran.Error);
        Assert.Equal(0, ran.Exit);
        JsonNode last = (await monitor.SamplesAsync("replay-steady", 61))[^1]!;
        Assert.Equal(("off", 50), ((string?)last["mode"], (double)last["hotIn"]!));
    }

    [Fact]
    public async Task A_preset_states_the_inlets_that_a_log_of_two_probes_lacks()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        IEnumerable<string> rows = Enumerable.Range(0, 30).Select(second => $"{second},50,25\n");
        string file = folder.Write("two.csv", "time,hot out,cold out\n" + string.Concat(rows));

        CommandResult ran = await Hxctl.RunAsync(
            $"replay {file} --preset two-probe --broker {monitor.Host.Broker} --speed {TopSpeed}"
        );

        Assert.True(ran.Exit == 0, ran.Error);
        Assert.Contains("No faults.", ran.Output);
        JsonNode last = (await monitor.SamplesAsync("replay-two", 30))[^1]!;
        Assert.Equal((55, 25, 1), ((double)last["hotIn"]!, (double)last["coldOut"]!, (double)last["hotPump"]!));
    }

    [Fact]
    public async Task It_follows_a_change_of_arrangement()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        IEnumerable<string> rows = Enumerable
            .Range(0, 60)
            .Select(second => $"{second},{(second < 30 ? "parallel" : "counter")},50,40,15,25,1,1\n");
        string file = folder.Write(
            "both.csv",
            "time,arrangement,hot in,hot out,cold in,cold out,hot flow,cold flow\n" + string.Concat(rows)
        );

        await Hxctl.RunAsync($"replay {file} --broker {monitor.Host.Broker} --speed {TopSpeed}");

        JsonArray samples = await monitor.SamplesAsync("replay-both", 60);
        Assert.All(samples.Take(30), sample => Assert.Equal("parallel", (string?)sample!["arrangement"]));
        Assert.All(samples.Skip(32), sample =>
            Assert.Equal(("counter", 1), ((string?)sample!["arrangement"], (double)sample["coldPump"]!))
        );
    }

    [Fact]
    public async Task It_refuses_to_be_steered_but_stops_and_starts()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using ChildProcess replay = ChildProcess.Hxctl(
            $"replay {Steady(100_000, step: 100)} --rig log --broker {monitor.Host.Broker} --speed 20"
        );
        await monitor.SamplesAsync("log", 5);
        RigState rig = monitor.Part<RigRegistry>().Find("log")!;
        async Task<string> AnswerTo(string command) =>
            await (await monitor.CommandAsync("log", command)).Content.ReadAsStringAsync();

        Assert.Contains("this is a replay", await AnswerTo("""{"mode":"auto"}"""));
        Assert.Contains("this is a replay", await AnswerTo("""{"hotPump":0.4}"""));
        Assert.Contains("\"ok\":true", await AnswerTo("""{"mode":"off"}"""));
        await replay.WaitForOutputAsync("a command stopped the rig");
        await Wait.UntilAsync(() => rig.Latest![Field.HotPump] == 0);
        Assert.Contains("\"ok\":true", await AnswerTo("""{"mode":"manual"}"""));
        await Wait.UntilAsync(() => rig.Latest![Field.HotPump] == 1);
    }

    [Fact]
    public async Task With_no_monitor_it_says_what_to_start()
    {
        using var unheard = new Socket(SocketType.Stream, ProtocolType.Tcp);
        unheard.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        CommandResult ran = await Hxctl.RunAsync(
            $"replay {Steady(60)} --broker mqtt://127.0.0.1:{((IPEndPoint)unheard.LocalEndPoint!).Port}"
        );

        Assert.Equal(1, ran.Exit);
        Assert.Contains("Start a monitor with 'hxctl serve'", ran.Error);
    }

    [Needs("chromium")]
    public async Task The_page_plots_it_and_calls_it_a_replay()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 1);
        await Hxctl.RunAsync($"replay {Steady(100)} --broker {browser.Monitor.Broker} --speed {TopSpeed}");

        await browser.OpenAsync("rig/replay-steady");
        await browser.SeeAsync("A replay of steady.csv, which has ended");
        await browser.PlotsAsync("temperatures", "Hot in", "y === 50");
        Assert.Equal(0, await browser.Page.Locator(".bar .badge.simulated, .bar .badge.live").CountAsync());
        await browser.AssertAccessibleAsync();
        await browser.OpenAsync("rigs");
        await browser.InSightAsync("a[href='/rig/replay-steady'] .badge.replay");
    }

    private static void AssertFigures(GeneratedLog log, JsonArray samples, CommandResult ran)
    {
        Assert.All(samples, sample => Assert.Equal("manual", (string?)sample!["mode"]));
        List<JsonNode?> steady = [.. samples.Where(sample => (bool)sample!["steady"]!)];
        Assert.NotEmpty(steady);
        Assert.InRange(steady.Average(sample => (double)sample!["effectiveness"]!) / log.Effectiveness, 0.97, 1.03);
        Assert.InRange(steady.Average(sample => (double)sample!["ua"]!) / log.Ua, 0.97, 1.03);
        string printed = ran.Output.Split("UA ")[^1].Split(' ')[0];
        Assert.InRange(double.Parse(printed, null) / log.Ua, 0.97, 1.03);
    }

    private string Steady(int seconds, int step = 1) =>
        folder.Write(
            "steady.csv",
            GeneratedLog.Small.Csv(Enumerable.Range(0, seconds / step + 1).Select(row => (double)row * step))
        );
}
