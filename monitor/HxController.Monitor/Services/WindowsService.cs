using System.Runtime.Versioning;
using System.ServiceProcess;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Services;

/// <summary>The monitor under Windows' service manager. With no console, its messages go to a file.</summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsService(Terminal terminal, Func<Terminal, CancellationToken, Task<int>> serve)
    : ServiceBase
{
    private readonly CancellationTokenSource stop = new();
    private Task<int> running = Task.FromResult(0);

    public static int Run(string logFile, Func<Terminal, CancellationToken, Task<int>> serve)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(logFile)!);
        using var log = new StreamWriter(logFile, append: true) { AutoFlush = true };
        using var service = new WindowsService(new Terminal(log, new BestEffortWriter(log)), serve)
        {
            ServiceName = ServiceDefinition.Name,
            CanShutdown = true,
        };
        Run(service);
        return service.running.Result;
    }

    protected override void OnStart(string[] args) => running = Task.Run(ServeAsync);

    protected override void OnStop()
    {
        stop.Cancel();
        running.Wait();
    }

    protected override void OnShutdown() => OnStop();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            stop.Dispose();
        base.Dispose(disposing);
    }

    // The manager starts a service again only if its process ends unasked.
    private async Task<int> ServeAsync()
    {
        // Without the supervisor, an exception would leave a service that looks alive and does nothing.
        int exit = 1;
        var supervisor = new TaskSupervisor(terminal.Error, TimeProvider.System);
        await supervisor.RunAsync("The monitor", FailurePolicy.Report, async () =>
            exit = await serve(terminal, stop.Token)
        );
        if (!stop.IsCancellationRequested)
            Environment.Exit(exit);
        return exit;
    }
}
