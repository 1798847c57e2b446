using System.Security.Cryptography.X509Certificates;
using HxController.Lab.Experiments;
using HxController.Lab.Runs;
using HxController.Monitor.Cli;
using HxController.Monitor.Web;
using HxController.Recording.Access;
using HxController.Recording.Alarms;
using HxController.Recording.Files;
using HxController.Recording.Mqtt;
using HxController.Recording.Rigs;
using HxController.Recording.Storage;
using HxController.Recording.Usb;
using HxController.Simulation.RealTime;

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

    public CredentialStore? Credentials { get; private set; }

    public WebPageAddress Page => new(Settings.Tls, HttpPort, Settings.PublicUrl);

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
        Credentials = Settings.NeedsLinks ? new CredentialStore(Settings.DataFolder) : null;
        Credentials?.Refresh();
        X509Certificate2? certificate = Settings.Tls
            ? Settings.Certificate ?? Own(TlsCertificates.ForThisComputer(Settings.DataFolder))
            : null;
        ListeningPort http = Own(ListeningPort.Listen(Settings, Settings.HttpPort, DefaultPorts.Http, "--http-port"));
        HttpPort = http.Number;
        NoteAddress();

        var authorizer = new BrokerAuthorizer(Settings.Lan ? Credentials : null, time);
        IMessageBus bus = NewBus(certificate, authorizer);
        undo.Push(bus.DisposeAsync);
        var rigs = new RigRegistry(database, time);
        (CommandSender commandSender, CommandLog commands) = await StartRecordingAsync(database, rigs, bus);
        (AlarmManager alarms, WebhookOutbox outbox) = StartWatching(database, rigs, authorizer);
        StartHousekeeping(database, rigs, bus);

        VirtualRigRegistry fleet = Own(new VirtualRigRegistry());
        fleet.Start(
            VirtualRigRegistry.Numbered("demo", Settings.DemoRigs),
            Settings.DemoDesign,
            Settings.Speed,
            BrokerFor
        );
        var runs = new RunStore(database, time);
        var laboratory = new ExperimentRunner(rigs, commandSender, database, runs, fleet.Find, time);
        undo.Push(laboratory.DisposeAsync);

        var links = new ShareLinks(Credentials, Page, Broker.ToString());
        var demo = new DemoRigStarter(() =>
            fleet.Start(
                VirtualRigRegistry.Numbered("demo", 1),
                Settings.DemoDesign,
                VirtualRigRegistry.DefaultSpeed,
                BrokerFor
            )
        );
        var poll = new PredictionPoll();
        object[] forPages =
        [
            database,
            rigs,
            commandSender,
            commands,
            alarms,
            outbox,
            fleet,
            demo,
            runs,
            laboratory,
            links,
            poll,
            new ManualPointRecorder(database, runs),
            new Gate(Credentials, Page, poll),
        ];
        await StartPagesAsync(http, certificate, forPages);
    }

    private async Task<(CommandSender, CommandLog)> StartRecordingAsync(
        Database database,
        RigRegistry rigs,
        IMessageBus bus
    )
    {
        SampleRecorder recorder = Own(new SampleRecorder(database, rigs, bus, messages));
        var commands = new CommandLog(database, recorder);
        var commandSender = new CommandSender(rigs, bus, commands, time) { ReplyTimeout = Settings.ReplyTimeout };
        var dispatcher = new MessageDispatcher(rigs, recorder, commandSender, time);
        Task recording = Task.Run(recorder.RunAsync);
        undo.Push(() =>
        {
            recorder.Finish();
            return new ValueTask(recording);
        });
        await bus.StartAsync(dispatcher.ReceiveAsync);
        if (Settings.SerialPort is { } port)
            Await(new SerialSampleReceiver(port, Settings.Baud, dispatcher, rigs, messages).RunAsync(stop.Token));
        return (commandSender, commands);
    }

    private (AlarmManager, WebhookOutbox) StartWatching(
        Database database,
        RigRegistry rigs,
        BrokerAuthorizer authorizer
    )
    {
        var writeBuffer = new AlarmWriteBuffer(database, messages);
        List<IAlarmRule> rules =
        [
            new FaultAlarmRule(rigs, database, writeBuffer),
            new RigStatusAlarmRule(rigs, time, isDemo: Settings.DemoRigs > 0),
            new StorageAlarmRule(rigs, () => Settings.FreeBytesIn(Settings.DataFolder)),
        ];
        if (Settings is { Lan: true, Broker: null })
            rules.Add(new NetworkAlarmRule(rigs, Credentials!, authorizer, Settings.OwnAddresses, time));

        Webhook? webhook = Settings.Webhook is { } address ? Own(new Webhook(address)) : null;
        var outbox = new WebhookOutbox(webhook, database, writeBuffer, time, messages);
        void Tell(AlarmJson news)
        {
            outbox.Add(news);
            messages.WriteLine(string.Concat($"{news.Rig}: {news.Message}".Where(letter => !char.IsControl(letter))));
        }

        var alarms = new AlarmManager(rules, database, writeBuffer, Tell, time);
        Finally(writeBuffer.Flush);
        Chores chores = NewChores();
        chores.Repeat(Moment, alarms.Check);
        chores.Repeat(Moment / 2, outbox.DeliverAsync);
        return (alarms, outbox);
    }

    private void StartHousekeeping(Database database, RigRegistry rigs, IMessageBus bus)
    {
        Chores chores = NewChores();
        chores.Repeat(BetweenCheckpoints, database.Checkpoint);
        if (Credentials != null)
            chores.Repeat(Moment, Credentials.Refresh);
        if (Settings.Lan && bus is EmbeddedBroker broker)
            chores.Repeat(Moment / 2, _ => broker.DropRevokedAsync());
        if (Settings.HomeAssistant && new HomeAssistantDiscovery(rigs, bus, time) is var homeAssistant)
            chores.Repeat(Moment, _ => homeAssistant.AnnounceAsync());
    }

    private async Task StartPagesAsync(ListeningPort http, X509Certificate2? certificate, object[] parts)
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

    private IMessageBus NewBus(X509Certificate2? certificate, BrokerAuthorizer authorizer)
    {
        if (Settings.Broker != null)
        {
            Broker = Settings.Broker;
            return new ExternalBrokerClient(Broker, messages);
        }

        ListeningPort port = Own(
            ListeningPort.Listen(Settings, Settings.MqttPort, DefaultPorts.Mqtt(Settings.Tls), "--mqtt-port")
        );
        Broker = new BrokerAddress("127.0.0.1", port.Number, Settings.Tls)
        {
            PinnedThumbprint = certificate?.Thumbprint,
        };
        return new EmbeddedBroker(
            [.. port.Sockets.Select(socket => new BrokerListener(socket, certificate))],
            authorizer
        );
    }

    private BrokerAddress BrokerFor(string rig) =>
        !Settings.Lan || Settings.Broker != null
            ? Broker
            : Broker with
            {
                User = rig,
                Password = Credentials!.IssueTemporaryPassword(rig),
            };

    private void NoteAddress()
    {
        try
        {
            AtomicFile.WriteText(Path.Combine(Settings.DataFolder, AddressFile), LocalUrl);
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
