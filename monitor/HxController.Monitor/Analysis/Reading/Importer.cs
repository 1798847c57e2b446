using HxController.Monitor.Runs;

namespace HxController.Monitor.Analysis;

/// <summary>Turns anyone's table of measurements into a run. Whatever had to be assumed is written into it.</summary>
internal static class Importer
{
    public const long LargestText = 600L << 20,
        LargestWorkbook = 10L << 20;

    private const double SlowestLog = 30;

    public static RunData Import(Stream stream, string name, ReadingOptions options, Action<double> progress)
    {
        List<string> assumptions = [];
        try
        {
            Rows rows = Open(stream, options, assumptions);
            var layout = Layout.Of(rows, options, assumptions);
            var table = new TableReader(layout, options);
            table.Read(rows, _ => progress((double)stream.Position / stream.Length));
            if (table.Records.Count == 0)
                throw new BadInputException(
                    layout.ColumnOf("steady") >= 0 && !table.Problems.Any()
                        ? "No row of this log is marked steady."
                        : $"No row could be read. {string.Join(' ', table.Problems.Take(3))}"
                );
            if (table.AssumedCounterflow)
                assumptions.Add(
                    "The file does not give the arrangement, so counterflow was assumed; --arrangement says otherwise."
                );
            else if (options.Arrangement != null && layout.ColumnOf("arrangement") >= 0)
                assumptions.Add("Rows that name their own arrangement kept it.");
            List<Point> points = StepOfLog(table, layout, options, assumptions) is { } step
                ? FromLog(table, step, layout.ColumnOf("steady") >= 0, options, assumptions)
                : FromRuns(table, options);

            assumptions.Add("Both streams were taken to be water.");
            assumptions.Add(
                $"Probes were taken to be good to ±{options.Accuracy.Probe:0.##} K and meters to ±{100 * options.Accuracy.Meter:0.#} % (--probe-accuracy, --flow-accuracy), "
                    + $"read to {table.Resolution(Point.HotIn):G2} K. No error is taken to cancel between runs."
            );
            return new RunData(RunKind.Analysis, name, table.IsSimulated, points)
            {
                Basis = options.Basis,
                Assumptions = assumptions,
                Problems = [.. table.Problems],
            };
        }
        catch (CsvHelper.CsvHelperException)
        {
            throw new BadInputException("A cell is over 1 MB long; a quotation mark has probably been left open.");
        }
    }

    private static Rows Open(Stream stream, ReadingOptions options, List<string> assumptions)
    {
        bool zipped = stream.ReadByte() == 'P' && stream.ReadByte() == 'K' && stream.ReadByte() == 3;
        stream.Position = 0;
        if (stream.Length > (zipped ? LargestWorkbook : LargestText))
            throw new BadInputException(
                $"The file is too large: text may have {LargestText >> 20} MB, and a workbook {LargestWorkbook >> 20} MB. Save a long log as CSV, or split it."
            );
        if (!zipped)
            return Rows.OfText(stream, assumptions);

        List<(string Name, Rows Rows)> sheets = Rows.OfWorkbook(stream);
        string names = string.Join(", ", sheets.Select(sheet => $"'{sheet.Name}'"));
        if (options.Sheet != null)
            return sheets.Find(sheet => sheet.Name.Equals(options.Sheet, StringComparison.OrdinalIgnoreCase)).Rows
                ?? throw new BadInputException($"There is no sheet '{options.Sheet}'. The sheets are {names}.");
        var likely = sheets.GroupBy(sheet => Math.Min(Layout.Likelihood(sheet.Rows), 4)).MaxBy(group => group.Key)!;
        if (likely.Key >= 0 && likely.Count() > 1)
            throw new BadInputException(
                $"Several sheets hold tables: {string.Join(", ", likely.Select(sheet => $"'{sheet.Name}'"))}. Choose one with --sheet."
            );
        if (sheets.Count > 1)
            assumptions.Add($"Of the sheets {names}, '{likely.First().Name}' was read.");
        return likely.First().Rows;
    }

    /// <summary>The usual seconds between rows, or null for a table of runs.</summary>
    private static double? StepOfLog(TableReader table, Layout layout, ReadingOptions options, List<string> assumptions)
    {
        List<Record> records = table.Records;
        int looked = Math.Min(records.Count - 1, 2000);
        double[] steps =
        [
            .. Enumerable
                .Range(0, looked)
                .Select(at => Math.Abs(records[at + 1].Seconds - records[at].Seconds))
                .Where(double.IsFinite)
                .Order(),
        ];

        // A clock that shows only minutes stands still for many rows, and then the mean step is the true one.
        double? step =
            steps.Length == 0 ? null
            : steps[steps.Length / 2] > 0 ? steps[steps.Length / 2]
            : steps.Average() is > 0 and var mean ? mean
            : null;
        bool isLog = options.Kind switch
        {
            "log" => true,
            "runs" => false,
            null => layout.ColumnOf("boot") >= 0
                || (
                    step == null
                        ? records.Count > 200 && layout.ColumnOf("name") < 0
                        : records.Count > 200 || (step <= SlowestLog && records.Count >= 15)
                ),
            _ => throw new BadInputException($"--as must be runs or log, not '{options.Kind}'."),
        };
        if (!isLog && records.Count > TableReader.MostRuns)
            throw new BadInputException(
                $"A table of runs may have {TableReader.MostRuns} rows. If this is a log, say --as log."
            );
        if (isLog && step == null)
            assumptions.Add("The log has no times, so its rows were assumed to be a second apart.");
        if (!isLog && options.Kind == null && layout.ColumnOf("time") >= 0)
            assumptions.Add("Each row was read as a steady run of its own; --as log says otherwise.");
        return isLog ? step ?? 1 : null;
    }

    private static List<Point> FromRuns(TableReader table, ReadingOptions options) =>
        [
            .. table.Records.Zip(table.Labels, (record, label) =>
                NewPoint(
                    label.Name == "" ? $"line {record.Line}" : label.Name,
                    record.Arrangement,
                    1,
                    table,
                    options,
                    signal => (record.Values[signal], 0, record.Values[signal] <= 0 ? 1 : 0)
                ) with
                {
                    Area = label.Area,
                }
            ),
        ];

    private static List<Point> FromLog(
        TableReader table,
        double step,
        bool flagged,
        ReadingOptions options,
        List<string> assumptions
    )
    {
        var stretches = new SteadyStretches(table.Records, step, table.Resolution);

        // Where the rig itself said steady, it had already waited its 30 s.
        List<(int From, int Count)> found = [.. stretches.Find(flagged ? 0 : SteadyStretches.ShortestSeconds)];
        if (found.Count == 0)
            throw new BadInputException(
                "This was read as a log, and it never holds still for 30 s and ten rows. If each row is a run of its own, say --as runs."
            );
        if (found.Count > TableReader.MostRuns)
            throw new BadInputException($"The log has over {TableReader.MostRuns} steady stretches. Split it.");
        assumptions.Add(
            $"This was read as a log with a row every {step:G3} s (--as runs says otherwise). {found.Sum(stretch => stretch.Count)} rows lie in steady stretches, each averaged alone."
        );
        return found.ConvertAll(stretch =>
            NewPoint(
                $"lines {table.Records[stretch.From].Line}–{table.Records[stretch.From + stretch.Count - 1].Line}",
                table.Records[stretch.From].Arrangement,
                stretch.Count,
                table,
                options,
                signal => stretches.Summarise(stretch.From, stretch.Count, signal)
            ) with
            {
                Area = table.Labels[0].Area,
            }
        );
    }

    private static Point NewPoint(
        string name,
        Arrangement arrangement,
        int samples,
        TableReader table,
        ReadingOptions options,
        Func<int, (double Mean, double Scatter, double NotPositive)> summary
    )
    {
        List<string> remarks = [];
        Observed[] readings =
        [
            .. Enumerable
                .Range(0, Point.Count)
                .Select(signal =>
                {
                    (double mean, double scatter, double notPositive) = summary(signal);
                    string side = signal == Point.HotFlow ? "hot" : "cold";
                    bool belowRange = signal >= Point.HotFlow && notPositive > 0.05;
                    if (belowRange)
                        remarks.Add(
                            $"The {side} flow is below its meter's range: {(samples > 1 ? $"{100 * notPositive:0} % of its readings are" : "it reads")} zero or negative, so it was not used."
                        );
                    else if (double.IsNaN(mean))
                        remarks.Add($"The {side} flow is missing.");
                    return belowRange || double.IsNaN(mean)
                        ? new Observed(null, 0, 0)
                        : options.Accuracy.Observe(signal, mean, table.Resolution(signal), scatter, samples);
                }),
        ];
        return new Point(name, arrangement, readings) { Samples = samples, Remarks = remarks };
    }
}
