using HxController.Monitor.Access;
using HxController.Recording.Access;
using HxController.Recording.Mqtt;

namespace HxController.Monitor.Serving;

/// <summary>A running monitor: log, broker, alarms, web server and any virtual rigs.</summary>
internal sealed class MonitorHost : IAsyncDisposable
{
    private readonly MonitorResources resources;
    private WebApplication? app;

    private MonitorHost(ServeSettings settings, MonitorResources resources)
    {
        Settings = settings;
        this.resources = resources;
    }

    public ServeSettings Settings { get; }

    public IServiceProvider Services => app!.Services;

    public int HttpPort => Page.Port;

    public BrokerAddress Broker => resources.Broker;

    public CredentialStore? Credentials => resources.Credentials;

    public WebPageAddress Page => resources.Page;

    public string LocalUrl => Page.LocalUrl;

    public static async Task<MonitorHost> StartAsync(
        ServeSettings settings,
        TextWriter messages,
        TimeProvider? time = null
    )
    {
        var host = new MonitorHost(settings, new MonitorResources(settings, messages));
        try
        {
            host.app = host.Build(messages, time ?? TimeProvider.System);
            await host.app.StartAsync();
            return host;
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    /// <inheritdoc cref="TaskSupervisor.WaitAsync"/>
    public Task WaitAsync(Task mainWork) => Services.GetRequiredService<TaskSupervisor>().WaitAsync(mainWork);

    public async ValueTask DisposeAsync()
    {
        using (resources)
        await using (app)
        {
            if (app != null)
                await app.StopAsync();
        }
    }

    private WebApplication Build(TextWriter messages, TimeProvider time)
    {
        WebApplicationBuilder builder = WebServer.CreateBuilder(resources.HttpPort, resources.Certificate, messages);
        IServiceCollection services = builder.Services;
        services.AddSingleton(messages).AddSingleton(time).AddSingleton(resources.Database);
        services.AddSingleton<TaskSupervisor>();

        // These start in this order, and stop in the reverse. So an experiment can still send its stop to the pumps,
        // and its last samples are still stored. The web server starts last, and stops first.
        services.AddBroker(Settings, resources);
        services.AddRecording(Settings);
        services.AddAlarms(Settings, Credentials);
        services.AddMaintenance(Settings, Credentials);
        services.AddVirtualRigs(Settings, resources);
        services.AddExperiments();
        services.AddAccessControl(Credentials, Page);
        services.AddPages(resources);

        WebApplication built = builder.Build();
        built.MapMonitor();
        return built;
    }
}
