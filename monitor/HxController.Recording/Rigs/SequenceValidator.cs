using HxController.Recording.Storage;

namespace HxController.Recording.Rigs;

/// <summary>
/// What a check decides: a held sample that is now confirmed, the new one if accepted, and any rejection.
/// </summary>
internal readonly record struct SequenceCheckResult(
    IncomingSample? ConfirmedEarlier = null,
    IncomingSample? Accepted = null,
    bool RejectsEarlier = false
);

/// <summary>
/// Keeps any one sample from moving a boot's clock or sequence. A sample whose seq and uptime do not follow from those
/// before it waits for the next, which either carries on from it or shows that it was garbled.
/// </summary>
internal sealed class SequenceValidator
{
    // As shares: of a period, by which a step may be late; and of a span, by which the periods in it may be off.
    private const double Jitter = 0.75;
    private const double PeriodTolerance = 0.02;

    // Seconds by which uptime may differ from the time between arrivals, or outrun it with a seq to match.
    private const double MaxDelay = 2;
    private const double MaxJump = 3600;

    // Samples. Fewer than this may merely have changed places on the way.
    private const int Reordering = 5;

    private readonly bool holdsFirstSample;
    private bool isConfirmed;
    private double period = 1;
    private IncomingSample? beforeJump;
    private IncomingSample? held;
    private IncomingSample? lastLate;
    private IncomingSample? heldLate;

    /// <summary>For a new boot. One that may be another's garbled number waits for its second sample.</summary>
    public SequenceValidator(bool holdsFirstSample) => this.holdsFirstSample = holdsFirstSample;

    /// <summary>For a boot that is in the log.</summary>
    public SequenceValidator(IncomingSample lastLogged)
    {
        Newest = lastLogged;
        isConfirmed = true;
    }

    /// <summary>The live sample that is furthest on, of those that are accepted.</summary>
    public IncomingSample? Newest { get; private set; }

    public SequenceCheckResult Check(IncomingSample next) => next.IsLive ? CheckLive(next) : CheckLate(next);

    /// <summary>Whether it is just the sample that this boot would send next.</summary>
    public bool Expects(IncomingSample next) =>
        Newest is { Sample.Seq: > Reordering } last && next.Sample.Seq == last.Sample.Seq + 1 && Fits(last, next);

    private static bool Precedes(IncomingSample first, IncomingSample second) =>
        first.Sample.Seq < second.Sample.Seq && first.Sample.Uptime <= second.Sample.Uptime;

    private static bool InOrder(IncomingSample one, IncomingSample? other) =>
        other == null || Precedes(one, other) || Precedes(other, one);

    private static bool IsRepeat(IncomingSample first, IncomingSample second) =>
        (first.Sample.Seq, first.Sample.Uptime) == (second.Sample.Seq, second.Sample.Uptime);

    private static bool MatchesPeriod(long steps, double seconds, double period) =>
        Math.Abs(seconds - steps * period) <= Jitter * period + PeriodTolerance * Math.Abs(seconds);

    private bool Fits(IncomingSample known, IncomingSample next)
    {
        long steps = next.Sample.Seq - known.Sample.Seq;
        double seconds = next.Sample.Uptime - known.Sample.Uptime;
        double waited = next.IsLive ? (next.Arrival.Monotonic - known.Arrival.Monotonic) / 1000.0 : 0;
        bool matchesPeriod = MatchesPeriod(steps, seconds, period) || MatchesPeriod(steps, seconds, 1);
        bool matchesArrival =
            Math.Abs(seconds - waited) <= MaxDelay && (steps - Jitter) * Math.Min(period, 1) <= seconds;
        return steps switch
        {
            0 => true,
            1 => matchesPeriod || (seconds >= 0 && seconds <= waited + MaxDelay),
            < 0 => matchesPeriod && (isConfirmed || !next.IsLive || -seconds <= MaxJump),
            _ => matchesArrival || (matchesPeriod && seconds <= waited + MaxJump),
        };
    }

    private SequenceCheckResult CheckLive(IncomingSample next)
    {
        if (held is { } waiting && IsConfirmedBy(waiting, next))
            return new SequenceCheckResult(Release(waiting, next), next);

        bool fits = Newest == null ? !holdsFirstSample : Fits(Newest, next);
        if (fits && Newest != null && next.Sample.Seq <= Newest.Sample.Seq)
        {
            UndoJump(next);
            return new SequenceCheckResult(Accepted: next);
        }

        bool rejectsHeld = held != null && !IsRepeat(held, next);
        held = fits ? null : next;
        if (fits)
            Advance(next);
        return new SequenceCheckResult(Accepted: fits ? next : null, RejectsEarlier: rejectsHeld);
    }

    // Two that agree with each other outweigh the one before them.
    private bool IsConfirmedBy(IncomingSample waiting, IncomingSample next) =>
        Precedes(waiting, next) && (Newest == null || Precedes(Newest, waiting) || Fits(waiting, next));

    private IncomingSample Release(IncomingSample waiting, IncomingSample next)
    {
        long? wrongFirst =
            !isConfirmed && Fits(waiting, next) && !IsJumpFromNewest(waiting) ? Newest?.Sample.Seq : null;
        held = null;
        Newest = waiting;
        Advance(next);
        return waiting with { InvalidFirstSeq = wrongFirst };
    }

    private bool IsJumpFromNewest(IncomingSample next) =>
        Newest is { Sample: var last }
        && last.Seq < next.Sample.Seq
        && MatchesPeriod(next.Sample.Seq - last.Seq, next.Sample.Uptime - last.Uptime, period);

    private void Advance(IncomingSample next)
    {
        if (Newest is { } last)
        {
            long steps = next.Sample.Seq - last.Sample.Seq;
            double seconds = next.Sample.Uptime - last.Sample.Uptime;
            beforeJump = steps > Reordering ? last : null;
            period = seconds > 0 ? seconds / steps : period;
            isConfirmed = true;
        }

        Newest = next;
    }

    // The boot goes on from where it was, so the one sample far ahead was not its newest.
    private void UndoJump(IncomingSample next)
    {
        bool wasJump = !isConfirmed || (beforeJump != null && Precedes(beforeJump, next));
        if (wasJump && Newest!.Sample.Seq - next.Sample.Seq > Reordering)
            (Newest, beforeJump) = (next, null);
    }

    // One that is missed is sent again, and a repeat confirms it: noise does not cause the same error twice.
    private SequenceCheckResult CheckLate(IncomingSample next)
    {
        IncomingSample? waiting = heldLate;
        bool fits = Newest == null || Fits(Newest, next) || (lastLate != null && Fits(lastLate, next));
        bool carriesOn =
            waiting != null && Precedes(waiting, next) && InOrder(waiting, Newest) && InOrder(waiting, lastLate);
        bool confirms = !fits && waiting != null && (carriesOn || IsRepeat(waiting, next));

        heldLate = fits || confirms ? null : next;
        if (heldLate != null)
            return new SequenceCheckResult(RejectsEarlier: waiting != null);
        lastLate = next;
        return new SequenceCheckResult(confirms ? waiting : null, next, RejectsEarlier: waiting != null && !confirms);
    }
}
