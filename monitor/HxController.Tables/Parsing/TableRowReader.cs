using HxController.Tables.Formats;
using HxController.Tables.Layout;
using HxController.Tables.Logs;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Parsing;

/// <summary>
/// Reads every row. A row that cannot be read is reported with its line number, and the others are still used.
/// </summary>
internal sealed class TableRowReader(TableLayout layout, FlowArrangementReader arrangements, double? givenArea)
{
    public const int MaxRuns = 5000;

    private const int MaxRows = 2_000_000;
    private const int MaxReported = 25;
    private const int RowsBetweenReports = 8192;
    private const int RowsBeforeReserving = 50_000;

    // Reading a row as words is slow, so a file that is bad throughout is not searched for notes.
    private const int MaxSearched = 2000;
    private const int MinHeaderSignals = 3;

    private readonly TableStructure structure = layout.Structure;
    private readonly SummaryRowDetector summaries = new(layout.Structure);
    private readonly TableNoteParser noteParser = new(layout.Structure);
    private readonly List<string> problems = [];

    // Lines with no meaning, which a logger may print with every sample.
    private readonly HashSet<string> ignoredLines = [];

    // A row with fewer cells than this has lost one, and the rest may have shifted.
    private readonly int numbersEnd = layout
        .Structure.Body.Select(row => Array.FindLastIndex(row.Cells, CellNumber.IsNumber) + 1)
        .Order()
        .ElementAt(layout.Structure.Body.Count / 2);
    private readonly bool areNumberedWithHash = layout.Structure.Body.TrueForAll(row => row[0].StartsWith('#'));
    private readonly Field[] signals = [.. layout.Columns.Keys.Where(ColumnRoles.IsSignal).Select(role => (Field)role)];
    private (string Rig, string Boot) source;
    private int segment;
    private int badRows;
    private int searched;

    public RowValuesReader Values { get; } = new(layout);

    public List<MeasurementRow> Measurements { get; } = [];

    /// <summary>Kept only for as many rows as a table of runs may have.</summary>
    public List<(string Name, double? Area)> Labels { get; } = [];

    public bool IsSimulated { get; private set; }

    public IEnumerable<string> Problems =>
        badRows > MaxReported ? problems.Append($"{badRows - MaxReported} more rows were left out.") : problems;

    /// <param name="rows">From the top.</param>
    /// <param name="progress">Is called now and then, and gives the share of the file that has been read.</param>
    public void Read(TableRowSource rows, Func<double> progress)
    {
        foreach (TableRow row in rows.Read())
        {
            if (row.Line <= structure.Header.LastLine)
                continue;
            if (row.Line % RowsBetweenReports == 0)
                ReserveCapacity(progress());
            if (Measurements.Count == MaxRows)
                throw new BadInputException($"The table has over {MaxRows:N0} rows. Split it into smaller files.");
            if (IsMarkedUnsteady(row))
                segment++;
            else if (SummaryIn(row) is { } label)
                Report(row.Line, $"'{label}' is a summary of other rows, not a run");
            else if ((ShapeProblem(row) ?? ReadRow(row)) is { } problem && !IsText(row))
                Report(row.Line, problem);
        }
    }

    public void Report(int line, string problem)
    {
        if (++badRows <= MaxReported)
            problems.Add($"Line {line} was left out: {problem}.");
    }

    // Growing by doubling would copy a long log several times, and hold it twice.
    private void ReserveCapacity(double shareRead)
    {
        if (
            Measurements.Count >= RowsBeforeReserving
            && Measurements.Count + RowsBetweenReports > Measurements.Capacity
        )
            Measurements.EnsureCapacity((int)Math.Min(1.1 * Measurements.Count / shareRead, MaxRows));
    }

    private string Cell(TableRow row, ColumnRole role) => Values.Of(role).CellIn(row);

    // A rig's own log says when it was not steady, and has gaps there by design.
    private bool IsMarkedUnsteady(TableRow row) =>
        !layout.AllowsGaps && Cell(row, ColumnRole.Steady) is not "" and var steady && YesNoParser.Read(steady) != true;

    // Far down a long file, only the first cell is looked at.
    private string? SummaryIn(TableRow row) =>
        badRows > MaxSearched ? null : summaries.LabelIn(row, Labels.Count < MaxRuns ? structure.ColumnCount : 1);

    private string? ShapeProblem(TableRow row)
    {
        if (!areNumberedWithHash && Labels.Count < MaxRuns && row[0] is ['#', ..] or ['/', '/', ..])
            return "it is commented out, or struck through";
        int usual = Math.Min(numbersEnd, structure.ColumnCount);
        if (row.Count < usual)
            return $"it has {row.Count} cells, where the others have {usual}";
        return numbersEnd <= structure.ColumnCount && CellNumber.IsNumber(row[structure.ColumnCount])
            ? "it has more numbers than the others"
            : null;
    }

    private string? ReadRow(TableRow row)
    {
        var measurement = new MeasurementRow { Line = row.Line };
        if (row.SpansLines && problems.Count < MaxReported && Array.Exists(row.Cells(), HoldsRow))
            problems.Add(
                $"A quoted cell that starts on line {row.Line} continues over the next lines. "
                    + "Any rows inside it were not read."
            );
        if ((Values.Read(row, ref measurement) ?? arrangements.Read(row, ref measurement)) is { } problem)
            return problem;
        if (layout.AllowsGaps && CheckGaps(row, measurement) is { } noReading)
            return noReading;
        if (IsUnlabelledMean(row, measurement))
            return "it is the mean of the rows above, not a run";
        measurement.Seconds = Values.SecondsIn(row) ?? double.NaN;
        measurement.Segment = SegmentOf(row);
        Measurements.Add(measurement);
        IsSimulated |= YesNoParser.Read(Cell(row, ColumnRole.Simulated)) == true;
        if (Labels.Count < MaxRuns)
            Labels.Add((Cell(row, ColumnRole.Name), givenArea ?? Values.AreaIn(row)));
        return null;
    }

    // Reports a cell that became a gap. Returns a problem if the row has no other reading.
    private string? CheckGaps(TableRow row, MeasurementRow measurement)
    {
        string? skipped = Values.Of(Side.Hot).SkippedCellProblem ?? Values.Of(Side.Cold).SkippedCellProblem;
        if (signals.Length > 0 && Array.TrueForAll(signals, signal => double.IsNaN(measurement[signal])))
            return skipped ?? "it holds no reading";
        if (skipped != null && ++badRows <= MaxReported)
            problems.Add($"A cell on line {row.Line} was left out: {skipped}.");
        return null;
    }

    private static bool HoldsRow(string cell) =>
        cell.Contains('\n') && cell.Count(char.IsDigit) >= BufferedRow.MinDataNumbers;

    private bool IsUnlabelledMean(TableRow row, MeasurementRow measurement) =>
        Labels is [.., { Name: not "" }] and { Count: < MaxRuns }
        && Cell(row, ColumnRole.Name) == ""
        && SummaryRowDetector.IsMeanOf(Measurements, measurement);

    private int SegmentOf(TableRow row)
    {
        (string, string) now = (Cell(row, ColumnRole.Rig), Cell(row, ColumnRole.Boot));
        if (now != source)
            segment++;
        source = now;
        return segment;
    }

    // A blank line, a title, a note or a repeated header is not an error, and may apply to the rows below.
    private bool IsText(TableRow row)
    {
        if (row.Count == 1 && (row[0] == "" || ignoredLines.Contains(row[0])))
            return true;
        if (searched > MaxSearched)
            return Enumerable.Range(0, row.Count).All(column => row[column] == "");
        var text = new BufferedRow(row.Line, [.. row.Cells().Take(structure.ColumnCount)]);
        if (text.FilledCount == 0 || !text.Text.Any(char.IsLetterOrDigit))
            return true;
        searched++;
        if (text.NumberCount >= BufferedRow.MinDataNumbers)
            return false;
        if (RepeatsHeader(text) || ApplyUnitRow(text))
            return true;
        if (ApplyNote(text))
            return true;
        if (text is { NumberCount: 0, FilledCount: 1 } && !TableNoteParser.UnitsIn(text.Text).Any())
            ignoredLines.Add(text.Text);
        return text is { NumberCount: 0, FilledCount: <= 2 };
    }

    private bool ApplyUnitRow(BufferedRow row)
    {
        if (!row.IsUnitRow)
            return false;
        foreach ((ColumnRole role, int column) in layout.Columns)
            Values.Of(role).ChangeUnit(row[column]);
        return true;
    }

    private bool ApplyNote(BufferedRow note)
    {
        List<(ColumnRole Role, string Cell)> stated = noteParser.Parse(note.Text);
        foreach (
            (ColumnRole role, string cell) in stated.Where(one =>
                layout.Stated.ContainsKey(one.Role) && !layout.Fixed.Contains(one.Role)
            )
        )
            Values.Of(role).Stated = cell;
        foreach (string unit in stated.Count > 0 ? [] : TableNoteParser.UnitsIn(note.Text))
        foreach (ColumnRole role in layout.Columns.Keys.Where(ColumnRoles.IsSignal))
            Values.Of(role).ChangeUnit(unit);
        // A run with missing numbers is not a title.
        bool isTitle = (stated.Count > 0 || !note.IsData) && arrangements.TakeTitle(note.Text);
        return stated.Count > 0 || (isTitle && note.NumberCount == 0);
    }

    private bool RepeatsHeader(BufferedRow row)
    {
        BufferedRow names = structure.Header.Names;
        int[] mapped = [.. layout.Columns.Where(entry => entry.Key.IsSignal()).Select(entry => entry.Value)];
        if (mapped.All(column => row[column] == names[column]))
        {
            if (row[0] != names[0])
                arrangements.TakeTitle(row[0]);
            return true;
        }
        if (row.NumberCount == 0 && row.Cells.Count(cell => structure.Parser.Read(cell).IsSignal) >= MinHeaderSignals)
            throw new BadInputException(
                $"Line {row.Line} starts a second table with other headings. "
                    + "Put each table in a file or sheet of its own."
            );
        return false;
    }
}
