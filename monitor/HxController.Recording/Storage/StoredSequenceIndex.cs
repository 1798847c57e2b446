using HxController.Recording.Samples;
using Microsoft.Data.Sqlite;

namespace HxController.Recording.Storage;

/// <summary>
/// Which samples of one boot are on disk, as unbroken spans of seq. It finds repeats, gives the ack, and dates late
/// samples.
/// </summary>
internal sealed class StoredSequenceIndex
{
    private readonly long history;
    private readonly int boot;
    private readonly List<SequenceRange> spans;
    private readonly HashSet<SequenceRange> changed = [];
    private readonly List<long> removed = [];
    private readonly ClockDriftCorrector drift = new();
    private long oldestAtSender;

    public StoredSequenceIndex(SqliteConnection connection, long history, int boot)
    {
        this.history = history;
        this.boot = boot;
        const string Query = """
            SELECT firstSeq, firstUptime, firstTime, lastSeq, lastUptime, lastTime
            FROM spans WHERE history = ?1 AND boot = ?2 ORDER BY firstSeq
            """;
        static SampleTimestamp MarkAt(SqliteDataReader row, int column) =>
            new(row.GetInt64(column), row.GetDouble(column + 1), row.GetInt64(column + 2));
        spans =
        [
            .. connection.Query(
                Query,
                row => new SequenceRange(MarkAt(row, 0)) { Last = MarkAt(row, 3) },
                history,
                boot
            ),
        ];
    }

    public bool IsEmpty => spans.Count == 0;

    /// <summary>
    /// Everything up to here is on disk, or the sender no longer has it. −1 where the first sample is still awaited.
    /// </summary>
    public long Ack =>
        IndexAfter(oldestAtSender) is > 0 and var index
            ? Math.Max(spans[index - 1].Last.Seq, oldestAtSender - 1)
            : oldestAtSender - 1;

    /// <summary>Dates the sample and records it. False where it is already stored.</summary>
    /// <param name="sample">Its time stands if it is the boot's first.</param>
    /// <param name="arrival">Given for a real rig's live sample, whose arrival says how its clock drifts.</param>
    public bool Add(SampleRecord sample, ArrivalTime? arrival)
    {
        if (sample.Oldest <= sample.Seq + 1)
            oldestAtSender = Math.Max(oldestAtSender, sample.Oldest);
        int index = IndexAfter(sample.Seq);
        SequenceRange? before = index > 0 ? spans[index - 1] : null;
        SequenceRange? after = index < spans.Count ? spans[index] : null;
        if (before != null && sample.Seq <= before.Last.Seq)
            return false;

        sample.Time = TimeOf(sample, before, after, arrival);
        var mark = new SampleTimestamp(sample.Seq, sample.Uptime, sample.Time);
        if (before == null || before.Last.Seq + 1 != sample.Seq)
            spans.Insert(index++, before = new SequenceRange(mark));
        before.Last = mark;
        if (after != null && after.First.Seq == sample.Seq + 1)
        {
            before.Last = after.Last;
            spans.RemoveAt(index);
            changed.Remove(after);
            removed.Add(after.First.Seq);
        }

        changed.Add(before);
        return true;
    }

    /// <summary>An isolated sample stays stored, but no longer reserves its seq or dates other samples.</summary>
    public void RemoveFromIndex(long seq)
    {
        if (spans.Find(span => span.First.Seq == seq && span.Last.Seq == seq) is not { } lone)
            return;
        spans.Remove(lone);
        changed.Remove(lone);
        removed.Add(seq);
        oldestAtSender = 0;
    }

    public void Save(SqliteConnection connection)
    {
        foreach (long firstSeq in removed)
            connection.Execute(
                "DELETE FROM spans WHERE history = ?1 AND boot = ?2 AND firstSeq = ?3",
                history,
                boot,
                firstSeq
            );
        foreach (SequenceRange span in changed)
        {
            connection.Execute(
                "REPLACE INTO spans VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)",
                history,
                boot,
                span.First.Seq,
                span.Last.Seq,
                span.First.Uptime,
                span.Last.Uptime,
                span.First.Time,
                span.Last.Time
            );
        }

        removed.Clear();
        changed.Clear();
    }

    private static long Between(SampleTimestamp before, SampleTimestamp after, double uptime)
    {
        if (after.Uptime <= before.Uptime)
            return before.Time;
        double share = Math.Clamp((uptime - before.Uptime) / (after.Uptime - before.Uptime), 0, 1);
        return before.Time + (long)Math.Round((after.Time - before.Time) * share);
    }

    // From the stored samples on either side, and never out of order with them.
    private long TimeOf(SampleRecord sample, SequenceRange? before, SequenceRange? after, ArrivalTime? arrival) =>
        (before?.Last, after?.First) switch
        {
            ({ } earlier, { } later) => Between(earlier, later, sample.Uptime),
            (null, { } later) => Math.Min(later.TimeAt(sample.Uptime), later.Time),
            ({ } earlier, null) => drift.Correct(
                earlier.Time,
                Math.Max(earlier.TimeAt(sample.Uptime), earlier.Time),
                arrival
            ),
            _ => sample.Time,
        };

    private int IndexAfter(long seq)
    {
        int low = 0;
        int high = spans.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (spans[middle].First.Seq <= seq)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    /// <summary>A stored sample, which ties an uptime in seconds to a time in milliseconds.</summary>
    private readonly record struct SampleTimestamp(long Seq, double Uptime, long Time)
    {
        public long TimeAt(double uptime) => Time + (long)Math.Round(uptime * 1000) - (long)Math.Round(Uptime * 1000);
    }

    /// <summary>A run of stored samples with none missing.</summary>
    private sealed class SequenceRange(SampleTimestamp first)
    {
        public SampleTimestamp First { get; } = first;

        public SampleTimestamp Last { get; set; } = first;
    }
}
