using HxController.Tables.Layout;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Detection;

/// <summary>Decides whether a table's decimal mark is a point or a comma, and so what 1,200 means.</summary>
internal static class DecimalMarkDetector
{
    /// <summary>
    /// Uses the option, or else the unambiguous numbers, or else the mark that the ambiguous ones contain.
    /// </summary>
    public static TableLayout Choose(TableLayout layout, ImportOptions options) =>
        layout with
        {
            DecimalMark = FromOptions(options)
                ?? Unambiguous(layout)
                ?? (FirstAmbiguousCell(layout)?.Contains(',') == true ? ',' : '.'),
        };

    /// <summary>The mark that a file's first rows show unambiguously, before its columns have roles.</summary>
    public static char? UnambiguousIn(TableStructure structure) =>
        MostCommon(
            structure
                .Body.SelectMany(row => row.Cells)
                .Where(CellNumber.IsNumber)
                .Select(cell => CellNumber.MarkIn(cell, mayBeThousands: true))
        );

    /// <summary>The mark for one file of several, since the files may differ.</summary>
    public static char ForFile(TableLayout part, ImportOptions options) =>
        FromOptions(options) ?? Unambiguous(part with { Stated = [] }) ?? part.DecimalMark;

    /// <summary>After the units are known, tries an ambiguous number with both marks.</summary>
    public static TableLayout Confirm(TableLayout layout, ImportOptions options, ImportNotes notes)
    {
        if (FromOptions(options) == null && FirstAmbiguousCell(layout) is { } cell)
            layout = Resolve(layout, cell, notes);
        if (layout.DecimalMark == ',')
            notes.AddAssumption("Commas in numbers were read as decimal marks.");
        return layout;
    }

    private static TableLayout Resolve(TableLayout layout, string cell, ImportNotes notes)
    {
        char mark = cell.Contains(',') ? ',' : '.';
        TableLayout decimals = layout with { DecimalMark = mark };
        TableLayout thousands = layout with { DecimalMark = mark == ',' ? '.' : ',' };
        (bool small, bool large) = (
            new LayoutPlausibilityCheck(decimals, null).HasPlausibleFlows,
            new LayoutPlausibilityCheck(thousands, null).HasPlausibleFlows
        );
        if (Unambiguous(layout) is { } unambiguous && (unambiguous == mark || large || !small))
            return layout;
        if (Unambiguous(layout) == null && small != large)
        {
            notes.AddGuess(
                $"The mark in {cell} was read as a "
                    + $"{(small ? "decimal mark" : "thousands separator")}, because the other choice gives "
                    + $"no plausible flow. {layout.Names.HowToChange("decimal-mark")}"
            );
            return small ? decimals : thousands;
        }
        throw new BadInputException(
            $"The mark in {cell} could be a thousands separator or a decimal mark. "
                + $"Choose point or comma with {layout.Names.Of("decimal-mark")}."
        );
    }

    private static char? FromOptions(ImportOptions options) =>
        options.DecimalMark switch
        {
            null => null,
            "point" or "." => '.',
            "comma" or "," => ',',
            var other => throw new BadInputException(
                $"{options.Names.Of("decimal-mark")} must be point or comma, not '{other}'."
            ),
        };

    // A temperature never has a thousands separator.
    private static char? Unambiguous(TableLayout layout) =>
        MostCommon(
            layout
                .Roles.Where(role => role.QuantityOf() != null && !layout.Fixed.Contains(role))
                .SelectMany(role =>
                    layout.CellsOf(role).Select(cell => CellNumber.MarkIn(cell, mayBeThousands: !role.IsTemperature()))
                )
        );

    private static char? MostCommon(IEnumerable<char?> marks) =>
        marks
            .OfType<char>()
            .CountBy(mark => mark)
            .OrderByDescending(count => count.Value)
            .ThenByDescending(count => count.Key)
            .Select(count => (char?)count.Key)
            .FirstOrDefault();

    private static string? FirstAmbiguousCell(TableLayout layout) =>
        layout
            .Roles.Where(role => role.IsFlow() || role.IsJugReading())
            .SelectMany(layout.CellsOf)
            .FirstOrDefault(cell => CellNumber.Read(cell, '.')?.Value != CellNumber.Read(cell, ',')?.Value);
}
