using HxController.Recording.Samples;

namespace HxController.Recording.Rigs;

/// <summary>Follows a rig's wall clock by its least delayed samples, so that a command can be given a deadline on it.</summary>
internal sealed class RigClock(TimeProvider time)
{
    // The share by which the rig's clock may run slow against this computer's.
    private const double Drift = 0.001;

    private Anchor? anchor;

    /// <summary>False for firmware that would refuse a deadline or a lease.</summary>
    public bool IsKnown => anchor != null;

    public void Note(SampleRecord live)
    {
        bool isBehind = anchor is { } known && known.Boot == live.Boot && live.Clock < Read(known);
        if (!isBehind)
            anchor = live.Clock is { } clock ? new Anchor(live.Boot, clock, time.GetTimestamp()) : null;
    }

    /// <summary>As <c>notAfter</c> takes it, or null where the clock is not known.</summary>
    public long[]? DeadlineIn(TimeSpan span) =>
        anchor is { } known ? [known.Boot, Read(known) + (long)span.TotalMilliseconds] : null;

    private long Read(Anchor from) => from.Clock + (long)((1 - Drift) * time.GetElapsedTime(from.At).TotalMilliseconds);

    private sealed record Anchor(int Boot, long Clock, long At);
}
