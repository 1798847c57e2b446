using System.Text.RegularExpressions;
using HxController.Design;
using HxController.Lab.Points;
using HxController.Recording.Access;

namespace HxController.Lab.Tables;

/// <summary>The third stage: decides which column holds what. It refuses to guess at a temperature or a flow.</summary>
internal sealed partial class ColumnPlacer
{
    /// <summary>In --map, for a role that no column has.</summary>
    public const string Absent = "none";

    private readonly Outline outline;

    // Null where the user has said that there is none.
    private readonly Dictionary<ColumnRole, int?> columns = [];

    private ColumnPlacer(Outline outline) => this.outline = outline;

    public static Dictionary<ColumnRole, int> Place(Outline outline, string? map)
    {
        var placer = new ColumnPlacer(outline);
        placer.FollowMap(map ?? "");
        placer.FollowHeadings();
        if (map?.Contains("arrangement=", StringComparison.Ordinal) != true)
            placer.FindArrangementByItsWords();
        placer.TakeFirstColumnAsNames();
        placer.RequireSignals();
        placer.RefuseSharedColumns();
        return placer.Placed().ToDictionary();
    }

    private static string WithoutUnit(string heading) => Cells.Letters(heading.Split('(', '[')[0]);

    // A heading may itself hold a comma, so the list is cut only before a role.
    [GeneratedRegex(@",\s*(?=\w+=)")]
    private static partial Regex BetweenEntries();

    private IEnumerable<(ColumnRole Role, int Column)> Placed() =>
        columns.Where(entry => entry.Value != null).Select(entry => (entry.Key, entry.Value!.Value));

    private void FollowMap(string map)
    {
        foreach (string entry in BetweenEntries().Split(map).Where(entry => entry != ""))
        {
            string[] parts = entry.Split('=', 2, StringSplitOptions.TrimEntries);
            bool IsNamed(ColumnRole role) => role.Name().Equals(parts[0], StringComparison.OrdinalIgnoreCase);
            if (parts is not [_, var column] || Array.FindAll(ColumnRoles.All, IsNamed) is not [var role])
            {
                IEnumerable<string> roles = ColumnRoles.All.Where(each => !each.IsOfOwnLog()).Select(ColumnRoles.Name);
                throw new BadInputException(
                    $"--map takes ROLE=COLUMN, where ROLE is one of {string.Join(", ", roles)}; not '{entry}'."
                );
            }

            columns[role] = column == Absent ? null : ByNameOrNumber(column);
        }
    }

    private int ByNameOrNumber(string given)
    {
        string[] header = outline.Header.Cells;
        int[] named = [.. outline.Columns.Where(column => header[column] == given)];
        if (named.Length == 0)
            named = [.. outline.Columns.Where(column => WithoutUnit(header[column]) == WithoutUnit(given))];
        if (named is [var only])
            return only;
        if (int.TryParse(given, null, out int number) && number >= 1 && number <= header.Length)
            return number - 1;
        string trouble = named.Length == 0 ? "no column" : "several columns; use a number";
        throw new BadInputException($"'{given}' names {trouble}. The columns are {outline.DescribeAll()}.");
    }

    private void FollowHeadings()
    {
        foreach (ColumnRole role in ColumnRoles.All.Where(role => !columns.ContainsKey(role)))
        {
            int[] found = [.. outline.Columns.Where(column => CouldBe(role, column))];
            if (found.Length > 1 && role.IsSignal())
            {
                string rivals = string.Join(" and ", found.Select(outline.Describe));
                throw new BadInputException(
                    $"{rivals} could each be {role.Name()}. Say which with --map {role.Name()}={found[0] + 1}."
                );
            }

            if (found.Length > 0)
                columns[role] = found[0];
        }
    }

    private bool CouldBe(ColumnRole role, int column)
    {
        Heading heading = outline.Headings[column];
        if (heading.Role != role || columns.ContainsValue(column))
            return false;
        if (!heading.IsSymbol)
            return true;

        // Q is a heat rate unless its unit says otherwise, and so is any symbol whose unit is not a flow's.
        return heading.Unit is { } unit
            ? Heading.UnitIn(Quantity.Flow, unit) != null
            : !outline.Header.Cells[column].Contains('q', StringComparison.OrdinalIgnoreCase);
    }

    private void FindArrangementByItsWords()
    {
        bool HasWords(int? column) => outline.CellsIn(column).Any(cell => Cells.ToArrangement(cell) != null);
        if (HasWords(columns.GetValueOrDefault(ColumnRole.Arrangement)))
            return;
        if (outline.Columns.Cast<int?>().FirstOrDefault(HasWords) is { } worded)
            columns[ColumnRole.Arrangement] = worded;
    }

    private void TakeFirstColumnAsNames()
    {
        if (!columns.ContainsValue(0) && !outline.CellsIn(0).Any(Cells.IsNumber))
            columns.TryAdd(ColumnRole.Name, 0);
    }

    private void RequireSignals()
    {
        bool IsSettled(ColumnRole role) =>
            columns.TryGetValue(role, out int? column) && (column != null || role.IsFlow());
        string[] missing = [.. ColumnRoles.OfSignals.Where(role => !IsSettled(role)).Select(ColumnRoles.Name)];
        if (missing.Length == 0)
            return;
        string map = string.Join(',', missing.Select(role => role + "=COLUMN"));
        throw new BadInputException(
            $"No column could be placed as {string.Join(", ", missing)}. The columns are {outline.DescribeAll()}. "
                + $"Say which is which, by name or number: --map {map}. A flow that was not measured is {Absent}."
        );
    }

    private void RefuseSharedColumns()
    {
        var byColumn = Placed()
            .Where(entry => entry.Role.IsSignal())
            .GroupBy(entry => entry.Column, entry => entry.Role.Name());
        if (byColumn.FirstOrDefault(roles => roles.Count() > 1) is { } shared)
            throw new BadInputException(
                $"--map gives column {outline.Describe(shared.Key)} to both {string.Join(" and ", shared)}."
            );
    }
}
