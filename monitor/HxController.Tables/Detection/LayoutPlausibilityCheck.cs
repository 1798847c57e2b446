using HxController.Tables.Formats;
using HxController.Tables.Layout;
using HxController.Tables.Logs;
using HxController.Tables.Parsing;
using MathNet.Numerics.Statistics;

namespace HxController.Tables.Detection;

/// <summary>
/// Reads a table's first rows with a candidate layout, and checks that the result is physically plausible.
/// </summary>
internal sealed class LayoutPlausibilityCheck
{
    // L/min. A unit is guessed only if it gives bench-scale flows. A decimal mark is guessed over a wider range.
    private const double MinBenchFlow = 0.1;
    private const double MaxBenchFlow = 30;
    private const double MinFlow = 0.05;
    private const double MaxFlow = 500;

    // W/(m²·K), from viscous oil to a good plate exchanger.
    private const double MinU = 30;
    private const double MaxU = 15_000;

    private readonly List<double> flows;

    public LayoutPlausibilityCheck(TableLayout layout, double? area)
    {
        var reader = new RowValuesReader(layout);
        List<MeasurementRow> rows = [];
        foreach (BufferedRow kept in layout.Structure.Body)
        {
            TableRow row = kept.AsRow();
            area ??= reader.AreaIn(row);
            MeasurementRow measurement = default;
            if (reader.Read(row, ref measurement) == null)
                rows.Add(measurement);
        }
        // A flow of another fluid counts as the water flow with the same capacity rate.
        double AsWater(Side side) =>
            rows.Select(row => row.CapacityRate(side) / Water.CapacityRate(1, 20, 20)).Where(flow => flow > 0).Median();
        flows = [.. Enum.GetValues<Side>().Select(AsWater).Where(double.IsFinite)];
        Imbalance = rows.Select(ImbalanceOf).Where(double.IsFinite).Median();
        U = rows.Select(row => UaOf(row) / area ?? double.NaN).Where(double.IsFinite).Median();
    }

    /// <summary>The median of |Q hot − Q cold| over their mean. NaN unless both flows are known.</summary>
    public double Imbalance { get; }

    /// <summary>NaN without an area.</summary>
    public double U { get; }

    public bool HasBenchFlows => flows.TrueForAll(flow => flow is >= MinBenchFlow and <= MaxBenchFlow);

    public bool HasPlausibleFlows => flows.TrueForAll(flow => flow is >= MinFlow and <= MaxFlow);

    public bool HasPlausibleU => U is not (< MinU or > MaxU);

    private static double ImbalanceOf(MeasurementRow row) =>
        Math.Abs(row.HeatRate(Side.Hot) - row.HeatRate(Side.Cold))
        / (row.HeatRate(Side.Hot) + row.HeatRate(Side.Cold))
        * 2;

    private static double UaOf(MeasurementRow row)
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
