using HxController.Design;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Decides which column holds what. It refuses to guess between two that fit a temperature or a flow equally.</summary>
internal sealed class ColumnPlacer(Outline outline, ReadingOptions options, Caveats caveats)
{
    /// <summary>In --map, for a role that no column has.</summary>
    public const string Absent = "none";

    /// <summary>As far as it got, even after a refusal.</summary>
    public Dictionary<ColumnRole, int> Columns { get; } = [];

    /// <summary>The roles that the user has said no column has.</summary>
    public HashSet<ColumnRole> Denied { get; } = [];

    public void Place()
    {
        foreach ((ColumnRole role, string column) in RoleList.Parse(options.Map, "--map", "COLUMN"))
        {
            if (column == Absent)
                Denied.Add(role);
            else
                Columns[role] = ByNameOrNumber(column);
        }
        RefuseSharedColumns();
        bool isArrangementMapped = !IsOpen(ColumnRole.Arrangement);
        List<string> rivalries = [.. ColumnRoles.All.Where(IsOpen).Select(FollowHeadings).OfType<string>()];
        TakeHotAsInitials();
        ShareJugColumns();
        if (!isArrangementMapped)
            FindArrangementByItsWords();
        if (IsOpen(ColumnRole.Name) && !Columns.ContainsValue(0) && !outline.HasNumbers(0))
            Columns[ColumnRole.Name] = 0;
        if (rivalries is [var first, ..])
            throw new BadInputException(first);
    }

    private static string WithoutUnit(string heading) => TypedText.Letters(heading.Split('(', '[')[0]);

    public bool IsOpen(ColumnRole role) => !Columns.ContainsKey(role) && !Denied.Contains(role);

    private IEnumerable<int> Free() => outline.Columns.Where(column => !Columns.ContainsValue(column));

    private int ByNameOrNumber(string given)
    {
        Header header = outline.Header;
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
        string trouble = named.Length == 0 ? "no column" : "several columns; use a number";
        throw new BadInputException(
            $"'{given}' names {trouble}. The columns are {outline.DescribeAll()}. "
                + "If the names run down the side, say --transpose."
        );
    }

    // Gives the question to ask where two columns fit equally.
    private string? FollowHeadings(ColumnRole role)
    {
        (bool, Fit) Rank(int column) => (outline.HasNumbers(column), outline.HeadingOf(column).Fit);
        int[] best =
        [
            .. Free().Where(column => CouldBe(role, column)).GroupBy(Rank).MaxBy(group => group.Key)
                ?? Enumerable.Empty<int>(),
        ];
        if (best.Length == 0)
            return null;
        if (
            best.Length > 1
            && (
                role.IsSignal()
                || (role.IsOfJug() && IsOpen(StreamRoles.Of(outline.HeadingOf(best[0]).Side!.Value).Flow))
            )
        )
            return $"{string.Join(" and ", best.Select(outline.Describe))} could each be {role.Name()}. "
                + $"Say which with --map {role.Name()}=NUMBER.";
        Columns[role] = best[0];
        string rivals = string.Concat(
            Free()
                .Where(column => CouldBe(role, column) && outline.HasNumbers(column))
                .Select(column => $", and not {outline.Describe(column)}")
        );
        if (role.IsSignal() && (rivals != "" || outline.HeadingOf(best[0]).Fit == Fit.Loose))
            caveats.Guess(
                $"Column {outline.Describe(best[0])} was taken for {role.Name()}{rivals}; --map says otherwise."
            );
        return null;
    }

    private bool CouldBe(ColumnRole role, int column)
    {
        if (outline.HeadingOf(column).Role != role)
            return false;
        return role switch
        {
            ColumnRole.Arrangement => outline.CellsIn(column).Any(cell => cell != ""),
            ColumnRole.HotFluid or ColumnRole.ColdFluid => !outline.HasNumbers(column)
                || outline.HeadingOf(column).Unit == "%",
            ColumnRole.HotCp or ColumnRole.ColdCp or ColumnRole.HotDensity or ColumnRole.ColdDensity =>
                outline.HasNumbers(column),
            _ => true,
        };
    }

    // Beside HIT, the hot inlet temperature, HOT is the outlet's.
    private void TakeHotAsInitials()
    {
        string Letters(int column) => TypedText.Letters(outline.HeadingOf(column).Name);
        if (
            IsOpen(ColumnRole.HotOut)
            && Columns.TryGetValue(ColumnRole.HotIn, out int inlet)
            && Letters(inlet) == "hit"
            && Free().Where(column => Letters(column) == "hot").ToList() is [var outlet]
        )
            Columns[ColumnRole.HotOut] = outlet;
    }

    // One jug, or one time, may serve both streams.
    private void ShareJugColumns()
    {
        int? Unowned(Measure measure) =>
            outline
                .Columns.Where(column =>
                    outline.HeadingOf(column) is { Side: null } heading && heading.Measure == measure
                )
                .ToList()
                is [var only]
                ? only
                : null;
        foreach (StreamRoles stream in StreamRoles.Both.Where(stream => IsOpen(stream.Flow)))
        {
            if (Columns.ContainsKey(stream.Volume) && IsOpen(stream.Time) && Unowned(Measure.Time) is { } time)
                Columns[stream.Time] = time;
            if (Columns.ContainsKey(stream.Time) && IsOpen(stream.Volume) && Unowned(Measure.Amount) is { } volume)
                Columns[stream.Volume] = volume;
        }
        if (
            Columns.TryGetValue(ColumnRole.Time, out int clock)
            && Columns.Any(entry => entry.Key.IsOfJug() && entry.Value == clock)
        )
            Columns.Remove(ColumnRole.Time);
    }

    private void FindArrangementByItsWords()
    {
        int Named(int column) =>
            outline
                .CellsIn(column)
                .Distinct()
                .Count(cell => !CellNumber.IsIn(cell) && outline.Lexicon.ArrangementIn(cell) != null);
        if (Columns.TryGetValue(ColumnRole.Arrangement, out int headed) && Named(headed) > 0)
            return;
        int best = Enumerable.Range(0, outline.Body.Max(row => row.Cells.Length)).MaxBy(Named);
        if (Named(best) > 0)
            Columns[ColumnRole.Arrangement] = best;
        else if (Free().Where(IsTicked).ToList() is [var ticked, ..])
            Columns[ColumnRole.Arrangement] = ticked;
    }

    // Such as "Counterflow?" over yes and no.
    private bool IsTicked(int column)
    {
        bool namesDirection = outline.Lexicon.ArrangementIn(outline.Header.Titles[column]) is { IsAlongOneTube: true };
        return namesDirection
            && outline.CellsIn(column).All(cell => Ticks.Read(cell) != null)
            && outline.CellsIn(column).Any(cell => cell != "");
    }

    private void RefuseSharedColumns()
    {
        var byColumn = Columns
            .Where(entry => entry.Key.IsSignal())
            .GroupBy(entry => entry.Value, entry => entry.Key.Name());
        if (byColumn.FirstOrDefault(roles => roles.Count() > 1) is { } shared)
            throw new BadInputException(
                $"--map gives column {outline.Describe(shared.Key)} to both {string.Join(" and ", shared)}."
            );
    }
}
