using HxController.Design;
using HxController.Tables.Layout;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Detection;

/// <summary>
/// Maps columns to roles by their headings. Two columns that match a temperature or a flow equally well are an error.
/// </summary>
internal sealed class ColumnMapper(TableStructure structure, ImportOptions options, ImportNotes notes)
{
    /// <summary>In --map, for a role that no column has.</summary>
    public const string Absent = "none";

    /// <summary>The columns mapped so far. It stays valid after an error.</summary>
    public Dictionary<ColumnRole, int> Columns { get; } = [];

    /// <summary>The roles that the user has said no column has.</summary>
    public HashSet<ColumnRole> AbsentRoles { get; } = [];

    public void Map()
    {
        foreach ((ColumnRole role, string column) in ColumnRoleList.Parse(options.Map, "--map", "COLUMN"))
        {
            if (column == Absent)
                AbsentRoles.Add(role);
            else
                Columns[role] = ByNameOrNumber(column);
        }
        RefuseSharedColumns();
        bool isArrangementMapped = !IsUnmapped(ColumnRole.Arrangement);
        List<string> ambiguities = [.. ColumnRoles.All.Where(IsUnmapped).Select(MapByHeading).OfType<string>()];
        MapHotAsAbbreviation();
        ShareJugColumns();
        if (!isArrangementMapped)
            FindArrangementByItsWords();
        if (IsUnmapped(ColumnRole.Name) && !Columns.ContainsValue(0) && !structure.HasNumbers(0))
            Columns[ColumnRole.Name] = 0;
        if (ambiguities is [var first, ..])
            throw new BadInputException(first);
    }

    private static string WithoutUnit(string heading) => TextNormalizer.Letters(heading.Split('(', '[')[0]);

    public bool IsUnmapped(ColumnRole role) => !Columns.ContainsKey(role) && !AbsentRoles.Contains(role);

    private IEnumerable<int> UnmappedColumns() => structure.Columns.Where(column => !Columns.ContainsValue(column));

    private int ByNameOrNumber(string given)
    {
        TableHeader header = structure.Header;
        int[] Where(Func<int, bool> fits) => [.. Enumerable.Range(0, header.Titles.Length).Where(fits)];
        int[] named = Where(column => header.Titles[column] == given);
        if (named.Length == 0)
            named = Where(column =>
                new[] { header.Names[column], header.Headings[column].Name }
                    .Select(WithoutUnit)
                    .Contains(WithoutUnit(given))
            );
        if (named is [var only])
            return only;
        if (int.TryParse(given, null, out int number) && number >= 1 && number <= header.Titles.Length)
            return number - 1;
        string problem = named.Length == 0 ? "no column" : "several columns, so use a column number";
        throw new BadInputException(
            $"'{given}' names {problem}. The columns are {structure.DescribeAll()}. "
                + $"If each run is a column, use {options.Names.Of("transpose")}."
        );
    }

    // Returns an error message if two columns match equally well.
    private string? MapByHeading(ColumnRole role)
    {
        (bool, HeadingMatch) Rank(int column) => (structure.HasNumbers(column), structure.HeadingOf(column).Match);
        int[] best =
        [
            .. UnmappedColumns().Where(column => CouldBe(role, column)).GroupBy(Rank).MaxBy(group => group.Key)
                ?? Enumerable.Empty<int>(),
        ];
        if (best.Length == 0)
            return null;
        if (
            best.Length > 1
            && (
                role.IsSignal()
                || (
                    role.IsJugReading()
                    && IsUnmapped(StreamColumnRoles.Of(structure.HeadingOf(best[0]).Side!.Value).Flow)
                )
            )
        )
            return $"Columns {string.Join(" and ", best.Select(structure.Describe))} could each be "
                + $"{options.Names.Of(role)}. Choose one with "
                + $"{options.Names.Of("map", role.Name() + "=NUMBER")}.";
        Columns[role] = best[0];
        string alternatives = string.Concat(
            UnmappedColumns()
                .Where(column => CouldBe(role, column) && structure.HasNumbers(column))
                .Select(column => $", and not {structure.Describe(column)}")
        );
        if (role.IsSignal() && (alternatives != "" || structure.HeadingOf(best[0]).Match == HeadingMatch.Partial))
            notes.AddGuess(
                $"Column {structure.Describe(best[0])} was read as "
                    + $"{options.Names.Of(role)}{alternatives}. {options.Names.HowToChange("map")}"
            );
        return null;
    }

    private bool CouldBe(ColumnRole role, int column)
    {
        if (structure.HeadingOf(column).Role != role)
            return false;
        return role switch
        {
            ColumnRole.Arrangement => structure.CellsIn(column).Any(cell => cell != ""),
            ColumnRole.HotFluid or ColumnRole.ColdFluid => !structure.HasNumbers(column)
                || structure.HeadingOf(column).Unit == "%",
            ColumnRole.HotCp or ColumnRole.ColdCp or ColumnRole.HotDensity or ColumnRole.ColdDensity =>
                structure.HasNumbers(column),
            _ => true,
        };
    }

    // If HIT means hot inlet temperature, then HOT means hot outlet temperature.
    private void MapHotAsAbbreviation()
    {
        string Letters(int column) => TextNormalizer.Letters(structure.HeadingOf(column).Name);
        if (
            IsUnmapped(ColumnRole.HotOut)
            && Columns.TryGetValue(ColumnRole.HotIn, out int inlet)
            && Letters(inlet) == "hit"
            && UnmappedColumns().Where(column => Letters(column) == "hot").ToList() is [var outlet]
        )
            Columns[ColumnRole.HotOut] = outlet;
    }

    // Both streams may share one column of collected volume, or of collection time.
    private void ShareJugColumns()
    {
        int? WithoutSide(HeadingQuantity measure) =>
            structure
                .Columns.Where(column =>
                    structure.HeadingOf(column) is { Side: null } heading && heading.Kind == measure
                )
                .ToList()
                is [var only]
                ? only
                : null;
        foreach (StreamColumnRoles stream in StreamColumnRoles.Both.Where(stream => IsUnmapped(stream.Flow)))
        {
            if (
                Columns.ContainsKey(stream.Volume)
                && IsUnmapped(stream.Time)
                && WithoutSide(HeadingQuantity.Time) is { } time
            )
                Columns[stream.Time] = time;
            if (
                Columns.ContainsKey(stream.Time)
                && IsUnmapped(stream.Volume)
                && WithoutSide(HeadingQuantity.Amount) is { } volume
            )
                Columns[stream.Volume] = volume;
        }
        if (
            Columns.TryGetValue(ColumnRole.Time, out int clock)
            && Columns.Any(entry => entry.Key.IsJugReading() && entry.Value == clock)
        )
            Columns.Remove(ColumnRole.Time);
    }

    private void FindArrangementByItsWords()
    {
        int Named(int column) =>
            structure
                .CellsIn(column)
                .Distinct()
                .Count(cell => !CellNumber.IsNumber(cell) && structure.Keywords.ArrangementIn(cell) != null);
        if (Columns.TryGetValue(ColumnRole.Arrangement, out int headed) && Named(headed) > 0)
            return;
        int best = Enumerable.Range(0, structure.Body.Max(row => row.Cells.Length)).MaxBy(Named);
        if (Named(best) > 0)
            Columns[ColumnRole.Arrangement] = best;
        else if (UnmappedColumns().Where(IsYesNoColumn).ToList() is [var yesNo, ..])
            Columns[ColumnRole.Arrangement] = yesNo;
    }

    // For example, the heading "Counterflow?" above cells of yes and no.
    private bool IsYesNoColumn(int column)
    {
        bool namesDirection =
            structure.Keywords.ArrangementIn(structure.Header.Titles[column]) is { IsAlongOneTube: true };
        return namesDirection
            && structure.CellsIn(column).All(cell => YesNoParser.Read(cell) != null)
            && structure.CellsIn(column).Any(cell => cell != "");
    }

    private void RefuseSharedColumns()
    {
        var byColumn = Columns
            .Where(entry => entry.Key.IsSignal())
            .GroupBy(entry => entry.Value, entry => entry.Key.Name());
        if (byColumn.FirstOrDefault(roles => roles.Count() > 1) is { } shared)
            throw new BadInputException(
                $"Column {structure.Describe(shared.Key)} cannot be both "
                    + $"{string.Join(" and ", shared)}. Correct this in {options.Names.Of("map")}."
            );
    }
}
