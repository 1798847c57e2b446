using HxController.Lab.Points;

namespace HxController.Lab.Logs;

/// <summary>One signal over some rows, and the share of its readings that are zero or negative.</summary>
internal readonly record struct Summary(Averaged Read, double NotPositive);

/// <summary>Finds where a log holds still. It works on means of five rows, against each signal's own noise.</summary>
internal sealed class SteadyStretches(List<Measurement> rows, LogPace pace, Func<Field, double> resolution)
{
    public const double ShortestSeconds = 30;

    private const int Block = 5;
    private const double StepsOfApproach = 3;

    // Seconds of missing rows that still leave one stretch. A clock that shows only minutes jumps by 60.
    private const double LongestGap = 60;

    // A stretch this short can lie within the band and still be part of a ramp, so its ends must lie closer.
    private const double RampSeconds = 300;
    private const double RampBand = 0.75;

    private readonly Trace trace = new(rows, resolution);

    public List<Stretch> Find() => [.. Unbroken().SelectMany(SteadyIn)];

    public Summary Summarise(Stretch stretch, Field signal)
    {
        double mean = trace.Mean(stretch, signal);
        double squares = 0;
        double notPositive = 0;
        for (int at = stretch.From; at < stretch.To; at++)
        {
            double error = trace[at, signal] - mean;
            squares += error * error;
            if (trace[at, signal] <= 0)
                notPositive++;
        }

        double scatter = Math.Sqrt(squares / (stretch.Count - 1));
        return new Summary(new Averaged(mean, scatter, stretch.Count), notPositive / stretch.Count);
    }

    private IEnumerable<Stretch> SteadyIn(Stretch part)
    {
        List<Stretch> cycling = pace.IsMarked ? [] : new Cycles(trace, pace.Step).In(part);
        // The top of a slow cycle holds still for a while, and is no state of its own.
        bool IsOfCycle(Stretch level) =>
            cycling.Exists(run => level.To > run.From - Period(run) && level.From < run.To + Period(run));
        static int Period(Stretch run) => run.Count / run.Cycles;
        bool IsSteady(Stretch level) =>
            level.Count >= 2 * Block && level.Count * pace.Step >= pace.ShortestSeconds && !IsDrifting(level);
        List<Stretch> found =
        [
            .. Levels(part)
                .Where(level => IsSteady(level) && !IsOfCycle(level))
                .Concat(cycling)
                .OrderBy(stretch => stretch.From),
        ];
        return found.Where((stretch, at) => at + 1 == found.Count || !IsApproachTo(stretch, found[at + 1]));
    }

    // Through a coarse probe, the end of a warm-up looks like a level of its own, a step or two short of the last.
    private bool IsApproachTo(Stretch level, Stretch next)
    {
        bool IsFar(Field signal) =>
            Math.Abs(trace.Mean(level, signal) - trace.Mean(next, signal))
            > (
                signal.IsFlow()
                    ? trace.Band(signal, trace.Mean(next, signal), level.Count)
                    : StepsOfApproach * trace.Step(signal)
            );
        return level.Count < next.Count && !Signals.All.Any(IsFar);
    }

    private IEnumerable<Stretch> Unbroken()
    {
        int start = 0;
        for (int at = 1; at <= rows.Count; at++)
        {
            if (at < rows.Count && Continues(rows[at - 1], rows[at]))
                continue;
            yield return new Stretch(start, at);
            start = at;
        }
    }

    private bool Continues(Measurement before, Measurement now)
    {
        bool skipsTime = before.SecondsTo(now) > Math.Max(5 * pace.Step + 1, LongestGap);
        bool hasSameMeters =
            double.IsNaN(now[Field.HotFlow]) == double.IsNaN(before[Field.HotFlow])
            && double.IsNaN(now[Field.ColdFlow]) == double.IsNaN(before[Field.ColdFlow]);
        bool hasSameSetup =
            now.Course == before.Course
            && now.Fluids.Hot.Name == before.Fluids.Hot.Name
            && now.Fluids.Cold.Name == before.Fluids.Cold.Name;
        return now.Part == before.Part && hasSameSetup && !skipsTime && hasSameMeters;
    }

    private IEnumerable<Stretch> Levels(Stretch part)
    {
        int from = part.From;
        while (from + 2 * Block <= part.To)
        {
            int to = HoldsUntil(from, part.To);

            // The blocks next to a change may hold its beginning or its end.
            yield return new Stretch(from == part.From ? from : from + Block, to == part.To ? to : to - Block);
            from = to;
        }
    }

    private int HoldsUntil(int from, int end)
    {
        double[] sums = Array.ConvertAll(Signals.All, signal => Block * trace.Mean(new(from, from + Block), signal));
        for (int at = from + Block; at < end; at += Block)
        {
            var block = new Stretch(at, Math.Min(at + Block, end));
            foreach (Field signal in Signals.All)
            {
                double level = sums[(int)signal] / (at - from);
                double mean = trace.Mean(block, signal);
                if (Math.Abs(mean - level) > Math.Max(trace.Band(signal, level, block.Count), trace.Step(signal)))
                    return at;
                sums[(int)signal] += mean * block.Count;
            }
        }

        return end;
    }

    private bool IsDrifting(Stretch stretch)
    {
        int third = stretch.Count / 3;
        bool Drifts(Field signal)
        {
            double early = trace.Mean(stretch with { To = stretch.From + third }, signal);
            double late = trace.Mean(stretch with { From = stretch.To - third }, signal);
            return Math.Abs(late - early)
                > Math.Max(RampBand * trace.Band(signal, trace.Mean(stretch, signal), third), trace.Step(signal));
        }

        return stretch.Count * pace.Step < RampSeconds && Signals.All.Any(Drifts);
    }
}
