using HxController.Lab.Logs;
using HxController.Lab.Points;

namespace HxController.Lab.Tables;

/// <summary>Makes a point from each run, or from each steady stretch of a log.</summary>
internal sealed class PointMaker(RowReader table, Accuracy accuracy, Caveats caveats)
{
    // A flow is not used where more of its readings than this share are zero or negative.
    private const double MostNotPositive = 0.05;

    private static readonly Observed Missing = new(null, 0, 0);

    private readonly List<Measurement> rows = table.Measurements;

    // K. A log's probes may step more coarsely than their digits say.
    private double probeStep;

    public double Resolution(Field signal) =>
        Math.Max(table.Values.Resolution(signal), signal.IsFlow() ? 0 : probeStep);

    public List<Point> FromRuns() => [.. rows.Zip(table.Labels, (row, label) => FromRun(row, label.Name, label.Area))];

    public List<Point> FromLog(LogPace pace)
    {
        if (!pace.IsMarked)
            Glitches.Remove(rows, table.Report);
        probeStep = Glitches.ProbeStep(rows);
        var log = new SteadyStretches(rows, pace, Resolution);
        List<Stretch> found = log.Find();
        if (found.Count == 0)
            throw new BadInputException(
                "This was read as a log, and it never holds still for 30 s and ten rows. "
                    + "If each row is a run of its own, say --as runs."
            );
        if (found.Count > RowReader.MostRuns)
            throw new BadInputException($"The log has over {RowReader.MostRuns} steady stretches. Split it.");
        if (found.Exists(stretch => stretch.Cycles > 0))
            caveats.Note("An inlet cycles, as under an on/off thermostat, so whole cycles were averaged.");
        caveats.Note(
            $"This was read as a log with a row every {pace.Step:G3} s (--as runs says otherwise). "
                + $"{found.Sum(stretch => stretch.Count)} rows lie in steady stretches, each averaged alone."
        );
        return found.ConvertAll(stretch => FromStretch(log, stretch));
    }

    private Point FromRun(Measurement row, string name, double? area)
    {
        Summary Summarise(Field signal) => new(new Averaged(row[signal], 0, 1), row[signal] <= 0 ? 1 : 0);
        return NewPoint(name == "" ? $"line {row.Line}" : name, row, Summarise) with { Area = area };
    }

    private Point FromStretch(SteadyStretches log, Stretch stretch)
    {
        Measurement first = rows[stretch.From];
        string name = $"lines {first.Line}–{rows[stretch.To - 1].Line}";
        Point point = NewPoint(name, first, signal => log.Summarise(stretch, signal));
        return point with { Samples = stretch.Count, Area = table.Labels[0].Area };
    }

    private Point NewPoint(string name, Measurement first, Func<Field, Summary> summarise)
    {
        bool hasBadMeter = false;
        List<string> remarks = [];
        List<Observed> readings = [];
        foreach (Field signal in Signals.All)
        {
            Summary summary = summarise(signal);
            if (signal.IsFlow() && Unusable(summary) is { } reason)
            {
                remarks.Add($"The {signal.Stream().Name()} flow is {reason}.");
                hasBadMeter |= summary.NotPositive > MostNotPositive;
                readings.Add(Missing);
            }
            else
            {
                readings.Add(accuracy.Observe(signal, summary.Read, Resolution(signal)));
            }
        }

        var point = new Point(name, first.Course.Arrangement, [.. readings])
        {
            ShellPasses = first.Course.ShellPasses,
            IsArrangementAssumed = first.Course.IsAssumed,
            HotFluid = first.Fluids.Hot.IsPlainWater ? null : first.Fluids.Hot,
            ColdFluid = first.Fluids.Cold.IsPlainWater ? null : first.Fluids.Cold,
            InfersFlows = !hasBadMeter,
            Remarks = hasBadMeter ? remarks : [],
        };
        return EndSwapper.Mend(point, side => table.Values.Of(side).IsByMass);
    }

    private static string? Unusable(Summary flow)
    {
        if (flow.NotPositive <= MostNotPositive)
            return double.IsNaN(flow.Read.Mean) ? "missing" : null;
        string which = flow.Read.Samples > 1 ? $"{100 * flow.NotPositive:0} % of its readings are" : "it reads";
        return $"below its meter's range: {which} zero or negative, so it was not used";
    }
}
