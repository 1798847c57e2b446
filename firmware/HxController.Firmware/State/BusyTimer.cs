namespace HxController.Firmware;

/// <summary>How long a thread has been inside its present step.</summary>
internal sealed class BusyTimer
{
    // One field holds both facts, so that another thread cannot see half of a change.
    private const long Idle = -1;

    private long since = Idle;

    public void Begin(long now) => since = now;

    public void End() => since = Idle;

    public long BusyFor(long now)
    {
        long began = since;
        return began == Idle ? 0 : now - began;
    }
}
