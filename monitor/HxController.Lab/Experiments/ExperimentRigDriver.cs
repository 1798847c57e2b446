using HxController.Recording.Rigs;
using HxController.Recording.Samples;

namespace HxController.Lab.Experiments;

/// <summary>
/// Commands a rig for an experiment and reads its samples. It ends the experiment on a fault, a restart, or
/// any sample that shows another mode, arrangement, duty or target than it has set.
/// </summary>
internal sealed class ExperimentRigDriver(IRigConnection connection, Experiment experiment)
{
    private const int StepTimeoutSeconds = 1200;

    // A target appears in the samples at once, but a duty may have to wait for the valves.
    private const int TargetTimeoutSeconds = 120;

    // How long the samples may lag behind a reply.
    private const int FaultWaitMilliseconds = 3000;
    private const int ApplyWaitMilliseconds = 5000;

    // A sample gives a duty to four decimals.
    private const double DutyRounding = 2e-4;

    private int boot = connection.Latest.Boot;
    private Mode? mode;
    private Arrangement? expected;
    private Dictionary<Side, double> heldDuties = [];
    private double? heldTarget;

    public string Name => connection.Name;

    /// <summary>As of the start, or of the last prompt.</summary>
    public RigSettings Settings { get; private set; } = connection.Settings;

    public ProgressEstimator Progress { get; } = new(experiment);

    /// <summary>The sample that was read last.</summary>
    public SampleRecord Current { get; private set; } = connection.Latest;

    /// <summary>No sample is skipped after a command, so the tick that applied it is seen.</summary>
    public bool KeepsEverySample { get; set; }

    /// <summary>From now on, another arrangement ends the experiment.</summary>
    public void Expect(Arrangement? arrangement) => expected = arrangement;

    /// <summary>Holds a target in auto mode.</summary>
    public Task HoldAsync(double target)
    {
        Dictionary<string, object> command = CommandFor(Mode.Auto);
        command["target"] = target;
        heldTarget = target;
        return SendAsync(command, sample => sample.Mode == mode && sample[Field.Target] == target);
    }

    public void SetActivity(string activity) => experiment.Progress = experiment.Progress with { Activity = activity };

    /// <summary>
    /// Returns when the samples show that the command was applied, since the reply can arrive before them.
    /// </summary>
    public async Task SendAsync(object command, Predicate<SampleRecord>? isApplied = null)
    {
        experiment.Stopping.ThrowIfCancellationRequested();
        CommandOutcome outcome = await connection.SendAsync(command);
        if (!KeepsEverySample)
            connection.SkipToNow();
        if (outcome.Delivery != DeliveryStatus.Replied)
            throw new FailureException($"The command did not reach the rig: {outcome.Error}");
        if (!outcome.Accepted)
            await FailWithCauseAsync(outcome);

        if (isApplied != null)
            await WaitUntilAsync(isApplied);
    }

    public Task StopPumpsAsync()
    {
        mode = Mode.Off;
        heldDuties = [];
        return SendAsync(new { mode = Mode.Off.Name() }, sample => sample.Mode == mode);
    }

    public Task RunPumpsAsync(IReadOnlyDictionary<Side, double> duties)
    {
        Dictionary<string, object> command = CommandFor(Mode.Manual);
        heldDuties = new(duties);

        foreach ((Side side, double duty) in duties)
            command[side.Pump().Name()] = duty;
        return SendAsync(command, sample =>
            sample.Mode == mode && duties.All(duty => Shows(sample, duty.Key, duty.Value))
        );
    }

    public async Task AskAsync(string prompt)
    {
        long asked = Environment.TickCount64;
        await experiment.AskAsync(prompt);
        Progress.ExcludeWait(Environment.TickCount64 - asked);

        // Meanwhile the rig may have been switched off, and given other dimensions.
        connection.SkipToNow();
        boot = connection.Latest.Boot;
        Settings = connection.Settings;
    }

    /// <summary>Returns when the rig has published its new settings.</summary>
    public async Task ReconfigureAsync(object settings)
    {
        RigSettings before = connection.Settings;
        await SendAsync(new { settings }, _ => connection.Settings != before);
        Settings = connection.Settings;
    }

    public async Task ArrangeAsync(Arrangement arrangement)
    {
        if (Settings.HandValves)
        {
            await StopPumpsAsync();
            await AskAsync(new OperatorPrompts(Settings).Arrange(arrangement));
        }

        await SendAsync(new { arrangement = arrangement.Name() }, sample => sample.Arrangement == arrangement);
        Expect(arrangement);
    }

    public async Task<SampleRecord> NextAsync()
    {
        SampleRecord before = Current;
        SampleRecord sample = await ReadAsync(checksMode: true);
        return ChangeIn(sample, before) is { } what
            ? throw new FailureException($"Someone changed {what}, so the result would be false.")
            : sample;
    }

    private async Task<SampleRecord> ReadAsync(bool checksMode)
    {
        SampleRecord sample = await connection.NextAsync(experiment.Stopping);
        if (sample.Boot != boot)
            throw new FailureException("The rig restarted.");
        if (sample.Faults?.Select(FaultDescription.For).FirstOrDefault(fault => fault.Stops) is { } cause)
            throw new FailureException($"{cause.Headline}. {cause.Advice}");
        if (checksMode && mode != null && sample.Mode != mode)
            throw new FailureException("Someone changed the rig's mode.");
        Progress.CountSecond();
        return Current = sample;
    }

    /// <exception cref="FailureException">The present step has taken 20 minutes.</exception>
    public void ThrowIfTimedOut(string reason)
    {
        if (Progress.StepSeconds > StepTimeoutSeconds)
            throw new FailureException(reason);
    }

    // Only the first command names the mode, so that no later one can restart a rig that someone has stopped.
    private Dictionary<string, object> CommandFor(Mode wanted)
    {
        Dictionary<string, object> command = mode == wanted ? [] : new() { ["mode"] = wanted.Name() };
        mode = wanted;
        if (connection.Lease is { } seconds)
            command["lease"] = seconds;
        return command;
    }

    private string? ChangeIn(SampleRecord sample, SampleRecord before) =>
        expected != null && sample.Arrangement != expected ? "the arrangement"
        : heldDuties.Any(duty => !Shows(sample, duty.Key, duty.Value) && !IsBeingStarted(duty.Key, sample, before))
            ? "a pump's duty"
        : heldTarget != null && sample[Field.Target] != heldTarget ? "the target"
        : null;

    // The rig itself tries a pump at full duty until its meter shows a flow.
    private bool IsBeingStarted(Side side, SampleRecord sample, SampleRecord before) =>
        Settings.FlowMeters && Shows(sample, side, Settings.MaxDuty) && before[side.Flow()] == null;

    private static bool Shows(SampleRecord sample, Side side, double duty) =>
        sample[side.Pump()] is { } shown && Math.Abs(shown - duty) < DutyRounding;

    private async Task WaitUntilAsync(Predicate<SampleRecord> isApplied)
    {
        long replied = Environment.TickCount64;
        double deadline = Progress.StepSeconds + (heldTarget == null ? StepTimeoutSeconds : TargetTimeoutSeconds);
        while (!isApplied(await ReadAsync(checksMode: Environment.TickCount64 - replied > ApplyWaitMilliseconds)))
            if (Progress.StepSeconds > deadline)
                throw new FailureException(
                    "The rig accepted a command, but its samples do not show it. "
                        + "Check whether someone else is controlling the rig."
                );
    }

    // If a fault has just stopped the rig, the next samples name it, which says more than the refusal does.
    private async Task FailWithCauseAsync(CommandOutcome refusal)
    {
        long refused = Environment.TickCount64;
        while (Environment.TickCount64 - refused < FaultWaitMilliseconds)
            await ReadAsync(checksMode: false);
        throw new FailureException($"The rig refused the command: {refusal.Error}");
    }
}
