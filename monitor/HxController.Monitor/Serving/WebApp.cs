using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using HxController.Monitor.Access;
using HxController.Monitor.Experiments;
using HxController.Monitor.Pages;
using HxController.Monitor.Rigs;
using HxController.Monitor.Storage;
using HxController.Monitor.Watching;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Data.Sqlite;

namespace HxController.Monitor.Serving;

internal static class WebApp
{
    public static WebApplication Build(
        Socket listening,
        X509Certificate2? certificate,
        TextWriter messages,
        Action<IServiceCollection> addParts
    )
    {
        // Empty, so that no appsettings.json or environment variable can open another port.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions
            {
                ApplicationName = "hxctl",
                ContentRootPath = AppContext.BaseDirectory,
                EnvironmentName = Environments.Production,
            }
        );
        builder
            .WebHost.UseStaticWebAssets()
            .UseKestrelCore()
            .UseKestrelHttpsConfiguration()
            .ConfigureKestrel(kestrel => kestrel.Listen(listening.LocalEndPoint!, endpoint =>
                {
                    if (certificate != null)
                        endpoint.UseHttps(certificate);
                }));
        builder.Services.Configure<SocketTransportOptions>(transport =>
            transport.CreateBoundListenSocket = _ => listening
        );
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));
        builder.Services.Configure<KeyManagementOptions>(keys => keys.XmlRepository = new KeysInMemory());
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        builder.Logging.AddProvider(new ErrorLog(messages));
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        builder.Services.AddRouting().AddScoped<Visitor>();
        builder
            .Services.AddRazorComponents()
            .AddInteractiveServerComponents(circuits => circuits.DisconnectedCircuitMaxRetained = 20);
        addParts(builder.Services);

        WebApplication app = builder.Build();
        app.Use(app.Services.GetRequiredService<Gate>().CheckAsync);
        app.UseStaticFiles().UseRouting().UseAntiforgery();
        RouteGroupBuilder api = app.MapGroup("/api").AddEndpointFilter(ExplainProblemsAsync);
        api.MapRigs();
        api.MapExperiments();
        api.MapGet("/alarms", (Alarms alarms) => alarms.Open.Select(Alarms.Describe));
        api.MapPost("/alarms/{id:long}/acknowledge", (long id, Alarms alarms) =>
            alarms.Acknowledge(id)
                ? Results.Json(new { ok = true })
                : RigRoutes.Problem(404, "There is no such open alarm.")
        );
        app.MapRazorComponents<App>()
            .AddInteractiveServerRenderMode(socket => socket.DisableWebSocketCompression = true);
        return app;
    }

    private static async ValueTask<object?> ExplainProblemsAsync(
        EndpointFilterInvocationContext call,
        EndpointFilterDelegate next
    )
    {
        try
        {
            return await next(call);
        }
        catch (BadInputException problem)
        {
            return RigRoutes.Problem(400, problem.Message);
        }
        catch (SqliteException problem)
        {
            return RigRoutes.Problem(500, Database.Explain(problem));
        }
    }

    /// <summary>Ctrl+C belongs to the command, which stops the page last but one.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }

    /// <summary>The keys protect nothing that outlives the process, so none is left in the user's profile.</summary>
    private sealed class KeysInMemory : IXmlRepository
    {
        private readonly System.Collections.Concurrent.ConcurrentQueue<System.Xml.Linq.XElement> keys = new();

        public IReadOnlyCollection<System.Xml.Linq.XElement> GetAllElements() => [.. keys];

        public void StoreElement(System.Xml.Linq.XElement element, string friendlyName) => keys.Enqueue(element);
    }

    /// <summary>Errors only: lesser levels name request addresses, which may hold a secret.</summary>
    private sealed class ErrorLog(TextWriter messages) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) =>
            categoryName.Contains("Antiforgery", StringComparison.Ordinal)
                ? Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance
                : this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            // A page that is still open when the monitor stops has not failed.
            if (IsEnabled(logLevel) && eventId.Name != "ApplicationNeverCompleted")
                messages.WriteLine(
                    exception is SqliteException storage
                        ? Database.Explain(storage)
                        : $"The page failed: {exception?.ToString() ?? formatter(state, null)}"
                );
        }

        public void Dispose() { }
    }
}
