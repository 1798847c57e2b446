namespace HxController.Recording.Storage;

/// <summary>
/// When a message came, in milliseconds: by the PC's clock, which may be set, and by one that never is.
/// </summary>
internal readonly record struct ArrivalTime(long Wall, long Monotonic)
{
    public static ArrivalTime Now(TimeProvider time) =>
        new(time.GetUtcNow().ToUnixTimeMilliseconds(), (long)time.GetElapsedTime(0).TotalMilliseconds);
}

/// <summary>
/// Aligns a rig's time with the PC's. The network only ever delays, so the fastest arrival in a minute is the measure
/// of the error. Time never runs backwards: a clock that was set back is caught up with at half speed.
/// </summary>
internal sealed class ClockDriftCorrector
{
    private const long WindowMilliseconds = 60_000;
    private const long ToleratedMilliseconds = 50;
    private const long SteppedMilliseconds = 2000;

    private long? windowStart;
    private long leastError = long.MaxValue;
    private long pendingCorrection;

    public long Correct(long previous, long predicted, ArrivalTime? arrival)
    {
        if (arrival is not { } at)
            return predicted;
        windowStart ??= at.Monotonic;
        leastError = Math.Min(leastError, at.Wall - predicted - pendingCorrection);
        if (at.Monotonic - windowStart >= WindowMilliseconds)
        {
            if (Math.Abs(leastError) > ToleratedMilliseconds)
                pendingCorrection += leastError;
            windowStart = at.Monotonic;
            leastError = long.MaxValue;
        }

        long applied = AllowedCorrection(elapsed: predicted - previous);
        pendingCorrection -= applied;
        return predicted + applied;
    }

    // A clock that was set is followed at once, or backwards at half speed. Drift is corrected at 0.2%.
    private long AllowedCorrection(long elapsed) =>
        pendingCorrection switch
        {
            > SteppedMilliseconds => pendingCorrection,
            < -SteppedMilliseconds => Math.Max(pendingCorrection, -elapsed / 2),
            _ => Math.Clamp(pendingCorrection, -elapsed / 500, elapsed / 500),
        };
}
