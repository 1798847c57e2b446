using HxController.Control;
using HxController.Simulation.Scenarios;
using HxController.Simulation.Trials;
using MathNet.Numerics.Statistics;

namespace HxController.Simulation.Benchmark;

/// <summary>
/// Finds the fixed PID gains with the lowest geometric mean of IAE: a grid over two decades of gain, and then a
/// pattern search from each of its two best points, down to steps of 4%.
/// </summary>
internal sealed class GainSearch(IReadOnlyList<Scenario> scenarios, CancellationToken stop)
{
    private static readonly double[] Gains = [0.01, 0.03, 0.09, 0.27, 0.8];
    private static readonly double[] IntegralTimes = [6, 18, 54];
    private static readonly double[] DerivativeTimes = [0.5, 4];

    private readonly System.Collections.Concurrent.ConcurrentDictionary<GridPoint, ControlScore[]> scores = new();
    private Func<ControlScore, double> figure = score => score.Iae;

    /// <summary>The gains that are best by one figure. A second search reuses the first one's trials.</summary>
    public PidGains Find(Func<ControlScore, double> by, Action<double> progress)
    {
        figure = by;
        List<GridPoint> grid =
        [
            .. from kp in Gains
            from ti in IntegralTimes
            from td in DerivativeTimes
            select new GridPoint(Step(kp), Step(ti), Step(td)),
        ];
        Evaluate(grid);
        List<GridPoint> ends = [];
        foreach (GridPoint start in scores.Keys.OrderBy(Cost).Take(2).ToList())
        {
            GridPoint best = start;
            for (int stride = 16; stride >= 1; stride /= 2)
            {
                progress(0.2 + 0.4 * ends.Count + 0.08 * (4 - Math.Log2(stride)));
                for (GridPoint? last = null; best != last; best = BestAround(best, stride))
                    last = best;
            }

            ends.Add(best);
        }

        return ends.MinBy(Cost).ToGains();
    }

    private double Cost(GridPoint point) => scores[point].Select(figure).GeometricMean();

    private static int Step(double value) => (int)Math.Round(Math.Log(value) / GridPoint.LogStep);

    private GridPoint BestAround(GridPoint centre, int stride)
    {
        // The last direction changes kp and leaves ki, along which the valley often runs.
        (int, int, int)[] directions = [(1, 0, 0), (0, 1, 0), (0, 0, 2), (1, 1, 0)];
        List<GridPoint> around =
        [
            centre,
            .. from way in directions from sign in new[] { stride, -stride } select centre.Moved(way, sign),
        ];
        Evaluate(around);
        GridPoint best = around.MinBy(Cost);
        return Cost(best) < 0.999 * Cost(centre) ? best : centre;
    }

    private void Evaluate(List<GridPoint> points) =>
        Parallel.ForEach(
            points.Where(point => !scores.ContainsKey(point)),
            new ParallelOptions { CancellationToken = stop, MaxDegreeOfParallelism = Environment.ProcessorCount },
            point =>
                scores[point] = [.. scenarios.Select(scenario => new ScenarioTrial(scenario, point.ToGains()).Run())]
        );

    /// <summary>kp, the integral time and the derivative time, each as a whole number of 4% steps.</summary>
    private readonly record struct GridPoint(int Gain, int Integral, int Derivative)
    {
        public const double LogStep = 0.04;

        public GridPoint Moved((int Gain, int Integral, int Derivative) way, int steps) =>
            new(Gain + way.Gain * steps, Integral + way.Integral * steps, Derivative + way.Derivative * steps);

        // Within what the firmware's settings allow.
        public PidGains ToGains() =>
            new(
                Math.Min(Math.Exp(Gain * LogStep), 10),
                Math.Min(Math.Exp((Gain - Integral) * LogStep), 10),
                Math.Min(Math.Exp((Gain + Derivative) * LogStep), 100)
            );
    }
}
