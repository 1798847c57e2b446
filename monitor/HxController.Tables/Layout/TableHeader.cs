using HxController.Design;
using HxController.Tables.Formats;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Layout;

/// <summary>The headings of a table, combined from one or more header rows.</summary>
internal sealed class TableHeader
{
    private readonly List<BufferedRow> groups = [];
    private readonly List<BufferedRow> below = [];
    private readonly HeadingParser reader;

    /// <param name="groups">Rows above the names, the nearest first. A cell there also heads the blanks to its right.</param>
    /// <param name="names">The row that names each column.</param>
    /// <param name="below">Rows under it, which may give units.</param>
    /// <param name="reader">For one language.</param>
    public TableHeader(List<BufferedRow> groups, BufferedRow names, List<BufferedRow> below, HeadingParser reader)
    {
        (this.groups, Names, this.below, this.reader) = (groups, names, below, reader);
        Headings = [.. Enumerable.Range(0, names.Cells.Length).Select(Compose)];
        Titles =
        [
            .. Headings.Select(
                (heading, column) => reader.Read(names[column]).Name == heading.Name ? names[column] : heading.Name
            ),
        ];
        BufferedRow? units = below.FindLast(row =>
            Enumerable.Range(0, Headings.Length).Any(column => UnitIn(row, column) != null)
        );
        LastLine = Math.Max(names.Line, units?.Line ?? 0);
    }

    /// <summary>The first columns of several headers, side by side.</summary>
    public TableHeader(IReadOnlyList<(TableHeader Header, int Columns)> parts)
    {
        reader = parts[0].Header.reader;
        Names = new BufferedRow(0, [.. parts.SelectMany(part => part.Header.Names.Cells[..part.Columns])]);
        Headings = [.. parts.SelectMany(part => part.Header.Headings[..part.Columns])];
        Titles = [.. parts.SelectMany(part => part.Header.Titles[..part.Columns])];
    }

    public BufferedRow Names { get; }

    public ColumnHeading[] Headings { get; }

    /// <summary>What to call each column.</summary>
    public string[] Titles { get; }

    public int LastLine { get; }

    /// <summary>How many different temperatures and flows it names.</summary>
    public int SignalCount => Signals.Count();

    public int TemperatureCount => Signals.Count(heading => heading.Kind != HeadingQuantity.Flow);

    private IEnumerable<ColumnHeading> Signals =>
        Headings
            .Where(heading => heading.IsSignal)
            .DistinctBy(heading => (heading.Kind, heading.Side, heading.Side == null ? heading.Stream : null));

    private static bool IsComplete(ColumnHeading heading) =>
        heading.SharedRole != null || (heading.HasStream && heading.Kind > HeadingQuantity.Temperature);

    private string? UnitIn(BufferedRow row, int column)
    {
        if (!row.IsUnitRow)
            return reader.Read(row[column]).Unit;
        return row[column].Trim('[', ']', '(', ')', ' ') is not ("" or "-") and var unit ? unit : null;
    }

    private ColumnHeading Compose(int column)
    {
        ColumnHeading own = reader.Read(Names[column]);
        if (
            own.Unit == null
            && below.Select(row => UnitIn(row, column)).FirstOrDefault(unit => unit != null) is { } under
        )
            own = reader.Named(own.Name, under) with { Amount = own.Amount };
        List<ColumnHeading> over = [.. groups.Select(row => GroupHeading(row, column)).OfType<ColumnHeading>()];
        ColumnHeading heading = IsComplete(own) ? own : Joined(own, over) ?? own;
        return heading.Unit == null ? WithUnitFrom(over, heading) : heading;
    }

    private ColumnHeading? GroupHeading(BufferedRow row, int column)
    {
        int from = column;
        while (Names[column] != "" && from > 0 && row[from] == "")
            from--;
        if (row[from] == "")
            return null;
        return row.IsUnitRow ? new ColumnHeading("", UnitIn(row, from)) : reader.Read(row[from]);
    }

    // Joins "Inlet" with "Hot water" above it. It uses the fewest rows that give a complete heading.
    private ColumnHeading? Joined(ColumnHeading own, List<ColumnHeading> over)
    {
        string name = own.Name;
        foreach (ColumnHeading group in over)
        {
            name = $"{group.Name} {name}".Trim();
            ColumnHeading joined = reader.Named(name, own.Unit);
            if (!IsComplete(joined) && own.Unit == null)
                joined = reader.Named(name, group.Unit);
            if (IsComplete(joined))
                return joined with { Amount = own.Amount ?? group.Amount };
        }
        return null;
    }

    private static ColumnHeading WithUnitFrom(List<ColumnHeading> over, ColumnHeading heading)
    {
        bool UnitFits(ColumnHeading group) =>
            heading.Quantity is { } quantity
                ? group.Quantity == quantity || UnitParser.Parse(quantity, group.Unit) != null
                : group.Quantity != null || UnitParser.KindOf(group.Unit) != null;
        return over.Find(group => group.Unit != null && UnitFits(group)) is { } found
            ? heading with
            {
                Unit = found.Unit,
                IsUnitFromGroup = true,
            }
            : heading;
    }
}
