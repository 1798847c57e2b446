using HxController.Recording.Rigs;

namespace HxController.Lab.Experiments;

/// <summary>
/// Keeps pumps from running for nobody. It renews the rig's lease while an experiment lasts, and stops an experiment
/// whose terminal has gone.
/// </summary>
internal sealed class LeaseRenewer(RigState rig, CommandSender commandSender, Experiment experiment, TimeProvider time)
{
    public const int LeaseSeconds = 30;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    // Counted in rounds, so that a monitor that has itself been held up blames nobody.
    private const int MaxIntervalsWithoutPoll = 6;

    /// <param name="isAttended">Whoever started it has promised to keep asking how it stands.</param>
    /// <param name="ended">Ends the vigil.</param>
    public async Task RunAsync(bool isAttended, CancellationToken ended)
    {
        for (int withoutPoll = 0; !ended.IsCancellationRequested; )
        {
            await Task.Delay(Interval, time, ended).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // At a prompt the pumps are off, and the terminal waits for its person.
            withoutPoll = experiment.WasPolled || experiment.Progress.Prompt != null ? 0 : withoutPoll + 1;
            experiment.WasPolled = false;
            if (isAttended && withoutPoll >= MaxIntervalsWithoutPoll)
                experiment.Stop();
            else if (rig.Clock.IsKnown && rig.Latest?.Mode != Mode.Off && !ended.IsCancellationRequested)
                await commandSender.RenewLeaseAsync(rig.Name, LeaseSeconds);
        }
    }
}
