using System.Text;
using HxController.Lab.Points;
using HxController.Recording.Mqtt;
using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Storage;
using HxController.VirtualRig;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Recording.Rigs;

/// <summary>The firmware and the monitor's recorder on a virtual clock, with a hostile link between them.</summary>
public sealed class SeededFaultTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly FakeTimeProvider time = new(new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero));
    private readonly FakeMqtt link = new();
    private readonly SimulatedRig rig;
    private readonly Database database;
    private readonly Dictionary<(int Boot, long Seq), (long Time, double? ColdOut, double? Ua)> measured = [];
    private Recorder recorder = null!;
    private RigDirectory rigs = null!;
    private Inbox inbox = null!;
    private Random random = new(0);
    private Trouble trouble;

    public SeededFaultTests()
    {
        var settings = new RigSettings { Resume = true };
        rig = new SimulatedRig(settings, new VirtualBench(settings, RigBuild.Ideal(), 1), mqtt: link);
        rig.Submit("""{"mode":"auto"}""");
        database = Database.OpenToWrite(folder.Path);
        StartMonitor();
    }

    /// <summary>What is wrong just now.</summary>
    private enum Trouble
    {
        None,
        Cut,
        HalfOpen,
        AcksLost,
        Lossy,
        RepeatedAndReordered,
        MonitorKilled,
        DiskFull,
        Reboot,
    }

    public void Dispose()
    {
        recorder.Dispose();
        database.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public async Task Sixty_faults_lose_and_double_nothing(int seed)
    {
        random = new Random(seed);
        await RunAsync(Trouble.None, 5);
        for (int fault = 0; fault < 60; fault++)
        {
            var kind = (Trouble)random.Next(1, 9);

            // A reboot loses what is waiting, as it is documented to, so it comes when nothing is.
            if (kind == Trouble.Reboot)
                await CatchUpAsync();
            await RunAsync(kind, kind == Trouble.Reboot ? 1 : random.Next(1, 60));
            await RunAsync(Trouble.None, random.Next(15));
            if (fault % 5 == 4)
                await CatchUpAsync();
        }

        await CatchUpAsync();
        Assert.Equal(measured.Keys, Stored().Select(sample => (sample.Boot, sample.Seq)));
        Assert.All(Stored(), sample =>
        {
            (long at, double? coldOut, double? ua) = measured[(sample.Boot, sample.Seq)];
            Assert.Equal((coldOut, ua), (sample[Field.ColdOut], sample[Field.Ua]));
            Assert.InRange(sample.Time - at, 0, 100);
        });
    }

    [Theory]
    [InlineData(600, false)]
    [InlineData(1800, true)]
    public async Task The_backlog_holds_an_outage_and_beyond_that_counts_what_it_drops(int outage, bool drops)
    {
        rig.Firmware.Control.Backlog.LimitTo(heapBytes: 4000);
        await RunAsync(Trouble.None, 5);
        await RunAsync(Trouble.Cut, outage);
        await CatchUpAsync();
        long dropped = rigs.Find("bench")!.Latest!.Dropped;
        Assert.Equal(drops, dropped > 0);
        Assert.Equal(measured.Count - dropped, Stored().Count);
    }

    [Fact]
    public async Task Without_acks_nothing_is_sent_again()
    {
        await RunAsync(Trouble.Cut, 30);
        link.IsReachable = true;
        for (int second = 0; second < 60; second++, rig.Step())
            rig.Firmware.Network!.Step();
        Assert.NotEmpty(link.On("telemetry"));
        Assert.Empty(link.On("backlog"));
    }

    private List<SampleRecord> Stored() => [.. History.All(database).Single().Stream(History.Earliest, History.Latest)];

    private void StartMonitor()
    {
        recorder?.Dispose();
        var bus = new AckBus(this);
        rigs = new RigDirectory(database, time);
        recorder = new Recorder(database, rigs, bus, TextWriter.Null);
        inbox = new Inbox(rigs, recorder, new Commander(rigs, bus, new CommandLog(database, recorder), time), time);

        // Power cuts are not among these faults, and a flush of the disk each second would only be slow.
        recorder.Writer.Connection.Execute("PRAGMA synchronous = OFF");
    }

    private async Task CatchUpAsync()
    {
        for (int second = 0; second == 0 || rig.Firmware.Control.Backlog.Oldest <= rig.Sample.Seq; second++)
        {
            Assert.True(second < 400, "The rig never caught up.");
            await RunAsync(Trouble.None, 1);
        }
    }

    private async Task RunAsync(Trouble kind, int seconds)
    {
        trouble = kind;
        link.IsReachable = kind != Trouble.Cut;
        if (kind == Trouble.Reboot)
            rig.PowerCycle();
        recorder.Writer.Connection.Execute($"PRAGMA max_page_count = {(kind == Trouble.DiskFull ? 1 : int.MaxValue)}");
        for (int second = 0; second < seconds; second++)
        {
            time.Advance(TimeSpan.FromSeconds(1));
            rig.Step();
            static double? Known(Reading reading) => reading.IsKnown ? reading.Value : null;
            measured[(rig.Sample.Boot, rig.Sample.Seq)] = (
                time.GetUtcNow().ToUnixTimeMilliseconds(),
                Known(rig.Sample[Field.ColdOut]),
                Known(rig.Sample[Field.Ua])
            );
            for (int step = 0; step < 3; step++)
                await ExchangeAsync();
        }
    }

    private async Task ExchangeAsync()
    {
        rig.Firmware.Network!.Step();
        var messages = link
            .Sent.Where(_ => trouble != Trouble.HalfOpen && (trouble != Trouble.Lossy || random.Next(2) == 0))
            .ToArray();
        link.Sent.Clear();
        if (trouble == Trouble.RepeatedAndReordered)
            random.Shuffle(messages = [.. messages, .. messages]);
        foreach ((string topic, byte[] payload, _) in messages)
            await inbox.ReceiveAsync(topic, payload, retained: false);

        // Killed with the samples received, and not yet on disk.
        if (trouble == Trouble.MonitorKilled && messages.Length > 0)
            StartMonitor();
        await recorder.FlushAsync();
    }

    /// <summary>Carries the monitor's acks back to the rig.</summary>
    private sealed class AckBus(SeededFaultTests test) : IMessageBus
    {
        public Task StartAsync(MessageReceiver receiver) => Task.CompletedTask;

        public Task PublishAsync(string topic, byte[] payload, bool retain)
        {
            if (test.trouble != Trouble.AcksLost)
                test.link.Deliver(topic, Encoding.UTF8.GetString(payload));
            return Task.CompletedTask;
        }

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
