using HxController.Recording.Rigs;
using HxController.Recording.Samples;

namespace HxController.Lab.Experiments;

/// <summary>
/// Commands a rig for an experiment and reads its samples. It ends the experiment on a fault, a restart, or
/// any sample that shows another mode, arrangement, duty or target than it has set.
/// </summary>
internal sealed class RigDriver(IRigLink link, Experiment experiment)
{
    private const int LongestStepSeconds = 1200;

    // A target shows at once, where a duty may have to wait for the valves.
    private const int LongestTargetSeconds = 120;

    // How long the samples may lag behind a reply.
    private const int CauseMilliseconds = 3000;
    private const int ObeyMilliseconds = 5000;

    // A sample gives a duty to four decimals.
    private const double DutyRounding = 2e-4;

    private int boot = link.Latest.Boot;
    private Mode? mode;
    private Arrangement? expected;
    private Dictionary<Side, double> heldDuties = [];
    private double? heldTarget;

    public string Name => link.Name;

    /// <summary>As of the start, or of the last prompt.</summary>
    public RigSettings Settings { get; private set; } = link.Settings;

    public Pace Pace { get; } = new(experiment);

    /// <summary>The sample that was read last.</summary>
    public SampleRecord Current { get; private set; } = link.Latest;

    /// <summary>No sample is passed over after a command, so the very tick that obeyed it is seen.</summary>
    public bool KeepsEverySample { get; set; }

    /// <summary>From now on, another arrangement ends the experiment.</summary>
    public void Expect(Arrangement? arrangement) => expected = arrangement;

    /// <summary>In auto.</summary>
    public Task HoldAsync(double target)
    {
        Dictionary<string, object> command = CommandFor(Mode.Auto);
        command["target"] = target;
        heldTarget = target;
        return SendAsync(command, sample => sample.Mode == mode && sample[Field.Target] == target);
    }

    public void Begin(string activity) => experiment.Progress = experiment.Progress with { Activity = activity };

    /// <summary>Returns when the samples show that the rig has obeyed, since its reply can overtake them.</summary>
    public async Task SendAsync(object command, Predicate<SampleRecord>? obeyed = null)
    {
        experiment.Stopping.ThrowIfCancellationRequested();
        CommandOutcome outcome = await link.SendAsync(command);
        if (!KeepsEverySample)
            link.SkipToNow();
        if (outcome.Delivery != DeliveryStatus.Replied)
            throw new FailureException($"The rig could not be commanded: {outcome.Error}");
        if (!outcome.Accepted)
            await FailWithCauseAsync(outcome);

        if (obeyed != null)
            await AwaitAsync(obeyed);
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
        Pace.Excuse(Environment.TickCount64 - asked);

        // Meanwhile the rig may have been switched off, and given other dimensions.
        link.SkipToNow();
        boot = link.Latest.Boot;
        Settings = link.Settings;
    }

    /// <summary>Returns when the rig has told of its new settings.</summary>
    public async Task ReconfigureAsync(object settings)
    {
        RigSettings before = link.Settings;
        await SendAsync(new { settings }, _ => link.Settings != before);
        Settings = link.Settings;
    }

    public async Task ArrangeAsync(Arrangement arrangement)
    {
        if (Settings.HandValves)
        {
            await StopPumpsAsync();
            await AskAsync(new HandWork(Settings).Arrange(arrangement));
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
        SampleRecord sample = await link.NextAsync(experiment.Stopping);
        if (sample.Boot != boot)
            throw new FailureException("The rig restarted.");
        if (sample.Faults?.Select(FaultDescription.For).FirstOrDefault(fault => fault.Stops) is { } cause)
            throw new FailureException($"{cause.Headline}. {cause.Advice}");
        if (checksMode && mode != null && sample.Mode != mode)
            throw new FailureException("Someone changed the rig's mode.");
        Pace.CountSecond();
        return Current = sample;
    }

    /// <exception cref="FailureException">The present step has taken 20 minutes.</exception>
    public void GiveUpAfterLong(string reason)
    {
        if (Pace.StepSeconds > LongestStepSeconds)
            throw new FailureException(reason);
    }

    // Only the first command names the mode, so that no later one can restart a rig that someone has stopped.
    private Dictionary<string, object> CommandFor(Mode wanted)
    {
        Dictionary<string, object> command = mode == wanted ? [] : new() { ["mode"] = wanted.Name() };
        mode = wanted;
        if (link.Lease is { } seconds)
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
        Settings.FlowMeters && Shows(sample, side, 1) && before[side.Flow()] == null;

    private static bool Shows(SampleRecord sample, Side side, double duty) =>
        sample[side.Pump()] is { } shown && Math.Abs(shown - duty) < DutyRounding;

    private async Task AwaitAsync(Predicate<SampleRecord> obeyed)
    {
        long replied = Environment.TickCount64;
        double patience = Pace.StepSeconds + (heldTarget == null ? LongestStepSeconds : LongestTargetSeconds);
        while (!obeyed(await ReadAsync(checksMode: Environment.TickCount64 - replied > ObeyMilliseconds)))
            if (Pace.StepSeconds > patience)
                throw new FailureException(
                    "The rig accepted a command, and then did otherwise. Is someone else driving it?"
                );
    }

    // If a fault has just stopped the rig, the next samples name it, which says more than the refusal does.
    private async Task FailWithCauseAsync(CommandOutcome refusal)
    {
        long refused = Environment.TickCount64;
        while (Environment.TickCount64 - refused < CauseMilliseconds)
            await ReadAsync(checksMode: false);
        throw new FailureException($"The rig refused: {refusal.Error}");
    }
}
