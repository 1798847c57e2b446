using System.Runtime.CompilerServices;
using HxController.Design;

namespace HxController.Monitor.Analysis;

[InlineArray(Point.Count)]
internal struct SixValues
{
    private double first;
}

/// <summary>One row that could be read, in °C and L/min. A flow that is missing is NaN.</summary>
internal struct Record
{
    public SixValues Values;
    public double Seconds;
    public int Line;

    /// <summary>Rises wherever a log must not be averaged across: a row left out, or a new rig or boot.</summary>
    public int Part;
    public Arrangement Arrangement;
}

/// <summary>Reads a table's rows into numbers. A row that cannot be read is reported by its line, and the others still count.</summary>
internal sealed class TableReader(Layout layout, ReadingOptions options)
{
    public const int MostRows = 2_000_000,
        MostRuns = 5000;

    private const int MostReported = 25;

    private static readonly HashSet<string> Summaries =
    [
        "mean",
        "average",
        "avg",
        "median",
        "total",
        "sum",
        "min",
        "max",
        "std",
        "stdev",
        "stddev",
        "sd",
        "mittelwert",
        "moyenne",
        "media",
    ];

    private readonly int[] columns = [.. Heading.Roles[..Point.Count].Select(layout.ColumnOf)];
    private readonly Unit?[] units =
    [
        .. Heading.Roles[..Point.Count].Select(role => layout.ColumnOf(role) < 0 ? null : layout.UnitOf(role)),
    ];
    private readonly int arrangementColumn = layout.ColumnOf("arrangement"),
        timeColumn = layout.ColumnOf("time"),
        steadyColumn = layout.ColumnOf("steady");
    private readonly int rigColumn = layout.ColumnOf("rig"),
        bootColumn = layout.ColumnOf("boot"),
        simulatedColumn = layout.ColumnOf("simulated");
    private readonly int[] decimals = [0, 0];
    private readonly List<string> problems = [];
    private (string Text, Arrangement? Meaning) lastWord = ("", null);
    private Arrangement? section =
        options.Arrangement == null
            ? null
            : Cells.ToArrangement(options.Arrangement)
                ?? throw new BadInputException(
                    $"--arrangement must be parallel or counter, not '{options.Arrangement}'."
                );
    private (string, string) source;
    private int part,
        badRows;

    public List<Record> Records { get; } = [];

    /// <summary>For the first rows alone, which is all that a table of runs has.</summary>
    public List<(string Name, double? Area)> Labels { get; } = [];

    public bool IsSimulated { get; private set; }

    public bool AssumedCounterflow { get; private set; }

    public IEnumerable<string> Problems =>
        badRows > MostReported ? problems.Append($"{badRows - MostReported} more rows were left out.") : problems;

    /// <summary>The last digit's worth, in K or L/min.</summary>
    public double Resolution(int index) =>
        units[index] is { } unit
            ? Math.Abs(
                ToUsual(index, unit, Math.Pow(10, -Math.Min(decimals[index / 4], 3 + 3 * (index / 4))), 20)
                    - ToUsual(index, unit, 0, 20)
            )
            : 0;

    public void Read(Rows rows, Action<int> progress)
    {
        foreach (Row row in rows.Read())
        {
            if (row.Line % 8192 == 0)
                progress(row.Line);
            if (Records.Count == MostRows)
                throw new BadInputException($"The table has over {MostRows:N0} rows. Split it.");
            string? problem = row.Line < layout.FirstLine ? null : Take(row);
            if (problem == null && row.Line >= layout.FirstLine)
                continue;

            string[] filled = [.. row.Cells().Where(cell => cell != "")];
            if (filled is [var title] && options.Arrangement == null && Cells.ToArrangement(title) is { } named)
                section = named;
            else if (problem != null && filled.Length > 0 && !RepeatsHeader(row))
                LeaveOut(row.Line, problem);
        }
    }

    private static double ToUsual(int index, Unit unit, double value, double inlet) =>
        index < Point.HotFlow
            ? unit.ToBase(value)
            : unit.ToBase(value) * 60_000 / (Array.IndexOf(Quantity.Mass.Units, unit) >= 0 ? Water.Density(inlet) : 1);

    private static bool IsTrue(string cell) =>
        cell is "1"
        || cell.Equals("true", StringComparison.OrdinalIgnoreCase)
        || cell.Equals("yes", StringComparison.OrdinalIgnoreCase);

    private void LeaveOut(int line, string problem)
    {
        part++;
        if (++badRows <= MostReported)
            problems.Add($"Line {line} was left out: {problem}.");
    }

    private bool RepeatsHeader(Row row)
    {
        if (badRows > 1000 || Layout.RolesIn(row.Cells()) < 3)
            return false;
        return row.Cells().Where(cell => cell != "").SequenceEqual(layout.Header.Where(cell => cell != ""))
            ? true
            : throw new BadInputException(
                $"Line {row.Line} starts a second table with other headings. Put each table in a file or sheet of its own."
            );
    }

    private string? Take(Row row)
    {
        // A rig's own log says when it was not steady, and has gaps there by design.
        if (steadyColumn >= 0 && row[steadyColumn] is not "" and var steady && !IsTrue(steady))
        {
            part++;
            return null;
        }

        if (row[0].Length < 24 && row[0] is [> '9', ..] && Summaries.Contains(Cells.Letters(row[0])))
            return $"'{row[0]}' sums up other rows, and is no run";
        if (row.Count < layout.NumbersEnd)
            return $"it has {row.Count} cells, where the others have {layout.NumbersEnd}";
        for (int extra = layout.Header.Length; extra < row.Count; extra++)
            if (extra >= layout.NumbersEnd && Cells.IsNumber(row[extra]))
                return "it has more numbers than the others";
        if (row.SpansLines && problems.Count < MostReported)
            problems.Add(
                $"A quoted cell that starts on line {row.Line} runs on over the next; any rows inside it were not read."
            );

        var record = new Record { Line = row.Line };
        for (int index = 0; index < Point.Count; index++)
            if (TakeValue(row[columns[index]], index, ref record) is { } problem)
                return problem;
        if (TakeArrangement(row[arrangementColumn], ref record) is { } unknown)
            return unknown;

        record.Seconds =
            timeColumn < 0
                ? double.NaN
                : Cells.ToSeconds(row[timeColumn], layout.DecimalMark, layout.UnitOf("time").ToBase(1)) ?? double.NaN;
        if (source != (source = (row[rigColumn], row[bootColumn])))
            part++;
        record.Part = part;
        IsSimulated |= IsTrue(row[simulatedColumn]);
        if (Labels.Count < MostRuns)
            Labels.Add((row[layout.ColumnOf("name")], AreaIn(row)));
        Records.Add(record);
        return null;
    }

    private string? TakeValue(string cell, int index, ref Record record)
    {
        record.Values[index] = double.NaN;
        if (cell == "" && index >= Point.HotFlow)
            return null;
        string number = cell.EndsWith(units[index]!.Name, StringComparison.OrdinalIgnoreCase)
            ? cell[..^units[index]!.Name.Length].TrimEnd()
            : cell;
        if (Cells.ToNumber(number, layout.DecimalMark) is not { } written)
            return cell == ""
                ? $"{Heading.Roles[index]} is empty"
                : $"{Heading.Roles[index]} is '{cell[..Math.Min(cell.Length, 30)]}', which is no plain number in {units[index]!.Name}";

        double value = record.Values[index] = ToUsual(
            index,
            units[index]!,
            written,
            index < Point.HotFlow ? 0 : record.Values[2 * (index - Point.HotFlow)]
        );
        if (index < Point.HotFlow ? value is < -5 or > 105 : Math.Abs(value) > 1e7)
            return $"{Heading.Roles[index]} is {cell}, which liquid water cannot be";
        decimals[index / 4] = Math.Max(decimals[index / 4], Cells.Decimals(number));
        return null;
    }

    private string? TakeArrangement(string cell, ref Record record)
    {
        if (cell != lastWord.Text)
            lastWord = (cell, Cells.ToArrangement(cell));
        if (cell != "" && lastWord.Meaning == null)
            return $"the arrangement '{cell[..Math.Min(cell.Length, 30)]}' is neither parallel nor counter";
        if (arrangementColumn >= 0 && (lastWord.Meaning ?? section) == null)
            return "its arrangement is empty; --arrangement gives one to such rows";
        AssumedCounterflow |= (lastWord.Meaning ?? section) == null;
        record.Arrangement = lastWord.Meaning ?? section ?? Arrangement.Counter;
        return null;
    }

    private double? AreaIn(Row row)
    {
        double? Size(string role) =>
            Cells.ToNumber(row[layout.ColumnOf(role)], layout.DecimalMark) is > 0 and var size
                ? layout.UnitOf(role).ToBase(size)
                : null;
        return options.Area ?? Size("area") ?? Math.PI * Size("diameter") * Size("length");
    }
}
