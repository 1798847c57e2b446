using HxController.Lab.Formats;
using HxController.Lab.Logs;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Reads every row. One that cannot be read is reported by its line, and the others still count.</summary>
internal sealed class RowReader(TableLayout layout, ArrangementReader arrangements, double? givenArea)
{
    public const int MostRuns = 5000;

    private const int MostRows = 2_000_000;
    private const int MostReported = 25;
    private const int RowsBetweenReports = 8192;
    private const int RowsBeforeForecast = 50_000;

    // Reading a row as words is slow, so a file that is bad throughout is not searched for notes.
    private const int MostSearched = 2000;
    private const int SignalsOfHeader = 3;

    private readonly Outline outline = layout.Outline;
    private readonly SummaryRows summaries = new(layout.Outline);
    private readonly Statements statements = new(layout.Outline);
    private readonly List<string> problems = [];

    // Lines that say nothing, which a logger may print with every sample.
    private readonly HashSet<string> chatter = [];

    // A row with fewer cells than this has lost one, and the rest may have shifted.
    private readonly int numbersEnd = layout
        .Outline.Body.Select(row => Array.FindLastIndex(row.Cells, CellNumber.IsIn) + 1)
        .Order()
        .ElementAt(layout.Outline.Body.Count / 2);
    private readonly bool areNumberedWithHash = layout.Outline.Body.TrueForAll(row => row[0].StartsWith('#'));
    private readonly Field[] signals = [.. layout.Columns.Keys.Where(ColumnRoles.IsSignal).Select(role => (Field)role)];
    private (string Rig, string Boot) source;
    private int part;
    private int badRows;
    private int searched;

    public SignalReader Values { get; } = new(layout);

    public List<Measurement> Measurements { get; } = [];

    /// <summary>For the first rows alone, which is all that a table of runs has.</summary>
    public List<(string Name, double? Area)> Labels { get; } = [];

    public bool IsSimulated { get; private set; }

    public IEnumerable<string> Problems =>
        badRows > MostReported ? problems.Append($"{badRows - MostReported} more rows were left out.") : problems;

    /// <param name="rows">From the top.</param>
    /// <param name="progress">Is called now and then, and gives the share of the file that has been read.</param>
    public void Read(Rows rows, Func<double> progress)
    {
        foreach (Row row in rows.Read())
        {
            if (row.Line <= outline.Header.LastLine)
                continue;
            if (row.Line % RowsBetweenReports == 0)
                MakeRoom(progress());
            if (Measurements.Count == MostRows)
                throw new BadInputException($"The table has over {MostRows:N0} rows. Split it.");
            if (IsMarkedUnsteady(row))
                part++;
            else if (SummaryIn(row) is { } label)
                Report(row.Line, $"'{label}' sums up other rows, and is no run");
            else if ((Misshapen(row) ?? Take(row)) is { } problem && !IsText(row))
                Report(row.Line, problem);
        }
    }

    public void Report(int line, string problem)
    {
        if (++badRows <= MostReported)
            problems.Add($"Line {line} was left out: {problem}.");
    }

    // Growing by doubling would copy a long log several times, and hold it twice.
    private void MakeRoom(double shareRead)
    {
        if (Measurements.Count >= RowsBeforeForecast && Measurements.Count + RowsBetweenReports > Measurements.Capacity)
            Measurements.EnsureCapacity((int)Math.Min(1.1 * Measurements.Count / shareRead, MostRows));
    }

    private string Cell(Row row, ColumnRole role) => Values.Of(role).CellIn(row);

    // A rig's own log says when it was not steady, and has gaps there by design.
    private bool IsMarkedUnsteady(Row row) =>
        !layout.AllowsGaps && Cell(row, ColumnRole.Steady) is not "" and var steady && Ticks.Read(steady) != true;

    // Far down a long file, only the first cell is looked at.
    private string? SummaryIn(Row row) =>
        badRows > MostSearched ? null : summaries.LabelIn(row, Labels.Count < MostRuns ? outline.End : 1);

    private string? Misshapen(Row row)
    {
        if (!areNumberedWithHash && Labels.Count < MostRuns && row[0] is ['#', ..] or ['/', '/', ..])
            return "it is commented out, or struck through";
        int usual = Math.Min(numbersEnd, outline.End);
        if (row.Count < usual)
            return $"it has {row.Count} cells, where the others have {usual}";
        return numbersEnd <= outline.End && CellNumber.IsIn(row[outline.End])
            ? "it has more numbers than the others"
            : null;
    }

    private string? Take(Row row)
    {
        var measurement = new Measurement { Line = row.Line };
        if (row.SpansLines && problems.Count < MostReported && Array.Exists(row.Cells(), HoldsRow))
            problems.Add(
                $"A quoted cell that starts on line {row.Line} runs on over the next; any rows inside it were not read."
            );
        if ((Values.Read(row, ref measurement) ?? arrangements.Read(row, ref measurement)) is { } problem)
            return problem;
        if (layout.AllowsGaps && CheckGaps(row, measurement) is { } emptiness)
            return emptiness;
        if (IsUnlabelledMean(row, measurement))
            return "it is the mean of the rows above, and no run";
        measurement.Seconds = Values.SecondsIn(row) ?? double.NaN;
        measurement.Part = PartOf(row);
        Measurements.Add(measurement);
        IsSimulated |= Ticks.Read(Cell(row, ColumnRole.Simulated)) == true;
        if (Labels.Count < MostRuns)
            Labels.Add((Cell(row, ColumnRole.Name), givenArea ?? Values.AreaIn(row)));
        return null;
    }

    // Reports a cell that became a gap. Gives the problem where the row has nothing else.
    private string? CheckGaps(Row row, Measurement measurement)
    {
        string? passedOver = Values.Of(Side.Hot).PassedOver ?? Values.Of(Side.Cold).PassedOver;
        if (signals.Length > 0 && Array.TrueForAll(signals, signal => double.IsNaN(measurement[signal])))
            return passedOver ?? "it holds no reading";
        if (passedOver != null && ++badRows <= MostReported)
            problems.Add($"A cell on line {row.Line} was left out: {passedOver}.");
        return null;
    }

    private static bool HoldsRow(string cell) => cell.Contains('\n') && cell.Count(char.IsDigit) >= KeptRow.ManyNumbers;

    private bool IsUnlabelledMean(Row row, Measurement measurement) =>
        Labels is [.., { Name: not "" }] and { Count: < MostRuns }
        && Cell(row, ColumnRole.Name) == ""
        && SummaryRows.IsMeanOf(Measurements, measurement);

    private int PartOf(Row row)
    {
        (string, string) now = (Cell(row, ColumnRole.Rig), Cell(row, ColumnRole.Boot));
        if (now != source)
            part++;
        source = now;
        return part;
    }

    // A blank line, a title, a note or the header again is no problem, and may say something of the rows below.
    private bool IsText(Row row)
    {
        if (row.Count == 1 && (row[0] == "" || chatter.Contains(row[0])))
            return true;
        if (searched > MostSearched)
            return Enumerable.Range(0, row.Count).All(column => row[column] == "");
        var text = new KeptRow(row.Line, [.. row.Cells().Take(outline.End)]);
        if (text.Filled == 0 || !text.Text.Any(char.IsLetterOrDigit))
            return true;
        searched++;
        if (text.Numbers >= KeptRow.ManyNumbers)
            return false;
        if (RepeatsHeader(text) || TakeUnitRow(text))
            return true;
        if (TakeNote(text))
            return true;
        if (text is { Numbers: 0, Filled: 1 } && !Statements.UnitsIn(text.Text).Any())
            chatter.Add(text.Text);
        return text is { Numbers: 0, Filled: <= 2 };
    }

    private bool TakeUnitRow(KeptRow row)
    {
        if (!row.IsOfUnits)
            return false;
        foreach ((ColumnRole role, int column) in layout.Columns)
            Values.Of(role).ChangeUnit(row[column]);
        return true;
    }

    private bool TakeNote(KeptRow note)
    {
        List<(ColumnRole Role, string Cell)> stated = statements.In(note.Text);
        foreach (
            (ColumnRole role, string cell) in stated.Where(one =>
                layout.Stated.ContainsKey(one.Role) && !layout.Fixed.Contains(one.Role)
            )
        )
            Values.Of(role).Stated = cell;
        foreach (string unit in stated.Count > 0 ? [] : Statements.UnitsIn(note.Text))
        foreach (ColumnRole role in layout.Columns.Keys.Where(ColumnRoles.IsSignal))
            Values.Of(role).ChangeUnit(unit);
        // A run that has lost its numbers is no title.
        bool isTitle = (stated.Count > 0 || !note.IsData) && arrangements.TakeTitle(note.Text);
        return stated.Count > 0 || (isTitle && note.Numbers == 0);
    }

    private bool RepeatsHeader(KeptRow row)
    {
        KeptRow names = outline.Header.Names;
        int[] placed = [.. layout.Columns.Where(entry => entry.Key.IsSignal()).Select(entry => entry.Value)];
        if (placed.All(column => row[column] == names[column]))
        {
            if (row[0] != names[0])
                arrangements.TakeTitle(row[0]);
            return true;
        }
        if (row.Numbers == 0 && row.Cells.Count(cell => outline.Reader.Read(cell).IsSignal) >= SignalsOfHeader)
            throw new BadInputException(
                $"Line {row.Line} starts a second table with other headings. "
                    + "Put each table in a file or sheet of its own."
            );
        return false;
    }
}
