using HxController.Control;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Saves the run state and what is learned, one file a tick at most, and notes a flash that refuses.</summary>
internal sealed class Keeper(RunStateStore runState, LearnedStore learned)
{
    private const int TicksBetweenRetries = 30;

    private int ticksUntilRetry;

    public bool HasFailed { get; private set; }

    /// <summary>Gives whether it wrote.</summary>
    public bool KeepState(Orders orders, bool valvesAreKnown, long latched)
    {
        if (ticksUntilRetry > 0)
            ticksUntilRetry--;
        if (runState.Holds(orders, valvesAreKnown, latched) || ticksUntilRetry > 0)
            return false;
        Note(Attempt.FailureOf(() => runState.Save(orders, valvesAreKnown, latched)) != null);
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
