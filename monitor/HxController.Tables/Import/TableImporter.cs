using HxController.Design;
using HxController.Tables.Detection;
using HxController.Tables.Formats;
using HxController.Tables.Layout;
using HxController.Tables.Parsing;
using HxController.Tables.Points;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Import;

/// <summary>
/// Reads a table of measurements into steady points, and notes every assumption. After an error, the properties hold
/// what was found so far.
/// </summary>
internal sealed class TableImporter(Stream stream, string name, ImportOptions options)
{
    private readonly ImportNotes notes = new();
    private TableLayoutDetector? detector;

    public List<string> Sheets { get; private set; } = [];

    public TableStructure? Structure => detector?.Structure;

    public Dictionary<ColumnRole, int> Columns => detector?.Columns ?? [];

    public Dictionary<ColumnRole, Unit> Units => detector?.Units ?? [];

    public ImportedTable Import(Action<double> progress)
    {
        try
        {
            List<TableSheet> sheets = TableFileReader.Open(stream, notes.Assumptions);
            Sheets = sheets.ConvertAll(sheet => sheet.Name);
            var selector = new SheetSelector(sheets, options);
            SelectedTable table = selector.Select(notes);
            detector = new TableLayoutDetector(table.Structure, options, notes);
            TableLayout layout = detector.Detect();
            IEnumerable<string> hints = selector
                .NotesOnOtherSheets(table)
                .Append(Path.GetFileNameWithoutExtension(name));
            return Read(
                table.Rows,
                layout,
                new FlowArrangementReader(layout, options.Arrangement, table.Sheet, hints),
                progress
            );
        }
        catch (CsvHelper.CsvHelperException)
        {
            throw DelimitedTextReader.CellTooLong();
        }
    }

    private static void RequireRows(TableRowReader reader, TableLayout layout)
    {
        if (reader.Measurements.Count > 0)
            return;
        if (layout.Has(ColumnRole.Steady) && !reader.Problems.Any())
            throw new BadInputException("No row of this log is marked steady.");
        throw new BadInputException($"No row could be read. {string.Join(' ', reader.Problems.Take(3))}");
    }

    private ImportedTable Read(
        TableRowSource rows,
        TableLayout layout,
        FlowArrangementReader arrangements,
        Action<double> progress
    )
    {
        var reader = new TableRowReader(layout, arrangements, options.Area);
        double ShareRead()
        {
            double share = (double)stream.Position / stream.Length;
            progress(share);
            return share;
        }
        reader.Read(rows, ShareRead);
        RequireRows(reader, layout);
        var builder = new SteadyPointBuilder(reader, options.Accuracy, notes, options.Names);
        List<SteadyPoint> points = TableKindDetector.SamplingOf(reader.Measurements, layout, options.Kind, notes)
            is { } sampling
            ? builder.FromLog(sampling)
            : builder.FromRuns();
        PointAssumptionWriter.Add(points, options, notes);
        if (options.Arrangement != null && layout.Has(ColumnRole.Arrangement))
            notes.AddAssumption("Rows that name their own arrangement keep it.");
        notes.AddAssumption(
            $"The accuracy was assumed to be ±{options.Accuracy.Probe:0.##} K for the probes and "
                + $"±{100 * options.Accuracy.Meter:0.#} % for the meters. "
                + $"{options.Names.HowToChange("probe-accuracy", "flow-accuracy")} The resolution is "
                + $"{builder.Resolution(Field.HotIn):G2} K"
                + (
                    MeasuredSignals.Flows.Max(builder.Resolution) is > 0 and var litres
                        ? $" and {litres:G2} L/min. "
                        : ". "
                )
                + "Errors are assumed not to cancel between runs."
        );
        return new ImportedTable(name, reader.IsSimulated, points, options.Basis, notes, [.. reader.Problems]);
    }
}
