using HxController.Tables.Layout;
using HxController.Tables.Logs;
using HxController.Tables.Parsing;
using HxController.Tables.Points;

namespace HxController.Tables.Import;

/// <summary>Builds a point from each run of a table, or from each steady period of a log.</summary>
internal sealed class SteadyPointBuilder(
    TableRowReader table,
    InstrumentAccuracy accuracy,
    ImportNotes notes,
    ImportOptionNames names
)
{
    // A flow is not used if more than this fraction of its readings are zero or negative.
    private const double MaxNonPositiveShare = 0.05;

    private static readonly MeasuredValue Missing = new(null, 0, 0);

    private readonly List<MeasurementRow> rows = table.Measurements;

    // K. A probe's resolution may be coarser than the digits in the log.
    private double probeResolution;

    public double Resolution(Field signal) =>
        Math.Max(table.Values.Resolution(signal), signal.IsFlow() ? 0 : probeResolution);

    public List<SteadyPoint> FromRuns() =>
        [.. rows.Zip(table.Labels, (row, label) => FromRun(row, label.Name, label.Area))];

    public List<SteadyPoint> FromLog(LogSampling sampling)
    {
        if (!sampling.HasSteadyColumn)
            SensorGlitchFilter.Remove(rows, table.Report);
        probeResolution = SensorGlitchFilter.ProbeResolution(rows);
        var log = new SteadyStateDetector(rows, sampling, Resolution);
        List<RowRange> found = log.Find();
        if (found.Count == 0)
            throw new BadInputException(
                "The file was read as a log, but it is never steady for 30 s and ten rows. "
                    + $"If each row is a separate run, use {names.Of("as", "runs")}."
            );
        if (found.Count > TableRowReader.MaxRuns)
            throw new BadInputException(
                $"The log has over {TableRowReader.MaxRuns} steady periods. Split it into smaller files."
            );
        if (found.Exists(range => range.Cycles > 0))
            notes.AddAssumption(
                "An inlet temperature cycles, as it does under an on/off thermostat, so whole cycles "
                    + "were averaged."
            );
        notes.AddAssumption(
            $"The file was read as a log with a row every {sampling.Interval:G3} s. "
                + $"{found.Sum(range => range.Count)} rows are in steady periods, and each period was "
                + $"averaged. If each row is a separate run, use {names.Of("as", "runs")}."
        );
        return found.ConvertAll(range => FromRange(log, range));
    }

    private SteadyPoint FromRun(MeasurementRow row, string name, double? area)
    {
        SignalSummary Summarise(Field signal) => new(new SampleStatistics(row[signal], 0, 1), row[signal] <= 0 ? 1 : 0);
        return NewPoint(name == "" ? $"line {row.Line}" : name, row, Summarise) with { Area = area };
    }

    private SteadyPoint FromRange(SteadyStateDetector log, RowRange range)
    {
        MeasurementRow first = rows[range.From];
        string name = $"lines {first.Line}–{rows[range.To - 1].Line}";
        SteadyPoint point = NewPoint(name, first, signal => log.Summarise(range, signal));
        return point with { Samples = range.Count, Area = table.Labels[0].Area };
    }

    private SteadyPoint NewPoint(string name, MeasurementRow first, Func<Field, SignalSummary> summarise)
    {
        bool hasBadMeter = false;
        List<string> remarks = [];
        List<MeasuredValue> readings = [];
        foreach (Field signal in MeasuredSignals.All)
        {
            SignalSummary summary = summarise(signal);
            if (signal.IsFlow() && WhyUnusable(summary) is { } reason)
            {
                remarks.Add($"The {signal.Stream().Name()} flow is {reason}.");
                hasBadMeter |= summary.NonPositiveShare > MaxNonPositiveShare;
                readings.Add(Missing);
            }
            else
            {
                readings.Add(accuracy.WithUncertainty(signal, summary.Statistics, Resolution(signal)));
            }
        }

        var point = new SteadyPoint(name, first.Arrangement.Arrangement, [.. readings])
        {
            ShellPasses = first.Arrangement.ShellPasses,
            IsArrangementAssumed = first.Arrangement.IsAssumed,
            HotFluid = first.Fluids.Hot.IsPlainWater ? null : first.Fluids.Hot,
            ColdFluid = first.Fluids.Cold.IsPlainWater ? null : first.Fluids.Cold,
            InfersFlows = !hasBadMeter,
            Remarks = hasBadMeter ? remarks : [],
        };
        return SwappedProbeCorrector.Correct(point, side => table.Values.Of(side).IsByMass);
    }

    private static string? WhyUnusable(SignalSummary flow)
    {
        if (flow.NonPositiveShare <= MaxNonPositiveShare)
            return double.IsNaN(flow.Statistics.Mean) ? "missing" : null;
        string which =
            flow.Statistics.Samples > 1 ? $"{100 * flow.NonPositiveShare:0} % of its readings are" : "it reads";
        return $"below its meter's range: {which} zero or negative, so it was not used";
    }
}
