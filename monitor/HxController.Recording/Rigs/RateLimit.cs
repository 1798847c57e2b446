namespace HxController.Recording.Rigs;

/// <summary>
/// So many in each second of a <see cref="TimeProvider"/>, which the framework's own limiters cannot follow.
/// </summary>
internal sealed class RateLimit(int perSecond, TimeProvider time)
{
    private long second;
    private int used;

    public bool Allows()
    {
        long now = time.GetTimestamp() / time.TimestampFrequency;
        if (Interlocked.Exchange(ref second, now) != now)
            used = 0;
        return Interlocked.Increment(ref used) <= perSecond;
    }
}
