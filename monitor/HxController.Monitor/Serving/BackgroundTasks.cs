using HxController.Lab.Wording;
using Microsoft.Data.Sqlite;

namespace HxController.Monitor.Serving;

/// <summary>
/// Registers a method of a service as a hosted service: a loop, a periodic task or a step of the shutdown.
/// </summary>
internal static class BackgroundTasks
{
    public static void AddBackgroundTask<T>(
        this IServiceCollection services,
        string name,
        FailurePolicy policy,
        Func<T, CancellationToken, Task> work
    )
        where T : notnull =>
        services.AddSingleton<IHostedService>(provider =>
        {
            T service = provider.GetRequiredService<T>();
            TaskSupervisor supervisor = provider.GetRequiredService<TaskSupervisor>();
            return new SupervisedService(supervisor, name, policy, stop => work(service, stop));
        });

    /// <summary>Each has a loop of its own, so that a slow one delays no other.</summary>
    public static void AddPeriodicTask<T>(
        this IServiceCollection services,
        string name,
        TimeSpan pause,
        Func<T, CancellationToken, Task> work
    )
        where T : notnull =>
        services.AddSingleton<IHostedService>(provider =>
        {
            T service = provider.GetRequiredService<T>();
            TaskSupervisor supervisor = provider.GetRequiredService<TaskSupervisor>();
            var log = new DeduplicatingLogger(provider.GetRequiredService<TextWriter>());
            Task LoopAsync(CancellationToken stop) => RepeatAsync(() => work(service, stop), pause, log, stop);
            return new SupervisedService(supervisor, name, FailurePolicy.Restart, LoopAsync);
        });

    public static void AddPeriodicTask<T>(this IServiceCollection services, string name, TimeSpan pause, Action<T> work)
        where T : notnull => services.AddPeriodicTask<T>(name, pause, (service, _) => Completed(work, service));

    public static void AddShutdownStep<T>(this IServiceCollection services, Func<T, Task> step)
        where T : notnull =>
        services.AddSingleton<IHostedService>(provider =>
        {
            T service = provider.GetRequiredService<T>();
            return new ShutdownStep(() => step(service));
        });

    public static void AddShutdownStep<T>(this IServiceCollection services, Action<T> step)
        where T : notnull => services.AddShutdownStep<T>(service => Completed(step, service));

    private static Task Completed<T>(Action<T> work, T service)
    {
        work(service);
        return Task.CompletedTask;
    }

    private static async Task RepeatAsync(
        Func<Task> work,
        TimeSpan pause,
        DeduplicatingLogger log,
        CancellationToken stop
    )
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await work();
            }
            catch (SqliteException)
            {
                // The recorder reports a failing disk.
            }
            catch (Exception problem) when (ErrorMessages.ForFailure(problem) is { } cause)
            {
                // Such as a damaged file, which is not a bug, and which the user may repair.
                log.WriteLine(cause);
            }

            await Task.Delay(pause, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>
    /// Unlike <see cref="BackgroundService"/>, it is waited for even when the web server has used up the shutdown
    /// timeout, so that the database is never closed under it.
    /// </summary>
    private sealed class SupervisedService(
        TaskSupervisor supervisor,
        string name,
        FailurePolicy policy,
        Func<CancellationToken, Task> work
    ) : IHostedService, IDisposable
    {
        private readonly CancellationTokenSource stop = new();
        private Task running = Task.CompletedTask;

        public Task StartAsync(CancellationToken cancellationToken)
        {
            running = supervisor.RunAsync(name, policy, () => work(stop.Token), stop.Token);
            return Task.CompletedTask;
        }

        public async Task StopAsync(CancellationToken cancellationToken)
        {
            await stop.CancelAsync();
            await running;
        }

        public void Dispose() => stop.Dispose();
    }

    private sealed class ShutdownStep(Func<Task> step) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => step();
    }
}
