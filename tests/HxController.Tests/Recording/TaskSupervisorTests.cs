using HxController.Recording;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Recording;

/// <summary>Each failure policy, on a virtual clock.</summary>
public sealed class TaskSupervisorTests : IDisposable
{
    private readonly FakeTimeProvider time = new();
    private readonly StringWriter messages = new();
    private readonly TaskSupervisor supervisor;
    private int runs;

    public TaskSupervisorTests() => supervisor = new TaskSupervisor(messages, time);

    public void Dispose() => messages.Dispose();

    [Theory]
    [InlineData("Report", 1, false)]
    [InlineData("ShutDown", 1, true)]
    [InlineData("RestartThenShutDown", 5, true)]
    [InlineData("Restart", 8, false)]
    public async Task A_task_that_fails_seven_times_is_named_and_handled_by_its_policy(
        string policy,
        int expectedRuns,
        bool shutsDown
    )
    {
        await RunAsync(Enum.Parse<FailurePolicy>(policy), secondsBeforeFailure: 0);
        Assert.Equal(expectedRuns, runs);
        Assert.Matches("^The task failed.*InvalidOperationException: Planted", messages.ToString());
        Exception? shutdown = await Record.ExceptionAsync(() => supervisor.WaitAsync(Task.CompletedTask));
        Assert.Equal(shutsDown, shutdown is FailureException);
    }

    [Fact]
    public async Task Failures_that_are_minutes_apart_never_shut_the_program_down()
    {
        await RunAsync(FailurePolicy.RestartThenShutDown, secondsBeforeFailure: 120);
        Assert.Equal(8, runs);
        await supervisor.WaitAsync(Task.CompletedTask);
    }

    [Fact]
    public async Task A_cancellation_is_a_failure_only_when_nobody_asked_for_it()
    {
        var stop = new CancellationToken(canceled: true);
        await supervisor.RunAsync("The task", FailurePolicy.Report, () => Task.FromCanceled(stop), stop);
        Assert.Empty(messages.ToString());
        await supervisor.RunAsync("The task", FailurePolicy.Report, () => Task.FromCanceled(stop));
        Assert.StartsWith("The task failed", messages.ToString());
    }

    private Task RunAsync(FailurePolicy policy, int secondsBeforeFailure)
    {
        Task running = supervisor.RunAsync("The task", policy, () =>
        {
            time.Advance(TimeSpan.FromSeconds(secondsBeforeFailure));
            return ++runs <= 7 ? throw new InvalidOperationException("Planted.") : Task.CompletedTask;
        });
        return Wait.UntilAsync(() =>
        {
            time.Advance(TimeSpan.FromSeconds(0.25));
            return running.IsCompleted;
        });
    }
}
