using HxController.Design;
using HxController.Lab.Formats;
using HxController.Lab.Points;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>The headings of a table, put together from however many rows they stand on.</summary>
internal sealed class Header
{
    private readonly List<KeptRow> groups = [];
    private readonly List<KeptRow> below = [];
    private readonly HeadingReader reader;

    /// <param name="groups">Rows above the names, the nearest first. A cell there also heads the blanks to its right.</param>
    /// <param name="names">The row that names each column.</param>
    /// <param name="below">Rows under it, which may give units.</param>
    /// <param name="reader">For one language.</param>
    public Header(List<KeptRow> groups, KeptRow names, List<KeptRow> below, HeadingReader reader)
    {
        (this.groups, Names, this.below, this.reader) = (groups, names, below, reader);
        Headings = [.. Enumerable.Range(0, names.Cells.Length).Select(Compose)];
        Titles =
        [
            .. Headings.Select(
                (heading, column) => reader.Read(names[column]).Name == heading.Name ? names[column] : heading.Name
            ),
        ];
        KeptRow? units = below.FindLast(row =>
            Enumerable.Range(0, Headings.Length).Any(column => UnitIn(row, column) != null)
        );
        LastLine = Math.Max(names.Line, units?.Line ?? 0);
    }

    /// <summary>The first columns of several headers, side by side.</summary>
    public Header(IReadOnlyList<(Header Header, int Columns)> parts)
    {
        reader = parts[0].Header.reader;
        Names = new KeptRow(0, [.. parts.SelectMany(part => part.Header.Names.Cells[..part.Columns])]);
        Headings = [.. parts.SelectMany(part => part.Header.Headings[..part.Columns])];
        Titles = [.. parts.SelectMany(part => part.Header.Titles[..part.Columns])];
    }

    public KeptRow Names { get; }

    public Heading[] Headings { get; }

    /// <summary>What to call each column.</summary>
    public string[] Titles { get; }

    public int LastLine { get; }

    /// <summary>How many different temperatures and flows it names.</summary>
    public int SignalCount => Signals.Count();

    public int TemperatureCount => Signals.Count(heading => heading.Measure != Measure.Flow);

    private IEnumerable<Heading> Signals =>
        Headings
            .Where(heading => heading.IsSignal)
            .DistinctBy(heading => (heading.Measure, heading.Side, heading.Side == null ? heading.Stream : null));

    private static bool IsWhole(Heading heading) =>
        heading.SharedRole != null || (heading.HasOwner && heading.Measure > Measure.Temperature);

    private string? UnitIn(KeptRow row, int column)
    {
        if (!row.IsOfUnits)
            return reader.Read(row[column]).Unit;
        return row[column].Trim('[', ']', '(', ')', ' ') is not ("" or "-") and var unit ? unit : null;
    }

    private Heading Compose(int column)
    {
        Heading own = reader.Read(Names[column]);
        if (
            own.Unit == null
            && below.Select(row => UnitIn(row, column)).FirstOrDefault(unit => unit != null) is { } under
        )
            own = reader.Named(own.Name, under) with { Amount = own.Amount };
        List<Heading> over = [.. groups.Select(row => Over(row, column)).OfType<Heading>()];
        Heading heading = IsWhole(own) ? own : Joined(own, over) ?? own;
        return heading.Unit == null ? WithUnitFrom(over, heading) : heading;
    }

    private Heading? Over(KeptRow row, int column)
    {
        int from = column;
        while (Names[column] != "" && from > 0 && row[from] == "")
            from--;
        if (row[from] == "")
            return null;
        return row.IsOfUnits ? new Heading("", UnitIn(row, from)) : reader.Read(row[from]);
    }

    // "Inlet" under "Hot water". As few rows are joined as make it whole.
    private Heading? Joined(Heading own, List<Heading> over)
    {
        string name = own.Name;
        foreach (Heading group in over)
        {
            name = $"{group.Name} {name}".Trim();
            Heading joined = reader.Named(name, own.Unit);
            if (!IsWhole(joined) && own.Unit == null)
                joined = reader.Named(name, group.Unit);
            if (IsWhole(joined))
                return joined with { Amount = own.Amount ?? group.Amount };
        }
        return null;
    }

    private static Heading WithUnitFrom(List<Heading> over, Heading heading)
    {
        bool Suits(Heading group) =>
            heading.Quantity is { } quantity
                ? group.Quantity == quantity || WrittenUnits.In(quantity, group.Unit) != null
                : group.Quantity != null || WrittenUnits.KindOf(group.Unit) != null;
        return over.Find(group => group.Unit != null && Suits(group)) is { } found
            ? heading with
            {
                Unit = found.Unit,
                IsUnitBorrowed = true,
            }
            : heading;
    }
}
