namespace HxController.Recording.Storage;

/// <summary>
/// When a message came, in milliseconds: by the PC's clock, which may be set, and by one that never is.
/// </summary>
internal readonly record struct Arrival(long Wall, long Steady)
{
    public static Arrival Now(TimeProvider time) =>
        new(time.GetUtcNow().ToUnixTimeMilliseconds(), (long)time.GetElapsedTime(0).TotalMilliseconds);
}

/// <summary>
/// Keeps a rig's time with the PC's. The network only ever delays, so the promptest arrival in a minute is the measure
/// of the error. Time never runs backwards: a clock that was set back is caught up with at half speed.
/// </summary>
internal sealed class DriftCorrector
{
    private const long WindowMilliseconds = 60_000;
    private const long ToleratedMilliseconds = 50;
    private const long SteppedMilliseconds = 2000;

    private long? windowStart;
    private long leastError = long.MaxValue;
    private long owed;

    public long Correct(long previous, long predicted, Arrival? arrival)
    {
        if (arrival is not { } at)
            return predicted;
        windowStart ??= at.Steady;
        leastError = Math.Min(leastError, at.Wall - predicted - owed);
        if (at.Steady - windowStart >= WindowMilliseconds)
        {
            if (Math.Abs(leastError) > ToleratedMilliseconds)
                owed += leastError;
            windowStart = at.Steady;
            leastError = long.MaxValue;
        }

        long paid = Payable(elapsed: predicted - previous);
        owed -= paid;
        return predicted + paid;
    }

    // A clock that was set is followed at once, or backwards at half speed. Mere drift is worked off at 0.2%.
    private long Payable(long elapsed) =>
        owed switch
        {
            > SteppedMilliseconds => owed,
            < -SteppedMilliseconds => Math.Max(owed, -elapsed / 2),
            _ => Math.Clamp(owed, -elapsed / 500, elapsed / 500),
        };
}
