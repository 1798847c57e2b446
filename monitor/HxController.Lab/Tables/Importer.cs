using HxController.Lab.Points;
using HxController.Lab.Runs;

namespace HxController.Lab.Tables;

/// <summary>
/// Turns anyone's table of measurements into a run, stage by stage. Whatever had to be assumed is written into it.
/// </summary>
internal static class Importer
{
    public static RunData Import(Stream stream, string name, ReadingOptions options, Action<double> progress)
    {
        try
        {
            return RunStages(stream, name, options, progress);
        }
        catch (CsvHelper.CsvHelperException)
        {
            throw new BadInputException("A cell is over 1 MB long; a quotation mark has probably been left open.");
        }
    }

    private static RunData RunStages(Stream stream, string name, ReadingOptions options, Action<double> progress)
    {
        List<string> assumptions = [];
        Rows rows = TableFile.Open(stream, options.Sheet, assumptions);
        var layout = TableLayout.Of(rows, options, assumptions);

        var table = new RowReader(layout, options);
        table.Read(rows, () => progress((double)stream.Position / stream.Length));
        RequireRows(table, layout);
        assumptions.AddRange(AboutArrangement(table, layout, options));

        var maker = new PointMaker(table, options.Accuracy);
        List<Point> points = LogDetector.StepOf(table.Measurements, layout, options.Kind, assumptions) is { } step
            ? maker.FromLog(step, layout.Has(ColumnRole.Steady), assumptions)
            : maker.FromRuns();
        return new RunData(RunKind.Analysis, name, table.IsSimulated, points)
        {
            Basis = options.Basis,
            Assumptions =
            [
                .. assumptions,
                "Both streams were taken to be water.",
                AboutInstruments(table, options.Accuracy),
            ],
            Problems = [.. table.Problems],
        };
    }

    private static void RequireRows(RowReader table, TableLayout layout)
    {
        if (table.Measurements.Count > 0)
            return;
        if (layout.Has(ColumnRole.Steady) && !table.Problems.Any())
            throw new BadInputException("No row of this log is marked steady.");
        throw new BadInputException($"No row could be read. {string.Join(' ', table.Problems.Take(3))}");
    }

    private static IEnumerable<string> AboutArrangement(RowReader table, TableLayout layout, ReadingOptions options)
    {
        if (table.Arrangements.AssumedCounterflow)
            yield return "The file does not give the arrangement, so counterflow was assumed; "
                + "--arrangement says otherwise.";
        else if (options.Arrangement != null && layout.Has(ColumnRole.Arrangement))
            yield return "Rows that name their own arrangement kept it.";
    }

    private static string AboutInstruments(RowReader table, Accuracy accuracy) =>
        $"Probes were taken to be good to ±{accuracy.Probe:0.##} K and meters to ±{100 * accuracy.Meter:0.#} % "
        + $"(--probe-accuracy, --flow-accuracy), read to {table.Values.Resolution(Field.HotIn):G2} K. "
        + "No error is taken to cancel between runs.";
}
