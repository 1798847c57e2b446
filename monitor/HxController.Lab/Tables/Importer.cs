using HxController.Design;
using HxController.Lab.Formats;
using HxController.Lab.Points;
using HxController.Lab.Runs;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>
/// Turns anyone's table of measurements into a run, stage by stage. Whatever had to be assumed is written into it. After
/// a refusal, the properties show how far it got.
/// </summary>
internal sealed class Importer(Stream stream, string name, ReadingOptions options)
{
    private readonly Caveats caveats = new();
    private LayoutFinder? finder;

    public List<string> Sheets { get; private set; } = [];

    public Outline? Outline => finder?.Outline;

    public Dictionary<ColumnRole, int> Columns => finder?.Columns ?? [];

    public Dictionary<ColumnRole, Unit> Units => finder?.Units ?? [];

    public RunData Import(Action<double> progress)
    {
        try
        {
            List<Sheet> sheets = TableFile.Open(stream, caveats.Assumptions);
            Sheets = sheets.ConvertAll(sheet => sheet.Name);
            var chooser = new SheetChooser(sheets, options);
            Table table = chooser.Choose(caveats);
            finder = new LayoutFinder(table.Outline, options, caveats);
            TableLayout layout = finder.Find();
            IEnumerable<string> hints = chooser.NotesBeside(table).Append(Path.GetFileNameWithoutExtension(name));
            return Read(
                table.Rows,
                layout,
                new ArrangementReader(layout, options.Arrangement, table.Sheet, hints),
                progress
            );
        }
        catch (CsvHelper.CsvHelperException)
        {
            throw TextTable.CellTooLong();
        }
    }

    private static void RequireRows(RowReader reader, TableLayout layout)
    {
        if (reader.Measurements.Count > 0)
            return;
        if (layout.Has(ColumnRole.Steady) && !reader.Problems.Any())
            throw new BadInputException("No row of this log is marked steady.");
        throw new BadInputException($"No row could be read. {string.Join(' ', reader.Problems.Take(3))}");
    }

    private RunData Read(Rows rows, TableLayout layout, ArrangementReader arrangements, Action<double> progress)
    {
        var reader = new RowReader(layout, arrangements, options.Area);
        double ShareRead()
        {
            double share = (double)stream.Position / stream.Length;
            progress(share);
            return share;
        }
        reader.Read(rows, ShareRead);
        RequireRows(reader, layout);
        var maker = new PointMaker(reader, options.Accuracy, caveats);
        List<Point> points = LogDetector.PaceOf(reader.Measurements, layout, options.Kind, caveats) is { } pace
            ? maker.FromLog(pace)
            : maker.FromRuns();
        PointNotes.Add(points, options, caveats);
        if (options.Arrangement != null && layout.Has(ColumnRole.Arrangement))
            caveats.Note("Rows that name their own arrangement kept it.");
        caveats.Note(
            $"Probes were taken to be good to ±{options.Accuracy.Probe:0.##} K and meters to ±{100 * options.Accuracy.Meter:0.#} % "
                + $"(--probe-accuracy, --flow-accuracy), read to {maker.Resolution(Field.HotIn):G2} K"
                + (Signals.Flows.Max(maker.Resolution) is > 0 and var litres ? $" and {litres:G2} L/min. " : ". ")
                + "No error is taken to cancel between runs."
        );
        return new RunData(RunKind.Analysis, name, reader.IsSimulated, points)
        {
            Basis = options.Basis,
            Assumptions = caveats.Assumptions,
            Guesses = caveats.Guesses,
            Problems = [.. reader.Problems],
        };
    }
}
