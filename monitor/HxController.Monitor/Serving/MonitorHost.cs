using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using HxController.Monitor.Access;
using HxController.Monitor.Experiments;
using HxController.Monitor.Mqtt;
using HxController.Monitor.Rigs;
using HxController.Monitor.Runs;
using HxController.Monitor.Simulated;
using HxController.Monitor.Storage;
using HxController.Monitor.Watching;

namespace HxController.Monitor.Serving;

/// <summary>A running monitor: log, broker, page and any virtual rigs. It stops its parts in the reverse of their starting order.</summary>
internal sealed class MonitorHost : IAsyncDisposable
{
    private readonly Stack<Func<ValueTask>> undo = new();
    private readonly CancellationTokenSource stop = new();
    private WebApplication? app;

    private MonitorHost(ServeSettings settings) => Settings = settings;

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
        var host = new MonitorHost(settings);
        try
        {
            await host.StartPartsAsync(messages, time ?? TimeProvider.System);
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

    private async Task StartPartsAsync(TextWriter messages, TimeProvider time)
    {
        Database database = Own(Database.OpenToWrite(Settings.DataFolder));
        Keyring = Settings.Lan ? new Keyring(Settings.DataFolder) : null;
        Keyring?.Refresh();
        X509Certificate2? certificate = Settings.Tls
            ? Settings.Certificate ?? Own(Certificates.ForThisComputer(Settings.DataFolder))
            : null;
        Socket http = Own(Ports.Listen(Settings, Settings.HttpPort, ServeSettings.DefaultHttpPort, "--http-port"));
        HttpPort = Ports.PortOf(http);

        IMessageBus bus = NewBus(certificate, messages);
        undo.Push(bus.DisposeAsync);
        var rigs = new RigDirectory(database, time);
        Recorder recorder = Own(new Recorder(database, rigs, bus, messages));
        var commander = new Commander(rigs, bus, recorder, database, time);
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

        Alarms alarms = Own(new Alarms(rigs, database, time, Settings.Webhook, messages));
        Await(
            KeepHouseAsync(
                alarms,
                bus as EmbeddedBroker,
                Settings.HomeAssistant ? new HomeAssistant(rigs, bus, time) : null,
                messages
            )
        );
        Fleet fleet = Own(new Fleet());
        fleet.Start(Fleet.Numbered("demo", Settings.DemoRigs), Settings.DemoBuild, Settings.Speed, BrokerFor);

        var runs = new RunStore(database, time);
        var laboratory = new Laboratory(rigs, commander, database, runs, fleet);
        undo.Push(laboratory.DisposeAsync);

        app = WebApp.Build(http, certificate, messages, services =>
            services
                .AddSingleton(Links())
                .AddSingleton(time)
                .AddSingleton(database)
                .AddSingleton(rigs)
                .AddSingleton(commander)
                .AddSingleton(alarms)
                .AddSingleton(fleet)
                .AddSingleton(runs)
                .AddSingleton(laboratory)
                .AddSingleton(new Gate(Keyring, HttpPort))
        );
        undo.Push(async () =>
        {
            await app.StopAsync();
            await app.DisposeAsync();
        });
        await app.StartAsync();
    }

    private ShareLinks Links() => new(Keyring, Settings.Tls, HttpPort, Broker.ToString());

    private IMessageBus NewBus(X509Certificate2? certificate, TextWriter messages)
    {
        if (Settings.Broker != null)
            return new BrokerClient(Broker = Settings.Broker, messages);
        Socket socket = Own(
            Ports.Listen(
                Settings,
                Settings.MqttPort,
                Settings.Tls ? 8883 : ServeSettings.DefaultMqttPort,
                "--mqtt-port"
            )
        );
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

    private async Task KeepHouseAsync(
        Alarms alarms,
        EmbeddedBroker? broker,
        HomeAssistant? homeAssistant,
        TextWriter messages
    )
    {
        string? lastProblem = null;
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
                if (problem.Message != lastProblem)
                    await messages.WriteLineAsync(lastProblem = problem.Message);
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

/// <summary>What the page tells the operator about reaching this monitor.</summary>
internal sealed record ShareLinks(Keyring? Keyring, bool Tls, int Port, string Broker)
{
    public string? Viewers => Keyring == null ? null : LanAddress.Link(Tls, Port, Keyring.ViewerToken);
}
