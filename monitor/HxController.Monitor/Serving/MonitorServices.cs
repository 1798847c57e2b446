using HxController.Lab.Experiments;
using HxController.Lab.Runs;
using HxController.Monitor.Web;
using HxController.Recording.Access;
using HxController.Recording.Alarms;
using HxController.Recording.Mqtt;
using HxController.Recording.Rigs;
using HxController.Recording.Storage;
using HxController.Recording.Usb;
using HxController.Simulation.RealTime;

namespace HxController.Monitor.Serving;

/// <summary>Registers each part of the monitor for dependency injection, with its hosted services.</summary>
internal static class MonitorServices
{
    private static readonly TimeSpan QuarterSecond = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan HalfSecond = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(2);

    public static void AddBroker(this IServiceCollection services, ServeSettings settings, MonitorResources resources)
    {
        services.AddSingleton(provider => new BrokerAuthorizer(
            settings.Lan ? resources.Credentials : null,
            provider.Get<TimeProvider>()
        ));
        if (resources.MqttPort is not { } port)
        {
            services.AddSingleton<IMessageBus>(provider => provider.Create<ExternalBrokerClient>(resources.Broker));
            return;
        }

        services.AddSingleton<IMessageBus>(provider =>
        {
            TaskSupervisor supervisor = provider.Get<TaskSupervisor>();
            var listeners = port.Sockets.Select(socket => new BrokerListener(
                socket,
                resources.Certificate,
                supervisor
            ));
            return new EmbeddedBroker([.. listeners], provider.Get<BrokerAuthorizer>());
        });
    }

    public static void AddRecording(this IServiceCollection services, ServeSettings settings)
    {
        services.AddSingleton<RigRegistry>();
        services.AddSingleton<SampleRecorder>();
        services.AddSingleton<CommandLog>();
        services.AddSingleton(provider => provider.Create<CommandSender>(settings.ReplyTimeout));
        services.AddSingleton<MessageDispatcher>();
        services.AddHostedService<RecordingService>();
        if (settings.SerialPort is not { } port)
            return;

        services.AddSingleton(provider => provider.Create<SerialSampleReceiver>(port, settings.Baud));
        services.AddBackgroundTask<SerialSampleReceiver>(
            "The USB reader",
            FailurePolicy.RestartThenShutDown,
            (receiver, stop) => receiver.RunAsync(stop)
        );
    }

    public static void AddAlarms(this IServiceCollection services, ServeSettings settings, CredentialStore? credentials)
    {
        bool isDemo = settings.DemoRigs > 0;
        Func<long?> freeBytes = () => settings.FreeBytesIn(settings.DataFolder);
        services.AddSingleton<IAlarmRule, FaultAlarmRule>();
        services.AddSingleton<IAlarmRule>(provider => provider.Create<RigStatusAlarmRule>(isDemo));
        services.AddSingleton<IAlarmRule>(provider => provider.Create<StorageAlarmRule>(freeBytes));
        if (settings is { Lan: true, Broker: null })
            services.AddSingleton<IAlarmRule>(provider =>
                provider.Create<NetworkAlarmRule>(credentials!, settings.OwnAddresses)
            );

        if (settings.Webhook is { } address)
            services.AddSingleton(_ => new Webhook(address));
        services.AddSingleton<WebhookOutbox>();
        services.AddSingleton<AlarmWriteBuffer>();
        services.AddSingleton(provider => provider.Create<AlarmManager>(NotifierOf(provider)));
        services.AddShutdownStep<AlarmWriteBuffer>(buffer => buffer.Flush());
        services.AddPeriodicTask<AlarmManager>("The alarm check", HalfSecond, alarms => alarms.Check());
        services.AddPeriodicTask<WebhookOutbox>("The webhook sender", QuarterSecond, (outbox, stop) =>
            outbox.DeliverAsync(stop)
        );
    }

    public static void AddMaintenance(
        this IServiceCollection services,
        ServeSettings settings,
        CredentialStore? credentials
    )
    {
        services.AddPeriodicTask<Database>("The database checkpoint", CheckpointInterval, log => log.Checkpoint());
        if (credentials != null)
        {
            services.AddSingleton(credentials);
            services.AddPeriodicTask<CredentialStore>("The reload of the secrets", HalfSecond, store =>
                store.Refresh()
            );
        }

        if (settings is { Lan: true, Broker: null })
            services.AddPeriodicTask<IMessageBus>("The check for revoked logins", QuarterSecond, (bus, _) =>
                ((EmbeddedBroker)bus).DropRevokedAsync()
            );
        if (settings.HomeAssistant)
        {
            services.AddSingleton<HomeAssistantDiscovery>();
            services.AddPeriodicTask<HomeAssistantDiscovery>("Home Assistant discovery", HalfSecond, (discovery, _) =>
                discovery.AnnounceAsync()
            );
        }
    }

    public static void AddVirtualRigs(
        this IServiceCollection services,
        ServeSettings settings,
        MonitorResources resources
    )
    {
        services.AddSingleton<VirtualRigRegistry>();
        services.AddSingleton(provider => provider.Create<VirtualRigService>(settings, resources));
        services.AddHostedService(provider => provider.Get<VirtualRigService>());
        services.AddSingleton(provider => new DemoRigStarter(provider.Get<VirtualRigService>().StartOneRig));
    }

    public static void AddExperiments(this IServiceCollection services)
    {
        services.AddSingleton<RunStore>();
        services.AddSingleton<ManualPointRecorder>();
        services.AddSingleton<Func<string, IVirtualRigControl?>>(provider => provider.Get<VirtualRigRegistry>().Find);
        services.AddSingleton<ExperimentRunner>();
        services.AddShutdownStep<ExperimentRunner>(experiments => experiments.DisposeAsync().AsTask());
    }

    private static Action<AlarmJson> NotifierOf(IServiceProvider provider)
    {
        WebhookOutbox outbox = provider.Get<WebhookOutbox>();
        TextWriter messages = provider.Get<TextWriter>();
        return alarm =>
        {
            outbox.Add(alarm);
            messages.WriteLine(string.Concat($"{alarm.Rig}: {alarm.Message}".Where(letter => !char.IsControl(letter))));
        };
    }

    private static T Get<T>(this IServiceProvider provider)
        where T : notnull => provider.GetRequiredService<T>();

    // The constructor's other parameters come from the container.
    private static T Create<T>(this IServiceProvider provider, params object[] arguments) =>
        ActivatorUtilities.CreateInstance<T>(provider, arguments);
}
