using HxController.Tables.Points;

namespace HxController.Tables.Logs;

/// <summary>
/// One signal's statistics over some rows, and the fraction of its readings that are zero or negative.
/// </summary>
internal readonly record struct SignalSummary(SampleStatistics Statistics, double NonPositiveShare);

/// <summary>Finds a log's steady periods. It compares means of five rows with each signal's own noise.</summary>
internal sealed class SteadyStateDetector(
    List<MeasurementRow> rows,
    LogSampling sampling,
    Func<Field, double> resolution
)
{
    public const double MinSeconds = 30;

    private const int BlockRows = 5;
    private const double ApproachSteps = 3;

    // A gap of this many seconds does not split a period. A clock that shows only minutes jumps by 60.
    private const double MaxGapSeconds = 60;

    // A period this short can be within tolerance and still be part of a ramp, so its ends must agree more closely.
    private const double RampSeconds = 300;
    private const double RampBand = 0.75;

    private readonly LogSignalStatistics signals = new(rows, resolution);

    public List<RowRange> Find() => [.. ContinuousRanges().SelectMany(SteadyIn)];

    public SignalSummary Summarise(RowRange range, Field signal)
    {
        double mean = signals.Mean(range, signal);
        double squares = 0;
        double notPositive = 0;
        for (int at = range.From; at < range.To; at++)
        {
            double error = signals[at, signal] - mean;
            squares += error * error;
            if (signals[at, signal] <= 0)
                notPositive++;
        }

        double scatter = Math.Sqrt(squares / (range.Count - 1));
        return new SignalSummary(new SampleStatistics(mean, scatter, range.Count), notPositive / range.Count);
    }

    private IEnumerable<RowRange> SteadyIn(RowRange part)
    {
        List<RowRange> cycling = sampling.HasSteadyColumn
            ? []
            : new ThermostatCycleDetector(signals, sampling.Interval).Find(part);
        // The top of a slow cycle is flat for a while, but is not a steady state.
        bool IsPartOfCycle(RowRange level) =>
            cycling.Exists(run => level.To > run.From - Period(run) && level.From < run.To + Period(run));
        static int Period(RowRange run) => run.Count / run.Cycles;
        bool IsSteady(RowRange level) =>
            level.Count >= 2 * BlockRows
            && level.Count * sampling.Interval >= sampling.MinSteadySeconds
            && !IsDrifting(level);
        List<RowRange> found =
        [
            .. ConstantRanges(part)
                .Where(level => IsSteady(level) && !IsPartOfCycle(level))
                .Concat(cycling)
                .OrderBy(range => range.From),
        ];
        return found.Where((range, at) => at + 1 == found.Count || !IsApproachTo(range, found[at + 1]));
    }

    // With a coarse probe, the end of a warm-up looks like a steady period, a step or two from the final value.
    private bool IsApproachTo(RowRange level, RowRange next)
    {
        bool IsFar(Field signal) =>
            Math.Abs(signals.Mean(level, signal) - signals.Mean(next, signal))
            > (
                signal.IsFlow()
                    ? signals.Tolerance(signal, signals.Mean(next, signal), level.Count)
                    : ApproachSteps * signals.Resolution(signal)
            );
        return level.Count < next.Count && !MeasuredSignals.All.Any(IsFar);
    }

    private IEnumerable<RowRange> ContinuousRanges()
    {
        int start = 0;
        for (int at = 1; at <= rows.Count; at++)
        {
            if (at < rows.Count && Continues(rows[at - 1], rows[at]))
                continue;
            yield return new RowRange(start, at);
            start = at;
        }
    }

    private bool Continues(MeasurementRow before, MeasurementRow now)
    {
        bool skipsTime = before.SecondsTo(now) > Math.Max(5 * sampling.Interval + 1, MaxGapSeconds);
        bool hasSameMeters =
            double.IsNaN(now[Field.HotFlow]) == double.IsNaN(before[Field.HotFlow])
            && double.IsNaN(now[Field.ColdFlow]) == double.IsNaN(before[Field.ColdFlow]);
        bool hasSameSetup =
            now.Arrangement == before.Arrangement
            && now.Fluids.Hot.Name == before.Fluids.Hot.Name
            && now.Fluids.Cold.Name == before.Fluids.Cold.Name;
        return now.Segment == before.Segment && hasSameSetup && !skipsTime && hasSameMeters;
    }

    private IEnumerable<RowRange> ConstantRanges(RowRange part)
    {
        int from = part.From;
        while (from + 2 * BlockRows <= part.To)
        {
            int to = ConstantUntil(from, part.To);

            // The blocks next to a change may hold its beginning or its end.
            yield return new RowRange(from == part.From ? from : from + BlockRows, to == part.To ? to : to - BlockRows);
            from = to;
        }
    }

    private int ConstantUntil(int from, int end)
    {
        double[] sums = Array.ConvertAll(MeasuredSignals.All, signal =>
            BlockRows * signals.Mean(new(from, from + BlockRows), signal)
        );
        for (int at = from + BlockRows; at < end; at += BlockRows)
        {
            var block = new RowRange(at, Math.Min(at + BlockRows, end));
            foreach (Field signal in MeasuredSignals.All)
            {
                double level = sums[(int)signal] / (at - from);
                double mean = signals.Mean(block, signal);
                if (
                    Math.Abs(mean - level)
                    > Math.Max(signals.Tolerance(signal, level, block.Count), signals.Resolution(signal))
                )
                    return at;
                sums[(int)signal] += mean * block.Count;
            }
        }

        return end;
    }

    private bool IsDrifting(RowRange range)
    {
        int third = range.Count / 3;
        bool Drifts(Field signal)
        {
            double early = signals.Mean(range with { To = range.From + third }, signal);
            double late = signals.Mean(range with { From = range.To - third }, signal);
            return Math.Abs(late - early)
                > Math.Max(
                    RampBand * signals.Tolerance(signal, signals.Mean(range, signal), third),
                    signals.Resolution(signal)
                );
        }

        return range.Count * sampling.Interval < RampSeconds && MeasuredSignals.All.Any(Drifts);
    }
}
