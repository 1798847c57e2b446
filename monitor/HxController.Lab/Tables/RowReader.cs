using HxController.Design;

namespace HxController.Lab.Tables;

/// <summary>
/// The fifth stage: reads every row. One that cannot be read is reported by its line, and the others still count.
/// </summary>
internal sealed class RowReader(TableLayout layout, ReadingOptions options)
{
    public const int MostRuns = 5000;

    private const int MostRows = 2_000_000;
    private const int MostReported = 25;
    private const int RowsBetweenReports = 8192;

    // Reading a row as headings is slow, so a file that is bad throughout is not searched for a second table.
    private const int MostSearched = 1000;
    private const int SignalsOfHeader = 3;
    private const int LongestSummaryWord = 23;

    private static readonly HashSet<string> Summaries =
    [
        .. "mean average avg median total sum min max std stdev stddev sd mittelwert moyenne media".Split(' '),
    ];

    private readonly Outline outline = layout.Outline;
    private readonly List<string> problems = [];
    private (string Rig, string Boot) source;
    private int part;
    private int badRows;

    public SignalReader Values { get; } = new(layout);

    public ArrangementReader Arrangements { get; } = new(layout.ColumnOf(ColumnRole.Arrangement), options.Arrangement);

    public List<Measurement> Measurements { get; } = [];

    /// <summary>For the first rows alone, which is all that a table of runs has.</summary>
    public List<(string Name, double? Area)> Labels { get; } = [];

    public bool IsSimulated { get; private set; }

    public IEnumerable<string> Problems =>
        badRows > MostReported ? problems.Append($"{badRows - MostReported} more rows were left out.") : problems;

    /// <param name="rows">From the top.</param>
    /// <param name="progress">Is called now and then.</param>
    public void Read(Rows rows, Action progress)
    {
        foreach (Row row in rows.Read())
        {
            if (row.Line % RowsBetweenReports == 0)
                progress();
            if (Measurements.Count == MostRows)
                throw new BadInputException($"The table has over {MostRows:N0} rows. Split it.");
            if (row.Line < outline.FirstLine)
                TakeTitle(row);
            else if (IsMarkedUnsteady(row))
                part++;
            else if ((Misshapen(row) ?? Take(row)) is { } problem)
                LeaveOut(row, problem);
        }
    }

    private static string[] Filled(string[] cells) => Array.FindAll(cells, cell => cell != "");

    private static bool IsSummary(string cell) =>
        cell is [> '9', ..] and { Length: <= LongestSummaryWord } && Summaries.Contains(Cells.Letters(cell));

    private string Cell(Row row, ColumnRole role) => row[layout.ColumnOf(role)];

    private bool TakeTitle(Row row) => Filled(row.Cells()) is [var title] && Arrangements.TakeTitle(title);

    // A rig's own log says when it was not steady, and has gaps there by design.
    private bool IsMarkedUnsteady(Row row) =>
        Cell(row, ColumnRole.Steady) is not "" and var steady && !Cells.IsTrue(steady);

    private string? Misshapen(Row row)
    {
        if (IsSummary(row[0]))
            return $"'{row[0]}' sums up other rows, and is no run";
        if (row.Count < outline.NumbersEnd)
            return $"it has {row.Count} cells, where the others have {outline.NumbersEnd}";
        for (int extra = Math.Max(outline.Header.Cells.Length, outline.NumbersEnd); extra < row.Count; extra++)
            if (Cells.IsNumber(row[extra]))
                return "it has more numbers than the others";
        return null;
    }

    private string? Take(Row row)
    {
        if (row.SpansLines && problems.Count < MostReported)
            problems.Add(
                $"A quoted cell that starts on line {row.Line} runs on over the next; any rows inside it were not read."
            );
        var measurement = new Measurement { Line = row.Line };
        if ((Values.Read(row, ref measurement) ?? Arrangements.Read(row, ref measurement)) is { } problem)
            return problem;

        measurement.Seconds = SecondsIn(row) ?? double.NaN;
        measurement.Part = PartOf(row);
        Measurements.Add(measurement);
        IsSimulated |= Cells.IsTrue(Cell(row, ColumnRole.Simulated));
        if (Labels.Count < MostRuns)
            Labels.Add((Cell(row, ColumnRole.Name), AreaIn(row)));
        return null;
    }

    private int PartOf(Row row)
    {
        (string, string) now = (Cell(row, ColumnRole.Rig), Cell(row, ColumnRole.Boot));
        if (now != source)
            part++;
        source = now;
        return part;
    }

    private double? SecondsIn(Row row) =>
        layout.Units.TryGetValue(ColumnRole.Time, out Unit? unit)
            ? Cells.ToSeconds(Cell(row, ColumnRole.Time), layout.DecimalMark, unit.ToBase(1))
            : null;

    private double? AreaIn(Row row)
    {
        double? Size(ColumnRole role) =>
            Cells.ToNumber(Cell(row, role), layout.DecimalMark) is > 0 and var size
                ? layout.Units[role].ToBase(size)
                : null;
        return options.Area ?? Size(ColumnRole.Area) ?? Math.PI * Size(ColumnRole.Diameter) * Size(ColumnRole.Length);
    }

    // A title, a blank line or the header again is no problem.
    private void LeaveOut(Row row, string problem)
    {
        if (TakeTitle(row) || Filled(row.Cells()) is [] || RepeatsHeader(row))
            return;
        part++;
        if (++badRows <= MostReported)
            problems.Add($"Line {row.Line} was left out: {problem}.");
    }

    private bool RepeatsHeader(Row row)
    {
        if (badRows > MostSearched || Heading.SignalsIn(row.Cells()) < SignalsOfHeader)
            return false;
        if (!Filled(row.Cells()).SequenceEqual(Filled(outline.Header.Cells)))
            throw new BadInputException(
                $"Line {row.Line} starts a second table with other headings. "
                    + "Put each table in a file or sheet of its own."
            );
        return true;
    }
}
