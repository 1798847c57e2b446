using HxController.Lab.Points;
using HxController.Lab.Tables;
using HxController.Lab.Verdicts;

namespace HxController.Tests.Support;

/// <summary>
/// An exchanger of known UA between inlets of 55 and 20 °C, and what imperfect instruments would read on it.
/// </summary>
internal sealed record KnownPoint(
    Arrangement Arrangement,
    double HotFlow,
    double ColdFlow,
    double Ua,
    bool NamesInstruments = false
)
{
    /// <summary>For each signal, a share of its instrument's accuracy, from −1 to 1.</summary>
    public static double[] Errors(Random random) => [.. Signals.All.Select(_ => 2 * random.NextDouble() - 1)];

    public static Comparison Compare(params Point[] points) =>
        ArrangementJudge.Compare([.. points.Select(point => new Findings(point, HeatRateBasis.Mean))])!;

    public Point Exact() => Measured(new double[Signals.Count], resolution: 0, new Random(0));

    public Point Measured(double[] errors, double resolution, Random random)
    {
        Observed Read(Field signal, double truth, double error)
        {
            double digit = signal.IsFlow() ? 0 : resolution;
            double value = signal.IsFlow()
                ? truth * (1 + 0.03 * error)
                : truth + 0.5 * error + digit * (random.NextDouble() - 0.5);
            return new Accuracy().Observe(
                signal,
                new Averaged(value, 0, 1),
                digit,
                NamesInstruments ? signal.Name() : null
            );
        }

        return new Point(
            "",
            Arrangement,
            [.. Signals.All.Zip(Truth(), errors).Select(each => Read(each.First, each.Second, each.Third))]
        );
    }

    private double[] Truth()
    {
        double hot = Water.CapacityRate(HotFlow, 55, 45);
        double cold = Water.CapacityRate(ColdFlow, 20, 40);
        double least = Math.Min(hot, cold);
        double heat = 35 * least * Effectiveness.FromNtu(Arrangement, Ua / least, least / Math.Max(hot, cold));
        return [55, 55 - heat / hot, 20, 20 + heat / cold, HotFlow, ColdFlow];
    }
}
