using HxController.Design;

namespace HxController.Lab.Tables;

/// <summary>The second stage: finds where a table's data begin, and which row above them is its header.</summary>
internal static class HeaderFinder
{
    public static Outline Find(Rows rows)
    {
        List<KeptRow> start = [.. rows.Read().Take(Rows.Previewed).Select(row => new KeptRow(row.Line, row.Cells()))];
        RefuseOtherKinds(start);
        List<string[]> body = [.. start.Select(row => row.Cells).Where(Cells.AreData)];
        if (body.Count == 0)
            throw new BadInputException(
                "No row with four or more numbers was found near the top. "
                    + "The table needs a row for each run or sample, and a column for each temperature."
            );

        int width = UsedWidth(body[0]);
        List<KeptRow> above = Candidates(start, width, rows.Ragged);
        KeptRow header = Best(above) ?? new KeptRow(0, [.. Enumerable.Repeat("", width)]);
        KeptRow? units = above.Find(row => row.Line > header.Line && IsUnitRow(row));
        if (!rows.Ragged)
            return new Outline(header, units, body, UsualNumbersEnd(body));
        if (header.Cells.Length != width || (units != null && units.Cells.Length != width))
            throw new BadInputException(
                $"The heading on line {header.Line} does not split into the {width} columns of the rows. "
                    + "Save the table with tabs, commas or semicolons between its columns."
            );
        return new Outline(header, units, body, width);
    }

    /// <summary>
    /// The row that names the most signals; then one that is wide enough for a table; then the nearest to the data.
    /// </summary>
    public static KeptRow? Best(IEnumerable<KeptRow> above) =>
        above
            .Where(row => !IsUnitRow(row))
            .MaxBy(row => (Heading.SignalsIn(row.Cells), Filled(row) >= Cells.FewestNumbers, row.Line));

    private static void RefuseOtherKinds(List<KeptRow> start)
    {
        IEnumerable<string> downTheSide = start.Select(row => (row.Cells.FirstOrDefault() ?? "").Split(',', ';')[0]);
        if (Heading.SignalsIn(downTheSide) >= Cells.FewestNumbers)
            throw new BadInputException(
                "This table has its quantities down the side. Transpose it, so that each run is a row."
            );
        if (start.Exists(row => row.Cells is [['<', '!' or '?', ..], ..]))
            throw new BadInputException("This is HTML or XML, not a table. Use the CSV or xlsx of it.");
    }

    // The rows above the data, but for titles and blank lines.
    private static List<KeptRow> Candidates(List<KeptRow> start, int width, bool ragged)
    {
        KeptRow Realigned(KeptRow row) =>
            row with
            {
                Cells = ragged ? Joined(row.Cells, width) : Parted(row.Cells, width),
            };
        return [.. start.TakeWhile(row => !Cells.AreData(row.Cells)).Select(Realigned).Where(row => Filled(row) >= 2)];
    }

    // Some loggers put spaces between the headings, and tabs between the numbers.
    private static string[] Parted(string[] cells, int width)
    {
        if (UsedWidth(cells) != 1)
            return cells;
        string[] words = cells[0].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.Length == width ? words : cells;
    }

    // Between spaces, "Hot in" is one heading.
    private static string[] Joined(string[] cells, int width)
    {
        List<string> joined = [];
        foreach (string cell in cells.Where(cell => cell != "#"))
        {
            if (cells.Length > width && joined.Count > 0 && ContinuesHeading(cell))
                joined[^1] += " " + cell;
            else
                joined.Add(cell);
        }

        return [.. joined];
    }

    private static bool ContinuesHeading(string word) =>
        word is ['(' or '[', ..] || Cells.Letters(word) is "in" or "out" or "inlet" or "outlet" or "flow";

    private static bool IsUnitRow(KeptRow row) => Heading.SignalsIn(row.Cells) == 0 && row.Cells.Count(IsUnit) >= 2;

    private static bool IsUnit(string cell) =>
        cell != "" && (Heading.UnitIn(Quantity.Temperature, cell) ?? Heading.UnitIn(Quantity.Flow, cell)) != null;

    private static int UsualNumbersEnd(List<string[]> body) =>
        body.Select(cells => Array.FindLastIndex(cells, Cells.IsNumber) + 1).Order().ElementAt(body.Count / 2);

    private static int UsedWidth(string[] cells) => Array.FindLastIndex(cells, cell => cell != "") + 1;

    private static int Filled(KeptRow row) => row.Cells.Count(cell => cell != "");
}
