using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Xml.Linq;
using HxController.Monitor.Access;
using HxController.Monitor.Experiments;
using HxController.Monitor.Rigs;
using HxController.Monitor.Runs;
using HxController.Monitor.Web;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;

namespace HxController.Monitor.Serving;

/// <summary>Sets up ASP.NET Core: the ports, the middleware, and the list of routes and pages.</summary>
internal static class WebServer
{
    public static WebApplicationBuilder CreateBuilder(
        ListeningPort listening,
        X509Certificate2? certificate,
        TextWriter messages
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
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));
        builder.Services.AddSingleton<IHostLifetime, NoSignalLifetime>();
        return builder;
    }

    public static void AddPages(this IServiceCollection services, MonitorResources resources)
    {
        services.AddSingleton(new ShareLinks(resources.Credentials, resources.Page, resources.Broker.ToString()));
        services.AddSingleton<PredictionPoll>().AddScoped<UserSession>();
        services.Configure<KeyManagementOptions>(keys => keys.XmlRepository = new InMemoryKeyRepository());
        services.AddDataProtection().UseEphemeralDataProtectionProvider();
        services.AddRouting().AddApiDescription();
        services
            .AddRazorComponents()
            .AddInteractiveServerComponents(circuits => circuits.DisconnectedCircuitMaxRetained = 20);
    }

    public static void MapMonitor(this WebApplication app)
    {
        app.UseMiddleware<CrossSiteProtectionMiddleware>();
        app.UseAuthentication();

        // Before routing, or the "not found" page would match a file's address.
        bool IsFile(HttpContext http) =>
            app.Environment.WebRootFileProvider.GetFileInfo(http.Request.Path.Value!).Exists;
        app.UseWhen(IsFile, files => files.UseAuthorization().UseStaticFiles());
        app.UseRouting().UseAuthorization().UseAntiforgery();

        RouteGroupBuilder api = app.MapGroup("/api").RequireAuthorization(AccessPolicies.Api);
        api.AddEndpointFilter(ApiError.ExplainAsync);
        api.MapRigs();
        api.MapAlarms();
        api.MapExperiments();
        api.MapRuns();
        api.MapOpenApi("/openapi.json");
        api.MapGet("{*rest}", () => ApiError.NotFound("There is no such route. /api/openapi.json lists them."))
            .ExcludeFromDescription();
        app.MapRazorComponents<App>()
            .AddInteractiveServerRenderMode(socket => socket.DisableWebSocketCompression = true);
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

    /// <summary>The host must not listen for Ctrl+C: the command does, and then disposes of the monitor.</summary>
    private sealed class NoSignalLifetime : IHostLifetime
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
