using HxController.Recording.Storage;

namespace HxController.Recording.Rigs;

/// <summary>What one arrival settles: an earlier sample that it vouches for, itself, and whether it belies one.</summary>
internal readonly record struct Judgement(Incoming? Earlier = null, Incoming? Itself = null, bool Belies = false);

/// <summary>
/// Keeps any one sample from moving a boot's clock or sequence. A sample whose seq and uptime do not follow from those
/// before it waits for the next, which either carries on from it or shows that it was garbled.
/// </summary>
internal sealed class Continuity
{
    // As shares: of a period, by which a step may be late; and of a span, by which the periods in it may be off.
    private const double Jitter = 0.75;
    private const double Unevenness = 0.02;

    // Seconds by which uptime may differ from the time between arrivals, or outrun it with a seq to match.
    private const double Delay = 2;
    private const double LongestLeap = 3600;

    // Samples. Fewer than this may merely have changed places on the way.
    private const int Reordering = 5;

    private readonly bool doubtsFirst;
    private bool isVouchedFor;
    private double period = 1;
    private Incoming? beforeLeap;
    private Incoming? held;
    private Incoming? lastLate;
    private Incoming? heldLate;

    /// <summary>For a new boot. One that may be another's garbled number waits for its second sample.</summary>
    public Continuity(bool doubtsFirst) => this.doubtsFirst = doubtsFirst;

    /// <summary>For a boot that is in the log.</summary>
    public Continuity(Incoming lastLogged)
    {
        Newest = lastLogged;
        isVouchedFor = true;
    }

    /// <summary>The live sample that is furthest on, of those that are believed.</summary>
    public Incoming? Newest { get; private set; }

    public Judgement Judge(Incoming next) => next.IsLive ? JudgeLive(next) : JudgeLate(next);

    /// <summary>Whether it is just the sample that this boot would send next.</summary>
    public bool Expects(Incoming next) =>
        Newest is { Sample.Seq: > Reordering } last && next.Sample.Seq == last.Sample.Seq + 1 && Fits(last, next);

    private static bool Precedes(Incoming first, Incoming second) =>
        first.Sample.Seq < second.Sample.Seq && first.Sample.Uptime <= second.Sample.Uptime;

    private static bool InOrder(Incoming one, Incoming? other) =>
        other == null || Precedes(one, other) || Precedes(other, one);

    private static bool IsRepeat(Incoming first, Incoming second) =>
        (first.Sample.Seq, first.Sample.Uptime) == (second.Sample.Seq, second.Sample.Uptime);

    private static bool KeepsPace(long steps, double seconds, double period) =>
        Math.Abs(seconds - steps * period) <= Jitter * period + Unevenness * Math.Abs(seconds);

    private bool Fits(Incoming known, Incoming next)
    {
        long steps = next.Sample.Seq - known.Sample.Seq;
        double seconds = next.Sample.Uptime - known.Sample.Uptime;
        double waited = next.IsLive ? (next.Arrival.Steady - known.Arrival.Steady) / 1000.0 : 0;
        bool keepsPace = KeepsPace(steps, seconds, period) || KeepsPace(steps, seconds, 1);
        bool keepsTime = Math.Abs(seconds - waited) <= Delay && (steps - Jitter) * Math.Min(period, 1) <= seconds;
        return steps switch
        {
            0 => true,
            1 => keepsPace || (seconds >= 0 && seconds <= waited + Delay),
            < 0 => keepsPace && (isVouchedFor || !next.IsLive || -seconds <= LongestLeap),
            _ => keepsTime || (keepsPace && seconds <= waited + LongestLeap),
        };
    }

    private Judgement JudgeLive(Incoming next)
    {
        if (held is { } waiting && VouchesFor(waiting, next))
            return new Judgement(Release(waiting, next), next);

        bool fits = Newest == null ? !doubtsFirst : Fits(Newest, next);
        if (fits && Newest != null && next.Sample.Seq <= Newest.Sample.Seq)
        {
            TakeBackLeap(next);
            return new Judgement(Itself: next);
        }

        bool belies = held != null && !IsRepeat(held, next);
        held = fits ? null : next;
        if (fits)
            Advance(next);
        return new Judgement(Itself: fits ? next : null, Belies: belies);
    }

    // Two that agree with each other outweigh the one before them.
    private bool VouchesFor(Incoming waiting, Incoming next) =>
        Precedes(waiting, next) && (Newest == null || Precedes(Newest, waiting) || Fits(waiting, next));

    private Incoming Release(Incoming waiting, Incoming next)
    {
        long? wrongFirst =
            !isVouchedFor && Fits(waiting, next) && !IsLeapFromNewest(waiting) ? Newest?.Sample.Seq : null;
        held = null;
        Newest = waiting;
        Advance(next);
        return waiting with { Disowns = wrongFirst };
    }

    private bool IsLeapFromNewest(Incoming next) =>
        Newest is { Sample: var last }
        && last.Seq < next.Sample.Seq
        && KeepsPace(next.Sample.Seq - last.Seq, next.Sample.Uptime - last.Uptime, period);

    private void Advance(Incoming next)
    {
        if (Newest is { } last)
        {
            long steps = next.Sample.Seq - last.Sample.Seq;
            double seconds = next.Sample.Uptime - last.Sample.Uptime;
            beforeLeap = steps > Reordering ? last : null;
            period = seconds > 0 ? seconds / steps : period;
            isVouchedFor = true;
        }

        Newest = next;
    }

    // The boot goes on from where it was, so the one sample far ahead was not its newest.
    private void TakeBackLeap(Incoming next)
    {
        bool wasLeap = !isVouchedFor || (beforeLeap != null && Precedes(beforeLeap, next));
        if (wasLeap && Newest!.Sample.Seq - next.Sample.Seq > Reordering)
            (Newest, beforeLeap) = (next, null);
    }

    // One that is missed is sent again, and a repeat vouches for it: noise does not strike twice alike.
    private Judgement JudgeLate(Incoming next)
    {
        Incoming? waiting = heldLate;
        bool fits = Newest == null || Fits(Newest, next) || (lastLate != null && Fits(lastLate, next));
        bool carriesOn =
            waiting != null && Precedes(waiting, next) && InOrder(waiting, Newest) && InOrder(waiting, lastLate);
        bool vouches = !fits && waiting != null && (carriesOn || IsRepeat(waiting, next));

        heldLate = fits || vouches ? null : next;
        if (heldLate != null)
            return new Judgement(Belies: waiting != null);
        lastLate = next;
        return new Judgement(vouches ? waiting : null, next, Belies: waiting != null && !vouches);
    }
}
