using HxController.Recording.Rigs;

namespace HxController.Lab.Experiments;

/// <summary>
/// Keeps pumps from running for nobody. It renews the rig's lease while an experiment lasts, and stops an experiment
/// whose terminal has gone.
/// </summary>
internal sealed class Vigil(RigState rig, CommandSender commandSender, Experiment experiment, TimeProvider time)
{
    public const int LeaseSeconds = 30;

    private static readonly TimeSpan Round = TimeSpan.FromSeconds(5);

    // Counted in rounds, so that a monitor that has itself been held up blames nobody.
    private const int RoundsUnfollowed = 6;

    /// <param name="isAttended">Whoever started it has promised to keep asking how it stands.</param>
    /// <param name="ended">Ends the vigil.</param>
    public async Task KeepAsync(bool isAttended, CancellationToken ended)
    {
        for (int unfollowed = 0; !ended.IsCancellationRequested; )
        {
            await Task.Delay(Round, time, ended).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // At a prompt the pumps are off, and the terminal waits for its person.
            unfollowed = experiment.WasFollowed || experiment.Progress.Prompt != null ? 0 : unfollowed + 1;
            experiment.WasFollowed = false;
            if (isAttended && unfollowed >= RoundsUnfollowed)
                experiment.Stop();
            else if (rig.Clock.IsKnown && rig.Latest?.Mode != Mode.Off && !ended.IsCancellationRequested)
                await commandSender.RenewLeaseAsync(rig.Name, LeaseSeconds);
        }
    }
}
