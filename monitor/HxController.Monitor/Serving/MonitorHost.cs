using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using HxController.Lab.Experiments;
using HxController.Lab.Runs;
using HxController.Monitor.Cli;
using HxController.Monitor.Web;
using HxController.Recording.Access;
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
        Database database = Own(Database.OpenToWrite(Settings.DataFolder));
        Keyring = Settings.Lan ? new Keyring(Settings.DataFolder) : null;
        Keyring?.Refresh();
        X509Certificate2? certificate = Settings.Tls
            ? Settings.Certificate ?? Own(Certificates.ForThisComputer(Settings.DataFolder))
            : null;
        Socket http = Own(Ports.Listen(Settings, Settings.HttpPort, UsualPorts.Http, "--http-port"));
        HttpPort = Ports.PortOf(http);

        IMessageBus bus = NewBus(certificate);
        undo.Push(bus.DisposeAsync);
        var rigs = new RigDirectory(database, time);
        (Commander commander, CommandLog commands) = await StartRecordingAsync(database, rigs, bus);
        Alarms alarms = StartWatching(database, rigs, bus);

        Fleet fleet = Own(new Fleet());
        fleet.Start(Fleet.Numbered("demo", Settings.DemoRigs), Settings.DemoBuild, Settings.Speed, BrokerFor);
        var runs = new RunStore(database, time);
        var laboratory = new Laboratory(rigs, commander, database, runs, fleet.Find, time);
        undo.Push(laboratory.DisposeAsync);

        object[] forPages =
        [
            database,
            rigs,
            commander,
            commands,
            alarms,
            fleet,
            runs,
            laboratory,
            Links(),
            new Gate(Keyring, HttpPort),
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
            Await(new SerialListener(port, Settings.Baud, inbox, messages).RunAsync(stop.Token));
        return (commander, commands);
    }

    private Alarms StartWatching(Database database, RigDirectory rigs, IMessageBus bus)
    {
        Webhook? webhook = Settings.Webhook is { } address ? Own(new Webhook(address, time, messages)) : null;
        var alarms = new Alarms(rigs, database, time, webhook, messages);
        HomeAssistant? homeAssistant = Settings.HomeAssistant ? new HomeAssistant(rigs, bus, time) : null;
        Await(KeepHouseAsync(alarms, bus as EmbeddedBroker, homeAssistant));
        return alarms;
    }

    private async Task StartPagesAsync(Socket http, X509Certificate2? certificate, object[] parts)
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

    private ShareLinks Links() => new(Keyring, Settings.Tls, HttpPort, Broker.ToString());

    private IMessageBus NewBus(X509Certificate2? certificate)
    {
        if (Settings.Broker != null)
        {
            Broker = Settings.Broker;
            return new BrokerClient(Broker, messages);
        }

        Socket socket = Own(Ports.Listen(Settings, Settings.MqttPort, UsualPorts.Mqtt(Settings.Tls), "--mqtt-port"));
        Broker = new BrokerAddress("127.0.0.1", Ports.PortOf(socket), Settings.Tls)
        {
            Pinned = certificate?.Thumbprint,
        };
        return new EmbeddedBroker(new BrokerListener(socket, certificate), Keyring);
    }

    private BrokerAddress BrokerFor(string rig) =>
        Keyring == null || Settings.Broker != null
            ? Broker
            : Broker with
            {
                User = rig,
                Password = Keyring.IssueInPassing(rig),
            };

    private async Task KeepHouseAsync(Alarms alarms, EmbeddedBroker? broker, HomeAssistant? homeAssistant)
    {
        var problems = new News(messages);
        while (!stop.IsCancellationRequested)
        {
            try
            {
                alarms.Check();
                if (homeAssistant != null)
                    await homeAssistant.AnnounceAsync();
                Keyring?.Refresh();
                if (broker != null)
                    await broker.DropRevokedAsync();
            }
            catch (Exception problem) when (problem is FailureException or IOException)
            {
                problems.Say(problem.Message);
            }

            await Task.Delay(500, stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        undo.Push(() =>
        {
            part.Dispose();
            return ValueTask.CompletedTask;
        });
        return part;
    }

    private void Await(Task background) => undo.Push(() => new ValueTask(background));
}
