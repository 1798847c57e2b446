using HxController.Recording.Rigs;

namespace HxController.Lab.Experiments;

/// <summary>
/// Renews the rig's lease while an experiment runs, and stops an attended experiment whose client no longer polls it.
/// </summary>
internal sealed class LeaseRenewer(RigState rig, CommandSender commandSender, Experiment experiment, TimeProvider time)
{
    public const int LeaseSeconds = 30;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    // Counted in intervals and not in time, so that a pause of the monitor itself does not stop an experiment.
    private const int MaxIntervalsWithoutPoll = 6;

    /// <param name="isAttended">Whoever started it has promised to keep asking how it stands.</param>
    /// <param name="ended">Ends the vigil.</param>
    public async Task RunAsync(bool isAttended, CancellationToken ended)
    {
        for (int withoutPoll = 0; !ended.IsCancellationRequested; )
        {
            await Task.Delay(Interval, time, ended).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // At a prompt the pumps are off, and the client waits for the user without polling.
            withoutPoll = experiment.WasPolled || experiment.Progress.Prompt != null ? 0 : withoutPoll + 1;
            experiment.WasPolled = false;
            if (isAttended && withoutPoll >= MaxIntervalsWithoutPoll)
                experiment.Stop();
            else if (rig.Clock.IsKnown && rig.Latest?.Mode != Mode.Off && !ended.IsCancellationRequested)
                await commandSender.RenewLeaseAsync(rig.Name, LeaseSeconds);
        }
    }
}
