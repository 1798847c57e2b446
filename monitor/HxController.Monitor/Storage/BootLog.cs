using HxController.Monitor.Samples;
using Microsoft.Data.Sqlite;

namespace HxController.Monitor.Storage;

/// <summary>Which samples of one boot are on disk, as unbroken spans of seq. It finds repeats, gives the ack, and dates late samples.</summary>
internal sealed class BootLog
{
    private readonly long history;
    private readonly int boot;
    private readonly List<Span> spans;
    private readonly HashSet<Span> changed = [];
    private readonly List<long> removed = [];
    private readonly DriftCorrector drift = new();
    private long oldestAtSender;

    public BootLog(SqliteConnection connection, long history, int boot)
    {
        this.history = history;
        this.boot = boot;
        spans =
        [
            .. connection.Query(
                "SELECT firstSeq, firstUptime, firstTime, lastSeq, lastUptime, lastTime FROM spans WHERE history = ?1 AND boot = ?2 ORDER BY firstSeq",
                row => new Span(new Mark(row.GetInt64(0), row.GetDouble(1), row.GetInt64(2)))
                {
                    Last = new Mark(row.GetInt64(3), row.GetDouble(4), row.GetInt64(5)),
                },
                history,
                boot
            ),
        ];
    }

    public bool IsEmpty => spans.Count == 0;

    /// <summary>Everything up to here is on disk, or the sender no longer has it. −1 where the first sample is still awaited.</summary>
    public long Ack =>
        IndexAfter(oldestAtSender) is > 0 and var index
            ? Math.Max(spans[index - 1].Last.Seq, oldestAtSender - 1)
            : oldestAtSender - 1;

    /// <summary>Dates the sample and records it. False where it is already stored.</summary>
    /// <param name="sample">Its time stands if it is the boot's first.</param>
    /// <param name="arrival">Given for a real rig's live sample, whose arrival says how its clock drifts.</param>
    public bool Add(SampleRecord sample, Arrival? arrival)
    {
        oldestAtSender = Math.Max(oldestAtSender, sample.Oldest);
        int index = IndexAfter(sample.Seq);
        Span? before = index > 0 ? spans[index - 1] : null,
            after = index < spans.Count ? spans[index] : null;
        if (before != null && sample.Seq <= before.Last.Seq)
            return false;

        if (before != null && after != null)
            sample.Time = Between(before.Last, after.First, sample.Uptime);
        else if (after != null)
            sample.Time = Math.Min(after.First.TimeAt(sample.Uptime), after.First.Time);
        else if (before != null)
            sample.Time = drift.Correct(
                before.Last.Time,
                Math.Max(before.Last.TimeAt(sample.Uptime), before.Last.Time),
                arrival
            );

        var mark = new Mark(sample.Seq, sample.Uptime, sample.Time);
        if (before == null || before.Last.Seq + 1 != sample.Seq)
            spans.Insert(index++, before = new Span(mark));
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

    public void Save(SqliteConnection connection)
    {
        foreach (long firstSeq in removed)
            connection.Execute(
                "DELETE FROM spans WHERE history = ?1 AND boot = ?2 AND firstSeq = ?3",
                history,
                boot,
                firstSeq
            );
        foreach (Span span in changed)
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

    private static long Between(Mark before, Mark after, double uptime) =>
        after.Uptime <= before.Uptime
            ? before.Time
            : before.Time
                + (long)
                    Math.Round(
                        (after.Time - before.Time)
                            * Math.Clamp((uptime - before.Uptime) / (after.Uptime - before.Uptime), 0, 1)
                    );

    private int IndexAfter(long seq)
    {
        int low = 0,
            high = spans.Count;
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

    private readonly record struct Mark(long Seq, double Uptime, long Time)
    {
        public long TimeAt(double uptime) => Time + (long)Math.Round(uptime * 1000) - (long)Math.Round(Uptime * 1000);
    }

    private sealed class Span(Mark first)
    {
        public Mark First { get; } = first;

        public Mark Last { get; set; } = first;
    }
}
