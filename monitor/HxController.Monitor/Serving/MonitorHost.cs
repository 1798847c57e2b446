using System.Security.Cryptography.X509Certificates;
using HxController.Lab.Experiments;
using HxController.Lab.Runs;
using HxController.Monitor.Cli;
using HxController.Monitor.Web;
using HxController.Recording.Access;
using HxController.Recording.Files;
using HxController.Recording.Mqtt;
using HxController.Recording.Rigs;
using HxController.Recording.Storage;
using HxController.Recording.Usb;
using HxController.Recording.Watching;
using HxController.Simulation.Live;

namespace HxController.Monitor.Serving;

/// <summary>
/// A running monitor: log, broker, page and any virtual rigs. It stops its parts in the reverse of their starting
/// order.
/// </summary>
internal sealed class MonitorHost : IAsyncDisposable
{
    /// <summary>In the data folder: where the page of the monitor that last used it is.</summary>
    public const string AddressFile = "monitor.url";

    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan BetweenCheckpoints = TimeSpan.FromSeconds(2);

    private readonly Stack<Func<ValueTask>> undo = new();
    private readonly CancellationTokenSource stop = new();
    private readonly TextWriter messages;
    private readonly TimeProvider time;
    private WebApplication? app;

    private MonitorHost(ServeSettings settings, TextWriter messages, TimeProvider time)
    {
        Settings = settings;
        this.messages = messages;
        this.time = time;
    }

    public ServeSettings Settings { get; }

    public IServiceProvider Services => app!.Services;

    public int HttpPort { get; private set; }

    /// <summary>The embedded broker as this computer reaches it, or the existing one.</summary>
    public BrokerAddress Broker { get; private set; } = null!;

    public Keyring? Keyring { get; private set; }

    public PageAddress Page => new(Settings.Tls, HttpPort, Settings.PublicUrl);

    public string LocalUrl => $"{(Settings.Tls ? "https" : "http")}://127.0.0.1:{HttpPort}/";

    public static async Task<MonitorHost> StartAsync(
        ServeSettings settings,
        TextWriter messages,
        TimeProvider? time = null
    )
    {
        var host = new MonitorHost(settings, messages, time ?? TimeProvider.System);
        try
        {
            await host.StartPartsAsync();
            return host;
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        while (undo.TryPop(out Func<ValueTask>? step))
            await step();
        stop.Dispose();
    }

    private async Task StartPartsAsync()
    {
        Database database = Own(Database.OpenToWrite(Settings.DataFolder, messages));
        Keyring = Settings.NeedsLinks ? new Keyring(Settings.DataFolder) : null;
        Keyring?.Refresh();
        X509Certificate2? certificate = Settings.Tls
            ? Settings.Certificate ?? Own(Certificates.ForThisComputer(Settings.DataFolder))
            : null;
        Port http = Own(Port.Listen(Settings, Settings.HttpPort, UsualPorts.Http, "--http-port"));
        HttpPort = http.Number;
        NoteAddress();

        var doorman = new Doorman(Settings.Lan ? Keyring : null, time);
        IMessageBus bus = NewBus(certificate, doorman);
        undo.Push(bus.DisposeAsync);
        var rigs = new RigDirectory(database, time);
        (Commander commander, CommandLog commands) = await StartRecordingAsync(database, rigs, bus);
        (Alarms alarms, Outbox outbox) = StartWatching(database, rigs, doorman);
        StartHousekeeping(database, rigs, bus);

        Fleet fleet = Own(new Fleet());
        fleet.Start(Fleet.Numbered("demo", Settings.DemoRigs), Settings.DemoDesign, Settings.Speed, BrokerFor);
        var runs = new RunStore(database, time);
        var laboratory = new Laboratory(rigs, commander, database, runs, fleet.Find, time);
        undo.Push(laboratory.DisposeAsync);

        var links = new ShareLinks(Keyring, Page, Broker.ToString());
        var demo = new DemoStarter(() =>
            fleet.Start(Fleet.Numbered("demo", 1), Settings.DemoDesign, Fleet.DefaultSpeed, BrokerFor)
        );
        var poll = new Poll();
        object[] forPages =
        [
            database,
            rigs,
            commander,
            commands,
            alarms,
            outbox,
            fleet,
            demo,
            runs,
            laboratory,
            links,
            poll,
            new Notebook(database, runs),
            new Gate(Keyring, Page, poll),
        ];
        await StartPagesAsync(http, certificate, forPages);
    }

    private async Task<(Commander, CommandLog)> StartRecordingAsync(
        Database database,
        RigDirectory rigs,
        IMessageBus bus
    )
    {
        Recorder recorder = Own(new Recorder(database, rigs, bus, messages));
        var commands = new CommandLog(database, recorder);
        var commander = new Commander(rigs, bus, commands, time) { Patience = Settings.Patience };
        var inbox = new Inbox(rigs, recorder, commander, time);
        Task recording = Task.Run(recorder.RunAsync);
        undo.Push(() =>
        {
            recorder.Finish();
            return new ValueTask(recording);
        });
        await bus.StartAsync(inbox.ReceiveAsync);
        if (Settings.SerialPort is { } port)
            Await(new SerialListener(port, Settings.Baud, inbox, rigs, messages).RunAsync(stop.Token));
        return (commander, commands);
    }

    private (Alarms, Outbox) StartWatching(Database database, RigDirectory rigs, Doorman doorman)
    {
        var ledger = new Ledger(database, messages);
        List<ILookout> lookouts =
        [
            new FaultLookout(rigs, database, ledger),
            new RigLookout(rigs, time, isDemo: Settings.DemoRigs > 0),
            new LogLookout(rigs, () => Settings.FreeBytesIn(Settings.DataFolder)),
        ];
        if (Settings is { Lan: true, Broker: null })
            lookouts.Add(new LanLookout(rigs, Keyring!, doorman, Settings.OwnAddresses, time));

        Webhook? webhook = Settings.Webhook is { } address ? Own(new Webhook(address)) : null;
        var outbox = new Outbox(webhook, database, ledger, time, messages);
        void Tell(AlarmJson news)
        {
            outbox.Add(news);
            messages.WriteLine(string.Concat($"{news.Rig}: {news.Message}".Where(letter => !char.IsControl(letter))));
        }

        var alarms = new Alarms(lookouts, database, ledger, Tell, time);
        Finally(ledger.Flush);
        Chores chores = NewChores();
        chores.Repeat(Moment, alarms.Check);
        chores.Repeat(Moment / 2, outbox.DeliverAsync);
        return (alarms, outbox);
    }

    private void StartHousekeeping(Database database, RigDirectory rigs, IMessageBus bus)
    {
        Chores chores = NewChores();
        chores.Repeat(BetweenCheckpoints, database.Checkpoint);
        if (Keyring != null)
            chores.Repeat(Moment, Keyring.Refresh);
        if (Settings.Lan && bus is EmbeddedBroker broker)
            chores.Repeat(Moment / 2, _ => broker.DropRevokedAsync());
        if (Settings.HomeAssistant && new HomeAssistant(rigs, bus, time) is var homeAssistant)
            chores.Repeat(Moment, _ => homeAssistant.AnnounceAsync());
    }

    private async Task StartPagesAsync(Port http, X509Certificate2? certificate, object[] parts)
    {
        app = WebApp.Build(http, certificate, messages, services =>
        {
            services.AddSingleton(time);
            foreach (object part in parts)
                services.AddSingleton(part.GetType(), part);
        });
        undo.Push(async () =>
        {
            await app.StopAsync();
            await app.DisposeAsync();
        });
        await app.StartAsync();
    }

    private IMessageBus NewBus(X509Certificate2? certificate, Doorman doorman)
    {
        if (Settings.Broker != null)
        {
            Broker = Settings.Broker;
            return new BrokerClient(Broker, messages);
        }

        Port port = Own(Port.Listen(Settings, Settings.MqttPort, UsualPorts.Mqtt(Settings.Tls), "--mqtt-port"));
        Broker = new BrokerAddress("127.0.0.1", port.Number, Settings.Tls) { Pinned = certificate?.Thumbprint };
        return new EmbeddedBroker([.. port.Sockets.Select(socket => new BrokerListener(socket, certificate))], doorman);
    }

    private BrokerAddress BrokerFor(string rig) =>
        !Settings.Lan || Settings.Broker != null
            ? Broker
            : Broker with
            {
                User = rig,
                Password = Keyring!.IssueInPassing(rig),
            };

    private void NoteAddress()
    {
        try
        {
            SafeFile.WriteText(Path.Combine(Settings.DataFolder, AddressFile), LocalUrl);
        }
        catch (IOException)
        {
            // A full disk must not keep the alarms from starting.
        }
    }

    private Chores NewChores()
    {
        var chores = new Chores(messages);
        undo.Push(chores.DisposeAsync);
        return chores;
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        Finally(part.Dispose);
        return part;
    }

    private void Finally(Action step) =>
        undo.Push(() =>
        {
            step();
            return ValueTask.CompletedTask;
        });

    private void Await(Task background) => undo.Push(() => new ValueTask(background));
}
