using HxController.Lab.Dynamics;
using HxController.Lab.Runs;

namespace HxController.Lab.Experiments;

/// <summary>
/// A request to start an experiment. Flows are in L/min, and a null flow is proposed. An attended experiment stops when
/// its client no longer polls it.
/// </summary>
internal sealed record ExperimentRequest(
    RunKind Kind,
    string? Name = null,
    string? Notes = null,
    double? HotFlow = null,
    double? ColdFlow = null,
    bool Attended = false,
    double? FromDuty = null,
    double? ToDuty = null,
    IReadOnlyList<ScheduleSegment>? Schedule = null
);

/// <summary>Whether an experiment has ended, and how.</summary>
internal enum ExperimentStage
{
    Running,
    Done,
    Failed,
}

/// <summary>
/// An experiment's progress. <see cref="Prompt"/> is something that a person must do before it continues.
/// </summary>
internal sealed record ExperimentProgress(
    RunKind Kind,
    ExperimentStage Stage,
    string Activity,
    double Share = 0,
    double? SecondsLeft = null,
    string? Prompt = null,
    long? Run = null
);

/// <summary>
/// One experiment on one rig. It runs in the monitor, not in a page, so any page can watch, answer or stop it.
/// </summary>
internal sealed class Experiment(RunKind kind) : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private TaskCompletionSource? answer;

    public ExperimentProgress Progress { get; set; } = new(kind, ExperimentStage.Running, "Starting");

    /// <summary>The corner points of the target's schedule, in the time of the rig's samples.</summary>
    public IReadOnlyList<(long Time, double Target)> PlannedTargets { get; set; } = [];

    /// <summary>The time of the rig's last sample before it began.</summary>
    public long StartTime { get; init; }

    /// <summary>How often the rig had been started when it ended.</summary>
    public long StartsAtEnd { get; set; }

    public Task Finished { get; set; } = Task.CompletedTask;

    /// <summary>A client has asked for its progress since this was last cleared.</summary>
    public bool WasPolled { get; set; }

    public CancellationToken Stopping => stop.Token;

    public void Stop() => stop.Cancel();

    public void Continue()
    {
        if (Progress.Prompt == null)
            return;
        Progress = Progress with { Prompt = null };
        answer?.TrySetResult();
    }

    public async Task AskAsync(string prompt)
    {
        answer = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Progress = Progress with { Prompt = prompt };
        await answer.Task.WaitAsync(Stopping);
    }

    public void Dispose() => stop.Dispose();
}
