using System.Text.RegularExpressions;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Layout;

/// <summary>The ROLE=VALUE lists of --map and --unit.</summary>
internal static partial class ColumnRoleList
{
    public static Dictionary<ColumnRole, string> Parse(string? list, string option, string valueName)
    {
        Dictionary<ColumnRole, string> entries = [];
        foreach (string entry in BetweenEntries().Split(list ?? "").Where(entry => entry != ""))
        {
            string[] parts = entry.Split('=', 2, StringSplitOptions.TrimEntries);
            bool IsNamed(ColumnRole role) => role.Name().Equals(parts[0], StringComparison.OrdinalIgnoreCase);
            if (parts is not [_, var value] || Array.FindAll(ColumnRoles.All, IsNamed) is not [var role])
                throw new BadInputException(
                    $"{option} takes ROLE={valueName}, where ROLE is one of "
                        + $"{string.Join(", ", ColumnRoles.Selectable.Select(ColumnRoles.Name))}; not '{entry}'."
                );
            entries[role] = value;
        }
        return entries;
    }

    public static string? Format(Dictionary<ColumnRole, string> entries) =>
        entries.Count == 0
            ? null
            : string.Join(
                ',',
                entries.OrderBy(entry => entry.Key).Select(entry => $"{entry.Key.Name()}={entry.Value}")
            );

    // A heading may itself hold a comma, so the list is cut only before a role.
    [GeneratedRegex(@",\s*(?=\w+=)")]
    private static partial Regex BetweenEntries();
}
