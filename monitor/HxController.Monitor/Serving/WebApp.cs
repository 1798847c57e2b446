using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Xml.Linq;
using HxController.Monitor.Experiments;
using HxController.Monitor.Rigs;
using HxController.Monitor.Runs;
using HxController.Monitor.Web;
using HxController.Recording.Alarms;
using HxController.Recording.Storage;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;

namespace HxController.Monitor.Serving;

/// <summary>The web server: its few services, and the list of its routes and pages.</summary>
internal static class WebApp
{
    public static WebApplication Build(
        ListeningPort listening,
        X509Certificate2? certificate,
        TextWriter messages,
        Action<IServiceCollection> addParts
    )
    {
        // Empty, so that no appsettings.json or environment variable can open another port.
        var options = new WebApplicationOptions
        {
            ApplicationName = "hxctl",
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = Environments.Production,
        };
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(options);
        ListenOn(builder, listening, certificate);
        builder.Logging.AddProvider(new WebErrorLogger(messages));
        AddFramework(builder.Services);
        addParts(builder.Services);

        WebApplication app = builder.Build();
        app.Use(app.Services.GetRequiredService<Gate>().CheckAsync);
        app.UseStaticFiles().UseRouting().UseAntiforgery();
        RouteGroupBuilder api = app.MapGroup("/api").AddEndpointFilter(ApiError.ExplainAsync);
        api.MapRigs();
        api.MapAlarms();
        api.MapExperiments();
        api.MapRuns();
        api.MapGet("{*rest}", () => ApiError.NotFound("There is no such route. /api/openapi.json lists them."))
            .ExcludeFromDescription();
        app.MapOpenApi("/api/openapi.json");
        app.MapRazorComponents<App>()
            .AddInteractiveServerRenderMode(socket => socket.DisableWebSocketCompression = true);
        return app;
    }

    private static void ListenOn(WebApplicationBuilder builder, ListeningPort listening, X509Certificate2? certificate)
    {
        void Secure(ListenOptions endpoint)
        {
            if (certificate != null)
                endpoint.UseHttps(certificate);
        }

        builder.WebHost.UseStaticWebAssets().UseKestrelCore().UseKestrelHttpsConfiguration();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            foreach (Socket socket in listening.Sockets)
                kestrel.Listen(socket.LocalEndPoint!, Secure);
        });
        builder.Services.Configure<SocketTransportOptions>(transport =>
            transport.CreateBoundListenSocket = wanted =>
                listening.Sockets.First(socket => socket.AddressFamily == wanted.AddressFamily)
        );
    }

    private static void AddFramework(IServiceCollection services)
    {
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));
        services.Configure<KeyManagementOptions>(keys => keys.XmlRepository = new InMemoryKeyRepository());
        services.AddSingleton<IHostLifetime, CommandLifetime>();
        services.AddDataProtection().UseEphemeralDataProtectionProvider();
        services.AddRouting().AddScoped<UserSession>().AddApiDescription();
        services
            .AddRazorComponents()
            .AddInteractiveServerComponents(circuits => circuits.DisconnectedCircuitMaxRetained = 20);
    }

    /// <summary>Ctrl+C belongs to the command, which stops the page last but one.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }

    /// <summary>The keys protect nothing that outlives the process, so none is left in the user's profile.</summary>
    private sealed class InMemoryKeyRepository : IXmlRepository
    {
        private readonly ConcurrentQueue<XElement> keys = new();

        public IReadOnlyCollection<XElement> GetAllElements() => [.. keys];

        public void StoreElement(XElement element, string friendlyName) => keys.Enqueue(element);
    }
}
