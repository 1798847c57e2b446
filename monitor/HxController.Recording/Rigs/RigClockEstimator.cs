using HxController.Recording.Samples;

namespace HxController.Recording.Rigs;

/// <summary>
/// Follows a rig's wall clock by its least delayed samples, so that a command can be given a deadline on it.
/// </summary>
internal sealed class RigClockEstimator(TimeProvider time)
{
    // The share by which the rig's clock may run slow against this computer's.
    private const double Drift = 0.001;

    // Milliseconds. A clock that is further ahead than this is accepted only when the next sample agrees.
    private const long LargestStep = 2000;

    private ClockReference? anchor;
    private bool isFromOneSample;
    private bool wasFarAhead;

    /// <summary>False for firmware that would refuse a deadline or a lease.</summary>
    public bool IsKnown => anchor != null;

    public void Update(SampleRecord live)
    {
        if (anchor?.Boot != live.Boot)
            anchor = null;
        if (live.Clock is not { } clock)
            return;

        long lead = anchor == null ? 0 : clock - Read(anchor);
        bool isFarAhead = lead > LargestStep;
        bool isAccepted = isFarAhead ? wasFarAhead : lead >= 0 || isFromOneSample;
        wasFarAhead = isFarAhead && !isAccepted;
        isFromOneSample = anchor == null;
        if (isAccepted)
            anchor = new ClockReference(live.Boot, clock, time.GetTimestamp());
    }

    /// <summary>As <c>notAfter</c> takes it, or null where the clock is not known.</summary>
    public long[]? DeadlineIn(TimeSpan span) =>
        anchor is { } known ? [known.Boot, Read(known) + (long)span.TotalMilliseconds] : null;

    private long Read(ClockReference from) =>
        from.Clock + (long)((1 - Drift) * time.GetElapsedTime(from.At).TotalMilliseconds);

    private sealed record ClockReference(int Boot, long Clock, long At);
}
