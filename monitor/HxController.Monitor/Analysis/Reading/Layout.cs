using HxController.Design;

namespace HxController.Monitor.Analysis;

/// <summary>What the user has said of a file, where the file does not say it.</summary>
internal sealed record ReadingOptions
{
    public string? Map { get; init; }

    public string? Arrangement { get; init; }

    public string? FlowUnit { get; init; }

    public string? TemperatureUnit { get; init; }

    public string? Sheet { get; init; }

    /// <summary>runs or log.</summary>
    public string? Kind { get; init; }

    public double? Area { get; init; }

    public Accuracy Accuracy { get; init; } = new();

    public HeatRateBasis Basis { get; init; }
}

/// <summary>Where a table's header is, and which column holds what, in which unit.</summary>
internal sealed class Layout
{
    private const string Absent = "none";

    private readonly Dictionary<string, int> columns = [];
    private readonly Dictionary<string, Unit> units = [];
    private readonly List<string[]> body;
    private readonly string[] unitRow;

    private Layout(Rows rows)
    {
        List<(int Line, string[] Cells)> start =
        [
            .. rows.Read().Take(Rows.Previewed).Select(row => (row.Line, row.Cells())),
        ];
        int firstData = start.FindIndex(row => row.Cells.Count(Cells.IsNumber) >= 4);
        if (RolesIn([.. start.Select(row => (row.Cells.FirstOrDefault() ?? "").Split(',', ';')[0])]) >= 4)
            throw new BadInputException(
                "This table has its quantities down the side. Transpose it, so that each run is a row."
            );
        if (start.Exists(row => row.Cells is [['<', '!' or '?', ..], ..]))
            throw new BadInputException("This is HTML or XML, not a table. Use the CSV or xlsx of it.");
        if (firstData < 0)
            throw new BadInputException(
                "No row with four or more numbers was found near the top. The table needs a row for each run or sample, and a column for each temperature."
            );
        int width = Used(start[firstData].Cells);
        List<(int Line, string[] Cells)> above =
        [
            .. start
                .Take(firstData)
                .Select(row => (row.Line, Realigned(row.Cells, width, rows.Ragged)))
                .Where(row => row.Item2.Count(cell => cell != "") >= 2),
        ];
        (HeaderLine, Header) = above
            .Where(row => !IsUnitRow(row.Cells))
            .Reverse()
            .OrderByDescending(row => RolesIn(row.Cells))
            .ThenByDescending(row => row.Cells.Count(cell => cell != "") >= 4)
            .FirstOrDefault(
                (
                    0,
                    new string[width]
                        .Select(_ => "")
                        .ToArray()
                )
            );
        (int unitLine, unitRow) = above.FirstOrDefault(
            row => row.Line > HeaderLine && IsUnitRow(row.Cells),
            (HeaderLine, [])
        );
        FirstLine = unitLine + 1;
        body = [.. start.Skip(firstData).Select(row => row.Cells).Where(cells => cells.Count(Cells.IsNumber) >= 4)];
        if (rows.Ragged && (Header.Length != width || (unitRow.Length != 0 && unitRow.Length != width)))
            throw new BadInputException(
                $"The heading on line {HeaderLine} does not split into the {width} columns of the rows. Save the table with tabs, commas or semicolons between its columns."
            );
        NumbersEnd = rows.Ragged
            ? width
            : body.Select(cells => Array.FindLastIndex(cells, Cells.IsNumber) + 1).Order().ElementAt(body.Count / 2);
    }

    public string[] Header { get; }

    public int HeaderLine { get; }

    /// <summary>The first line after the header and its units.</summary>
    public int FirstLine { get; }

    /// <summary>A row with fewer cells than this has lost one, and the rest may have shifted.</summary>
    public int NumbersEnd { get; }

    public char DecimalMark { get; private set; } = '.';

    public static Layout Of(Rows rows, ReadingOptions options, List<string> assumptions)
    {
        var layout = new Layout(rows);
        Heading[] headings = [.. layout.Header.Select(Heading.Read)];
        for (int column = 0; column < Math.Min(headings.Length, layout.unitRow.Length); column++)
            if (headings[column].Unit == null && layout.unitRow[column] is not ("" or "-" or "[-]" or "(-)"))
                headings[column] = headings[column] with { Unit = layout.unitRow[column] };
        layout.Place(headings, options);
        string[] numbers =
        [
            .. layout.body.SelectMany(cells =>
                Heading.Roles[..Point.Count].Select(role => cells.ElementAtOrDefault(layout.ColumnOf(role)) ?? "")
            ),
        ];
        layout.DecimalMark =
            numbers.Count(cell => cell.Contains(',', StringComparison.Ordinal))
            > numbers.Count(cell => cell.Contains('.', StringComparison.Ordinal))
                ? ','
                : '.';
        if (layout.DecimalMark == ',')
            assumptions.Add("Commas in numbers were read as decimal marks.");
        layout.ChooseUnits(headings, options, assumptions);
        return layout;
    }

    /// <summary>How much a sheet looks like measurements: −1 for no table, or else the number of headings that could be placed.</summary>
    public static int Likelihood(Rows rows)
    {
        try
        {
            return RolesIn(new Layout(rows).Header);
        }
        catch (BadInputException)
        {
            return -1;
        }
    }

    public static int RolesIn(string[] cells) =>
        cells.Count(cell =>
            Heading.Read(cell) is var heading && Heading.Roles.AsSpan(0, Point.Count).Contains(heading.Role!)
        );

    /// <summary>−1 where the table has no such column.</summary>
    public int ColumnOf(string role) => columns.GetValueOrDefault(role, -1);

    public Unit UnitOf(string role) => units[role];

    private static int Used(string[] cells) => Array.FindLastIndex(cells, cell => cell != "") + 1;

    private static bool IsUnitRow(string[] cells) =>
        RolesIn(cells) == 0
        && cells.Count(cell =>
            cell != "" && (Heading.UnitIn(Quantity.Temperature, cell) ?? Heading.UnitIn(Quantity.Flow, cell)) != null
        ) >= 2;

    // Some loggers put spaces between the headings and tabs between the numbers; and between spaces, "Hot in" is one heading.
    private static string[] Realigned(string[] cells, int width, bool ragged)
    {
        if (!ragged)
            return
                Used(cells) == 1
                && cells[0].Split(' ', StringSplitOptions.RemoveEmptyEntries) is var words
                && words.Length == width
                ? words
                : cells;
        List<string> joined = [];
        foreach (string cell in cells.Where(cell => cell != "#"))
        {
            if (
                cells.Length > width
                && joined.Count > 0
                && (
                    cell.StartsWith('(')
                    || cell.StartsWith('[')
                    || Cells.Letters(cell) is "in" or "out" or "inlet" or "outlet" or "flow"
                )
            )
                joined[^1] += " " + cell;
            else
                joined.Add(cell);
        }

        return [.. joined];
    }

    private void Place(Heading[] headings, ReadingOptions options)
    {
        // A heading may itself hold a comma, so the list is cut only before a role.
        foreach (
            string entry in System
                .Text.RegularExpressions.Regex.Split(options.Map ?? "", @",\s*(?=\w+=)")
                .Where(entry => entry != "")
        )
        {
            if (
                entry.Split('=', 2, StringSplitOptions.TrimEntries) is not [var given, var column]
                || Array.Find(Heading.Roles, role => role.Equals(given, StringComparison.OrdinalIgnoreCase))
                    is not { } role
            )
                throw new BadInputException(
                    $"--map takes ROLE=COLUMN, where ROLE is one of {string.Join(", ", Heading.Roles[..^4])}; not '{entry}'."
                );
            columns[role] = column == Absent ? -1 : Find(column);
        }

        foreach (string role in Heading.Roles.Where(role => !columns.ContainsKey(role)))
        {
            // Q is a heat rate unless its unit says otherwise, and so is any symbol whose unit is not a flow's.
            int[] found =
            [
                .. Enumerable
                    .Range(0, headings.Length)
                    .Where(column =>
                        headings[column].Role == role
                        && !columns.ContainsValue(column)
                        && (
                            !headings[column].IsSymbol
                            || (
                                headings[column].Unit is { } unit
                                    ? Heading.UnitIn(Quantity.Flow, unit) != null
                                    : !Header[column].Contains('q', StringComparison.OrdinalIgnoreCase)
                            )
                        )
                    ),
            ];
            if (found.Length > 1 && Array.IndexOf(Heading.Roles, role) < Point.Count)
                throw new BadInputException(
                    $"{string.Join(" and ", found.Select(Describe))} could each be {role}. Say which with --map {role}={found[0] + 1}."
                );
            if (found.Length > 0)
                columns[role] = found[0];
        }

        int worded = Enumerable
            .Range(0, Header.Length)
            .FirstOrDefault(
                column => body.Exists(cells => column < cells.Length && Cells.ToArrangement(cells[column]) != null),
                -1
            );
        if (
            worded >= 0
            && (
                ColumnOf("arrangement") < 0
                || !body.Exists(cells =>
                    Cells.ToArrangement(cells.ElementAtOrDefault(ColumnOf("arrangement")) ?? "") != null
                )
            )
            && options.Map?.Contains("arrangement=", StringComparison.Ordinal) != true
        )
            columns["arrangement"] = worded;

        if (!columns.ContainsValue(0) && body.TrueForAll(cells => !Cells.IsNumber(cells[0])))
            columns.TryAdd("name", 0);

        string[] missing =
        [
            .. Heading
                .Roles[..Point.Count]
                .Where((role, index) => index < Point.HotFlow ? ColumnOf(role) < 0 : !columns.ContainsKey(role)),
        ];
        if (missing.Length > 0)
        {
            throw new BadInputException(
                $"No column could be placed as {string.Join(", ", missing)}. The columns are {string.Join(", ", Enumerable.Range(0, Header.Length).Select(Describe))}. "
                    + $"Say which is which, by name or number: --map {string.Join(',', missing.Select(role => role + "=COLUMN"))}. A flow that was not measured is {Absent}."
            );
        }

        if (
            columns
                .Where(entry => entry.Value >= 0 && Array.IndexOf(Heading.Roles, entry.Key) < Point.Count)
                .GroupBy(entry => entry.Value)
                .FirstOrDefault(shared => shared.Count() > 1) is
            { } twice
        )
            throw new BadInputException(
                $"--map gives column {Describe(twice.Key)} to both {string.Join(" and ", twice.Select(entry => entry.Key))}."
            );
    }

    private int Find(string column)
    {
        int[] Where(Predicate<string> test) =>
            [.. Enumerable.Range(0, Header.Length).Where(index => test(Header[index]))];
        int[] named = Where(name => name == column) is { Length: > 0 } exact
            ? exact
            : Where(name => Cells.Letters(name.Split('(', '[')[0]) == Cells.Letters(column.Split('(', '[')[0]));
        return named is [var only] ? only
            : int.TryParse(column, null, out int number) && number >= 1 && number <= Header.Length ? number - 1
            : throw new BadInputException(
                $"'{column}' names {(named.Length == 0 ? "no column" : "several columns; use a number")}. The columns are {string.Join(", ", Enumerable.Range(0, Header.Length).Select(Describe))}."
            );
    }

    private string Describe(int column) => $"{column + 1} '{Header[column]}'";

    private void ChooseUnits(Heading[] headings, ReadingOptions options, List<string> assumptions)
    {
        foreach (
            (string role, int column) in columns.Where(entry =>
                entry.Value >= 0 && Heading.QuantityOf(entry.Key) != null
            )
        )
        {
            Quantity quantity = Heading.QuantityOf(role)!;
            (string? asked, string option, string usual) =
                quantity == Quantity.Flow ? (options.FlowUnit, "--flow-unit", "L/min")
                : quantity == Quantity.Temperature ? (options.TemperatureUnit, "--temperature-unit", "°C")
                : (null, "", quantity.Units[0].Name);
            Unit? chosen =
                asked == null
                    ? null
                    : Heading.UnitIn(quantity, asked)
                        ?? throw new BadInputException($"{option} must be one of {quantity.UnitList}; not '{asked}'.");
            string? written = headings[column].Unit;
            Unit? own = written == null ? null : Heading.UnitIn(quantity, written);
            if (own == null && chosen == null && role != "time" && (written != null || option == ""))
            {
                throw new BadInputException(
                    $"The unit of column {Describe(column)} is {(written == null ? "missing" : $"'{written}', which is not known")}. "
                        + $"{(option == "" ? $"Write it in the heading, or pass the column over with --map {role}={Absent}" : "Give it with " + option)}; the units are {quantity.UnitList}."
                );
            }

            units[role] = own ?? chosen ?? quantity.Find(usual)!;
            string? note =
                own != null
                    ? (
                        chosen != null && chosen != own
                            ? $"Column {Describe(column)} names its own unit, so {option} was not applied to it."
                            : null
                    )
                : chosen == null && option != "" && ColumnOf("boot") < 0
                    ? $"{(quantity == Quantity.Flow ? "Flows" : "Temperatures")} with no unit were assumed to be in {usual}; {option} says otherwise."
                : null;
            if (note != null && !assumptions.Contains(note))
                assumptions.Add(note);
        }

        double hottest = body.Select(cells =>
                Cells.ToNumber(cells.ElementAtOrDefault(ColumnOf("hotIn")) ?? "", DecimalMark) ?? 0
            )
            .Order()
            .ElementAt(body.Count / 2);
        if (units["hotIn"].ToBase(hottest) > 105)
            throw new BadInputException(
                $"A hot inlet of {hottest} {units["hotIn"].Name} is too hot for liquid water. If the unit is not written, give it with --temperature-unit F or K."
            );
    }
}
