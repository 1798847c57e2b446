using HxController.Lab.Points;

namespace HxController.Lab.Logs;

/// <summary>Finds where a log repeats itself under an on/off thermostat, so that whole cycles can be averaged.</summary>
internal sealed class Cycles(Trace trace, double step)
{
    // Beyond these, it is someone changing the set point.
    private const double WidestSwing = 6;
    private const double LongestSeconds = 900;

    // Cycles' means may differ by this share of the swing, since no two are cut quite alike.
    private const double SwingShare = 0.1;
    private const int FewestCycles = 2;
    private const int FewestRows = 5;

    public List<Stretch> In(Stretch part) => In(part, Field.HotIn) is [_, ..] hot ? hot : In(part, Field.ColdIn);

    private List<Stretch> In(Stretch part, Field inlet)
    {
        List<int> peaks = Peaks(part, inlet);
        List<Stretch> found = [];
        Stretch? run = null;
        foreach (Stretch cycle in peaks.Zip(peaks.Skip(1), (from, to) => new Stretch(from, to, Cycles: 1)))
        {
            double swing = SwingOf(cycle, inlet);
            bool isCycle = cycle.Count >= FewestRows && cycle.Count * step <= LongestSeconds && swing <= WidestSwing;
            if (isCycle && run is { } sofar && Repeats(sofar, cycle, swing))
            {
                run = new Stretch(sofar.From, cycle.To, sofar.Cycles + 1);
                continue;
            }
            Keep(run);
            run = isCycle ? cycle : null;
        }
        Keep(run);
        return found;

        void Keep(Stretch? ended)
        {
            if (ended is { Cycles: >= FewestCycles } whole)
                found.Add(whole);
        }
    }

    // A peak counts once the signal has risen to it, and fallen from it, by more than its noise can.
    private List<int> Peaks(Stretch part, Field signal)
    {
        // The band allows for a flickering digit several times over, and a coarse probe's cycle may be only two steps.
        double turn = Math.Max(
            1.5 * trace.Step(signal),
            2 * trace.Band(signal, 0, averaged: 2) - 2.5 * trace.Step(signal)
        );
        List<int> peaks = [];
        int extreme = part.From;
        bool isRising = false;
        for (int at = part.From; at < part.To; at++)
        {
            double beyond = (trace[at, signal] - trace[extreme, signal]) * (isRising ? 1 : -1);
            if (beyond < -turn)
            {
                if (isRising)
                    peaks.Add(extreme);
                isRising = !isRising;
            }
            if (beyond > 0 || beyond < -turn)
                extreme = at;
        }
        return peaks;
    }

    private double SwingOf(Stretch cycle, Field signal)
    {
        double[] values = [.. Enumerable.Range(cycle.From, cycle.Count).Select(at => trace[at, signal])];
        return values.Max() - values.Min();
    }

    private bool Repeats(Stretch sofar, Stretch cycle, double swing)
    {
        Stretch first = sofar with { To = sofar.From + sofar.Count / sofar.Cycles };
        bool Differs(Field signal)
        {
            double level = trace.Mean(first, signal);
            double room = trace.Band(signal, level, cycle.Count) + (signal.IsFlow() ? 0 : SwingShare * swing);
            return Math.Abs(trace.Mean(cycle, signal) - level) > room;
        }
        return !Signals.All.Any(Differs);
    }
}
