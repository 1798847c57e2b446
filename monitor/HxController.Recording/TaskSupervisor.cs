using System.Collections.Concurrent;

namespace HxController.Recording;

/// <summary>What happens when a background task throws an exception that it did not expect.</summary>
internal enum FailurePolicy
{
    /// <summary>
    /// It ends, and the rest goes on. For work on one request, such as a connection or an experiment.
    /// </summary>
    Report,

    /// <summary>It starts again, as often as it fails. For work without which samples are still stored.</summary>
    Restart,

    /// <summary>
    /// It starts again, but the program shuts down if it keeps failing. For the way from a rig to the disk.
    /// </summary>
    RestartThenShutDown,

    /// <summary>The program shuts down. For work whose state cannot be trusted after a failure.</summary>
    ShutDown,
}

/// <summary>
/// Runs background tasks, so that none can fail in silence. A failure is printed with the task's name.
/// </summary>
internal sealed class TaskSupervisor(TextWriter messages, TimeProvider time)
{
    private const int MaxFailuresInARow = 5;
    private static readonly TimeSpan RestartDelay = TimeSpan.FromSeconds(0.25);

    // After this long without a failure, the count starts again.
    private static readonly TimeSpan HealthyTime = TimeSpan.FromMinutes(1);

    private readonly TaskCompletionSource<string> shutdown = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentDictionary<string, DeduplicatingLogger> logs = new();

    /// <summary>
    /// Runs the work on the thread pool, until it returns or the policy gives it up. It never throws.
    /// </summary>
    /// <param name="name">It begins a sentence, as "The sample recorder" does.</param>
    /// <param name="policy">What follows a failure.</param>
    /// <param name="work">It is called again for each restart.</param>
    /// <param name="stop">The token with which the work is asked to end.</param>
    public async Task RunAsync(string name, FailurePolicy policy, Func<Task> work, CancellationToken stop = default)
    {
        int failures = 0;
        long failedAt = time.GetTimestamp();
        while (await FailureOfAsync(work, stop) is { } problem)
        {
            failures = time.GetElapsedTime(failedAt) < HealthyTime ? failures + 1 : 1;
            failedAt = time.GetTimestamp();
            bool restarts = policy switch
            {
                FailurePolicy.Restart => !stop.IsCancellationRequested,
                FailurePolicy.RestartThenShutDown => failures < MaxFailuresInARow,
                _ => false,
            };
            Print(name, restarts ? "failed, and starts again" : "failed", problem);
            if (!restarts)
            {
                if (policy is FailurePolicy.ShutDown or FailurePolicy.RestartThenShutDown)
                    shutdown.TrySetResult(ShutdownMessage(name, failures, problem));
                return;
            }

            await Task.Delay(RestartDelay, time, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>As <see cref="RunAsync"/>, for work that blocks. It gets a thread of its own.</summary>
    public Task RunThreadAsync(string name, FailurePolicy policy, Action work) =>
        RunAsync(name, policy, () => Task.Factory.StartNew(work, TaskCreationOptions.LongRunning));

    /// <summary>
    /// As <see cref="FailurePolicy.Report"/>, for work that runs too often to have a task of its own.
    /// </summary>
    public void Report(string name, Exception problem) => Print(name, "failed", problem);

    /// <summary>Waits for the program's main work, unless a failure ends the program first.</summary>
    /// <exception cref="FailureException">The program must shut down. The message names the task.</exception>
    public async Task WaitAsync(Task mainWork)
    {
        await Task.WhenAny(mainWork, shutdown.Task);
        if (shutdown.Task.IsCompleted)
            throw new FailureException(await shutdown.Task);
        await mainWork;
    }

    private static async Task<Exception?> FailureOfAsync(Func<Task> work, CancellationToken stop)
    {
        try
        {
            await Task.Run(work, CancellationToken.None);
            return null;
        }
        catch (Exception problem)
        {
            return problem is OperationCanceledException && stop.IsCancellationRequested ? null : problem;
        }
    }

    private static string ShutdownMessage(string name, int failures, Exception problem) =>
        $"{name} failed{(failures > 1 ? $" {failures} times in a row" : "")} ({problem.Message.TrimEnd('.')}), "
        + "so hxctl has stopped. Start it again, and report the messages above as a bug.";

    private void Print(string name, string what, Exception problem) =>
        logs.GetOrAdd(name, _ => new DeduplicatingLogger(messages)).WriteLine($"{name} {what}: {problem}");
}
