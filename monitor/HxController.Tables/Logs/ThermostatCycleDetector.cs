using HxController.Tables.Points;

namespace HxController.Tables.Logs;

/// <summary>Finds where a log repeats itself under an on/off thermostat, so that whole cycles can be averaged.</summary>
internal sealed class ThermostatCycleDetector(LogSignalStatistics signals, double step)
{
    // A larger or slower swing is a change of set point.
    private const double MaxSwing = 6;
    private const double MaxPeriodSeconds = 900;

    // The means of two cycles may differ by this fraction of the swing, since their ends are not found exactly.
    private const double SwingShare = 0.1;
    private const int MinCycles = 2;
    private const int MinRows = 5;

    public List<RowRange> Find(RowRange part) =>
        Find(part, Field.HotIn) is [_, ..] hot ? hot : Find(part, Field.ColdIn);

    private List<RowRange> Find(RowRange part, Field inlet)
    {
        List<int> peaks = Peaks(part, inlet);
        List<RowRange> found = [];
        RowRange? run = null;
        foreach (RowRange cycle in peaks.Zip(peaks.Skip(1), (from, to) => new RowRange(from, to, Cycles: 1)))
        {
            double swing = SwingOf(cycle, inlet);
            bool isCycle = cycle.Count >= MinRows && cycle.Count * step <= MaxPeriodSeconds && swing <= MaxSwing;
            if (isCycle && run is { } sofar && Repeats(sofar, cycle, swing))
            {
                run = new RowRange(sofar.From, cycle.To, sofar.Cycles + 1);
                continue;
            }
            Keep(run);
            run = isCycle ? cycle : null;
        }
        Keep(run);
        return found;

        void Keep(RowRange? ended)
        {
            if (ended is { Cycles: >= MinCycles } whole)
                found.Add(whole);
        }
    }

    // A peak counts once the signal has risen to it, and fallen from it, by more than its noise can.
    private List<int> Peaks(RowRange part, Field signal)
    {
        // The tolerance allows for a flickering digit several times over, but a coarse probe's cycle may be only two
        // steps.
        double threshold = Math.Max(
            1.5 * signals.Resolution(signal),
            2 * signals.Tolerance(signal, 0, averaged: 2) - 2.5 * signals.Resolution(signal)
        );
        List<int> peaks = [];
        int extreme = part.From;
        bool isRising = false;
        for (int at = part.From; at < part.To; at++)
        {
            double beyond = (signals[at, signal] - signals[extreme, signal]) * (isRising ? 1 : -1);
            if (beyond < -threshold)
            {
                if (isRising)
                    peaks.Add(extreme);
                isRising = !isRising;
            }
            if (beyond > 0 || beyond < -threshold)
                extreme = at;
        }
        return peaks;
    }

    private double SwingOf(RowRange cycle, Field signal)
    {
        double[] values = [.. Enumerable.Range(cycle.From, cycle.Count).Select(at => signals[at, signal])];
        return values.Max() - values.Min();
    }

    private bool Repeats(RowRange sofar, RowRange cycle, double swing)
    {
        RowRange first = sofar with { To = sofar.From + sofar.Count / sofar.Cycles };
        bool Differs(Field signal)
        {
            double level = signals.Mean(first, signal);
            double tolerance =
                signals.Tolerance(signal, level, cycle.Count) + (signal.IsFlow() ? 0 : SwingShare * swing);
            return Math.Abs(signals.Mean(cycle, signal) - level) > tolerance;
        }
        return !MeasuredSignals.All.Any(Differs);
    }
}
