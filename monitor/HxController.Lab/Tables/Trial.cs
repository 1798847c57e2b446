using HxController.Lab.Formats;
using HxController.Lab.Logs;
using MathNet.Numerics.Statistics;

namespace HxController.Lab.Tables;

/// <summary>One way of reading a table's first rows, held against physics.</summary>
internal sealed class Trial
{
    // L/min. A unit is taken unasked only within a bench's flows, and a decimal mark within a wider range.
    private const double LeastOnBench = 0.1;
    private const double MostOnBench = 30;
    private const double Least = 0.05;
    private const double Most = 500;

    // W/(m²·K), from viscous oil to a good plate exchanger.
    private const double LeastU = 30;
    private const double MostU = 15_000;

    private readonly List<double> flows;

    public Trial(TableLayout layout, double? area)
    {
        var reader = new SignalReader(layout);
        List<Measurement> rows = [];
        foreach (KeptRow kept in layout.Outline.Body)
        {
            Row row = kept.AsRow();
            area ??= reader.AreaIn(row);
            Measurement measurement = default;
            if (reader.Read(row, ref measurement) == null)
                rows.Add(measurement);
        }
        // A gas's flow counts as the water that would carry as much heat.
        double AsWater(Side side) =>
            rows.Select(row => row.CapacityRate(side) / Water.CapacityRate(1, 20, 20)).Where(flow => flow > 0).Median();
        flows = [.. Enum.GetValues<Side>().Select(AsWater).Where(double.IsFinite)];
        Imbalance = rows.Select(ImbalanceOf).Where(double.IsFinite).Median();
        U = rows.Select(row => UaOf(row) / area ?? double.NaN).Where(double.IsFinite).Median();
    }

    /// <summary>The usual size of the two heat rates' difference, over their mean. NaN without both flows.</summary>
    public double Imbalance { get; }

    /// <summary>NaN without an area.</summary>
    public double U { get; }

    public bool IsLikeBench => flows.TrueForAll(flow => flow is >= LeastOnBench and <= MostOnBench);

    public bool HasCredibleFlows => flows.TrueForAll(flow => flow is >= Least and <= Most);

    public bool HasCredibleU => U is not (< LeastU or > MostU);

    private static double ImbalanceOf(Measurement row) =>
        Math.Abs(row.HeatRate(Side.Hot) - row.HeatRate(Side.Cold))
        / (row.HeatRate(Side.Hot) + row.HeatRate(Side.Cold))
        * 2;

    private static double UaOf(Measurement row)
    {
        double heatRate = double.MaxNumber(row.HeatRate(Side.Hot), row.HeatRate(Side.Cold));
        return heatRate
            / Lmtd.FromTemperatures(
                    Arrangement.Counter,
                    row[Field.HotIn],
                    row[Field.HotOut],
                    row[Field.ColdIn],
                    row[Field.ColdOut]
                )
                .Or(double.NaN);
    }
}
