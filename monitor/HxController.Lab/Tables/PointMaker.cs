using HxController.Lab.Points;

namespace HxController.Lab.Tables;

/// <summary>The last stage: a point from each run, or from each steady stretch of a log.</summary>
internal sealed class PointMaker(RowReader table, Accuracy accuracy)
{
    // A flow is not used where more of its readings than this share are zero or negative.
    private const double MostNotPositive = 0.05;

    private static readonly Observed Missing = new(null, 0, 0);

    private readonly List<Measurement> rows = table.Measurements;

    public List<Point> FromRuns() => [.. rows.Zip(table.Labels, (row, label) => FromRun(row, label.Name, label.Area))];

    /// <param name="step">The usual seconds between rows.</param>
    /// <param name="isMarked">
    /// Whether the rig itself said which rows were steady, having already waited its 30 s.
    /// </param>
    /// <param name="assumptions">Gets a note of how it was read.</param>
    public List<Point> FromLog(double step, bool isMarked, List<string> assumptions)
    {
        var log = new SteadyStretches(rows, step, table.Values.Resolution);
        List<Stretch> found = [.. log.Find(isMarked ? 0 : SteadyStretches.ShortestSeconds)];
        if (found.Count == 0)
            throw new BadInputException(
                "This was read as a log, and it never holds still for 30 s and ten rows. "
                    + "If each row is a run of its own, say --as runs."
            );
        if (found.Count > RowReader.MostRuns)
            throw new BadInputException($"The log has over {RowReader.MostRuns} steady stretches. Split it.");
        assumptions.Add(
            $"This was read as a log with a row every {step:G3} s (--as runs says otherwise). "
                + $"{found.Sum(stretch => stretch.Count)} rows lie in steady stretches, each averaged alone."
        );
        return found.ConvertAll(stretch => FromStretch(log, stretch));
    }

    private Point FromRun(Measurement row, string name, double? area)
    {
        Summary Summarise(Field signal) => new(new Averaged(row[signal], 0, 1), row[signal] <= 0 ? 1 : 0);
        return NewPoint(name == "" ? $"line {row.Line}" : name, row.Arrangement, Summarise) with { Area = area };
    }

    private Point FromStretch(SteadyStretches log, Stretch stretch)
    {
        Measurement first = rows[stretch.From];
        string name = $"lines {first.Line}–{rows[stretch.To - 1].Line}";
        Point point = NewPoint(name, first.Arrangement, signal => log.Summarise(stretch, signal));
        return point with { Samples = stretch.Count, Area = table.Labels[0].Area };
    }

    private Point NewPoint(string name, Arrangement arrangement, Func<Field, Summary> summarise)
    {
        List<string> remarks = [];
        List<Observed> readings = [];
        foreach (Field signal in Signals.All)
        {
            Summary summary = summarise(signal);
            if (signal.IsFlow() && Unusable(summary) is { } reason)
            {
                remarks.Add($"The {signal.Stream().Name()} flow is {reason}.");
                readings.Add(Missing);
            }
            else
            {
                readings.Add(accuracy.Observe(signal, summary.Read, table.Values.Resolution(signal)));
            }
        }

        return new Point(name, arrangement, [.. readings]) { Remarks = remarks };
    }

    private static string? Unusable(Summary flow)
    {
        if (flow.NotPositive <= MostNotPositive)
            return double.IsNaN(flow.Read.Mean) ? "missing" : null;
        string which = flow.Read.Samples > 1 ? $"{100 * flow.NotPositive:0} % of its readings are" : "it reads";
        return $"below its meter's range: {which} zero or negative, so it was not used";
    }
}
