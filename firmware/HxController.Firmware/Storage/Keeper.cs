using HxController.Control;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Saves the run state and what is learned, no more often than the flash can bear, and notes a refusal.</summary>
internal sealed class Keeper(RunStateStore runState, LearnedStore learned)
{
    private const int TicksBetweenRetries = 30;
    private const int QuickRetries = 5;

    private readonly WriteAllowance allowance = new();
    private int ticksUntilRetry;
    private int quickRetriesLeft = QuickRetries;

    public bool HasFailed { get; private set; }

    /// <summary>
    /// Gives whether it wrote. What makes a restart safer is written at once, and each such write undoes one that was
    /// rationed.
    /// </summary>
    public bool KeepState(RunState state, double seconds)
    {
        allowance.Pass(seconds);
        if (ticksUntilRetry > 0)
            ticksUntilRetry--;
        if (state.IsSameAs(runState.Stored))
            return false;

        bool isUrgent = state.IsSaferThan(runState.Stored);
        if (!isUrgent)
            quickRetriesLeft = QuickRetries;
        bool isDue = isUrgent
            ? ticksUntilRetry == 0 || quickRetriesLeft > 0
            : ticksUntilRetry == 0 && !allowance.IsSpent;
        if (!isDue)
            return false;

        allowance.Spend();
        Note(Attempt.FailureOf(() => runState.Save(state)) != null);
        quickRetriesLeft = HasFailed && isUrgent ? quickRetriesLeft - 1 : QuickRetries;
        return true;
    }

    public void KeepLearned(RigSettings settings, Observer observer, FoulingGauge gauge)
    {
        if (learned.IsDue && ticksUntilRetry == 0)
            SaveLearned(settings, observer, gauge);
    }

    private void SaveLearned(RigSettings settings, Observer observer, FoulingGauge gauge) =>
        Note(Attempt.FailureOf(() => learned.Save(settings, observer, gauge)) != null);

    private void Note(bool failed)
    {
        HasFailed = failed;
        ticksUntilRetry = failed ? TicksBetweenRetries : 0;
    }
}
