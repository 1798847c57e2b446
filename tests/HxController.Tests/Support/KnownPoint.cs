using HxController.Lab.Analysis;
using HxController.Lab.Comparisons;
using HxController.Tables.Points;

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
    public static double[] Errors(Random random) => [.. MeasuredSignals.All.Select(_ => 2 * random.NextDouble() - 1)];

    public static PerformanceComparison Compare(params SteadyPoint[] points) =>
        ArrangementComparer.Compare([.. points.Select(point => new PointAnalysis(point, HeatRateBasis.Mean))])!;

    public SteadyPoint Exact() => Measured(new double[MeasuredSignals.Count], resolution: 0, new Random(0));

    public SteadyPoint Measured(double[] errors, double resolution, Random random)
    {
        MeasuredValue Read(Field signal, double truth, double error)
        {
            double digit = signal.IsFlow() ? 0 : resolution;
            double value = signal.IsFlow()
                ? truth * (1 + 0.03 * error)
                : truth + 0.5 * error + digit * (random.NextDouble() - 0.5);
            return new InstrumentAccuracy().WithUncertainty(
                signal,
                new SampleStatistics(value, 0, 1),
                digit,
                NamesInstruments ? signal.Name() : null
            );
        }

        return new SteadyPoint(
            "",
            Arrangement,
            [.. MeasuredSignals.All.Zip(Truth(), errors).Select(each => Read(each.First, each.Second, each.Third))]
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
