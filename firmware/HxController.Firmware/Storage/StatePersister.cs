using System;

namespace HxController.Firmware;

/// <summary>Says when the run state should be saved, no more often than the flash can bear, and notes a failed write.</summary>
internal sealed class StatePersister(RunStateStore store)
{
    private const int TicksBetweenRetries = 30;
    private const int QuickRetries = 5;

    private readonly FlashWriteLimiter allowance = new();
    private int ticksUntilRetry;
    private int quickRetriesLeft = QuickRetries;

    public bool HasFailed { get; private set; }

    /// <summary>False for a while after the flash has refused a write.</summary>
    public bool MayWrite => ticksUntilRetry == 0;

    public void Advance(double seconds)
    {
        allowance.Advance(seconds);
        if (ticksUntilRetry > 0)
            ticksUntilRetry--;
    }

    public bool MakesRestartSafer(RunState state) => state.IsSaferThan(store.Stored);

    /// <summary>What makes a restart safer is due at once. Each such write undoes one that was rationed.</summary>
    public bool IsDue(RunState state)
    {
        if (state.IsSameAs(store.Stored))
            return false;
        if (MakesRestartSafer(state))
            return MayWrite || quickRetriesLeft > 0;
        quickRetriesLeft = QuickRetries;
        return MayWrite && !allowance.IsExhausted;
    }

    public void Save(RunState state)
    {
        bool isSafer = MakesRestartSafer(state);
        allowance.Spend();
        Write(() => store.Save(state));
        quickRetriesLeft = HasFailed && isSafer ? quickRetriesLeft - 1 : QuickRetries;
    }

    /// <summary>Runs a write to the flash, and notes whether it failed.</summary>
    public void Write(Action write)
    {
        HasFailed = TryCatch.RunUnlessOutOfMemory(write) != null;
        ticksUntilRetry = HasFailed ? TicksBetweenRetries : 0;
    }
}
