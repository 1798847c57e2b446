using System.Text;
using HxController.Recording.Alarms;
using HxController.Recording.Mqtt;
using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Storage;
using Microsoft.Extensions.Time.Testing;

namespace HxController.TestKit;

/// <summary>The monitor's recording and alarms with no threads or sockets, on a virtual clock.</summary>
internal sealed class SteppedMonitor : IMessageBus, IDisposable
{
    private readonly TempFolder folder = new();
    private SampleRecorder? recorder;
    private MessageDispatcher dispatcher = null!;
    private WebhookOutbox outbox = null!;

    public SteppedMonitor()
    {
        Database = Database.OpenToWrite(folder.Path);
        Restart();
    }

    public FakeTimeProvider Time { get; } = new(new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero));

    public long Now => Time.GetUtcNow().ToUnixTimeMilliseconds();

    public Database Database { get; }

    public FakeWebhook Hook { get; } = new();

    public long FreeBytes { get; set; } = long.MaxValue;

    /// <summary>Takes the topic and payload of what the monitor publishes.</summary>
    public Action<string, string> Published { get; set; } = (_, _) => { };

    public RigRegistry Rigs { get; private set; } = null!;

    public CommandSender CommandSender { get; private set; } = null!;

    public AlarmManager Alarms { get; private set; } = null!;

    /// <summary>As after kill -9: whatever was not on disk is gone.</summary>
    public void Restart()
    {
        recorder?.Dispose();
        Rigs = new RigRegistry(Database, Time);
        recorder = new SampleRecorder(Database, Rigs, this, TextWriter.Null);
        CommandSender = new CommandSender(
            Rigs,
            this,
            new CommandLog(Database, recorder),
            Time,
            CommandSender.DefaultReplyTimeout
        );
        dispatcher = new MessageDispatcher(Rigs, recorder, CommandSender, Time);

        var writeBuffer = new AlarmWriteBuffer(Database, TextWriter.Null);
        outbox = new WebhookOutbox(
            Database,
            writeBuffer,
            Time,
            TextWriter.Null,
            new Webhook(new Uri("http://127.0.0.1/"), Hook)
        );
        IAlarmRule[] rules =
        [
            new FaultAlarmRule(Rigs, Database, writeBuffer),
            new RigStatusAlarmRule(Rigs, Time),
            new StorageAlarmRule(Rigs, () => FreeBytes),
        ];
        Alarms = new AlarmManager(rules, Database, writeBuffer, outbox.Add, Time);

        // Power cuts are not among its faults, and a flush of the disk each second would only be slow.
        recorder.Writer.Connection.Execute("PRAGMA synchronous = OFF");
        Database.Execute("PRAGMA synchronous = OFF");
    }

    public void SetDiskFull(bool isFull) =>
        recorder!.Writer.Connection.Execute($"PRAGMA max_page_count = {(isFull ? 1 : int.MaxValue)}");

    public ValueTask ReceiveAsync(string topic, byte[] payload) =>
        dispatcher.ReceiveAsync(topic, payload, retained: false);

    public ValueTask ReceiveAsync(string topic, string payload) => ReceiveAsync(topic, Encoding.UTF8.GetBytes(payload));

    public Task StoreAsync() => recorder!.FlushAsync();

    public Task WatchAsync()
    {
        Alarms.Check();
        return outbox.DeliverAsync(CancellationToken.None);
    }

    /// <summary>Stores, watches, and lets time pass.</summary>
    public async Task StepAsync(double seconds = 1)
    {
        await StoreAsync();
        await WatchAsync();
        Time.Advance(TimeSpan.FromSeconds(seconds));
    }

    /// <summary>A second that begins with these live samples from one name.</summary>
    public async Task HearAsync(string rig, params string[] samples)
    {
        foreach (string sample in samples)
            await ReceiveAsync($"hx/{rig}/telemetry", sample);
        await StepAsync();
    }

    public List<SampleRecord> Stored(string rig) =>
        [
            .. SampleHistory
                .All(Database)
                .Where(history => history.Rig == rig)
                .SelectMany(history => history.Stream(SampleHistory.Earliest, SampleHistory.Latest)),
        ];

    public Task StartAsync(MessageReceiver receiver) => Task.CompletedTask;

    public Task PublishAsync(string topic, byte[] payload, bool retain)
    {
        Published(topic, Encoding.UTF8.GetString(payload));
        return Task.CompletedTask;
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    public void Dispose()
    {
        recorder?.Dispose();
        Database.Dispose();
        Hook.Dispose();
        folder.Dispose();
    }
}
