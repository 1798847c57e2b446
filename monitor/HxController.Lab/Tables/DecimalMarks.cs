using HxController.Lab.Points;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Decides whether a point or a comma marks a table's decimals, and so what 1,200 is.</summary>
internal static class DecimalMarks
{
    private const string Remedy = "Say which with --decimal-mark point or --decimal-mark comma.";

    /// <summary>By the numbers that leave no doubt; failing those, by the mark that is used.</summary>
    public static TableLayout Choose(TableLayout layout, ReadingOptions options) =>
        layout with
        {
            DecimalMark = Asked(options) ?? Evident(layout) ?? (Doubtful(layout)?.Contains(',') == true ? ',' : '.'),
        };

    /// <summary>The mark that a file's first rows show beyond doubt, before its columns have roles.</summary>
    public static char? EvidentIn(Outline outline) =>
        Commonest(
            outline
                .Body.SelectMany(row => row.Cells)
                .Where(CellNumber.IsIn)
                .Select(cell => CellNumber.MarkIn(cell, mayBeThousands: true))
        );

    /// <summary>For one of several files, which need not all use the mark that most of them do.</summary>
    public static char OfPart(TableLayout part, ReadingOptions options) =>
        Asked(options) ?? Evident(part with { Stated = [] }) ?? part.DecimalMark;

    /// <summary>Once the units are known, tries a doubtful number both ways.</summary>
    public static TableLayout Confirm(TableLayout layout, ReadingOptions options, Caveats caveats)
    {
        if (Asked(options) == null && Doubtful(layout) is { } cell)
            layout = Settle(layout, cell, caveats);
        if (layout.DecimalMark == ',')
            caveats.Note("Commas in numbers were read as decimal marks.");
        return layout;
    }

    private static TableLayout Settle(TableLayout layout, string cell, Caveats caveats)
    {
        char mark = cell.Contains(',') ? ',' : '.';
        TableLayout decimals = layout with { DecimalMark = mark };
        TableLayout thousands = layout with { DecimalMark = mark == ',' ? '.' : ',' };
        (bool small, bool large) = (
            new Trial(decimals, null).HasCredibleFlows,
            new Trial(thousands, null).HasCredibleFlows
        );
        if (Evident(layout) is { } evident && (evident == mark || large || !small))
            return layout;
        if (Evident(layout) == null && small != large)
        {
            caveats.Guess(
                $"The mark in {cell} was taken for {(small ? "decimals" : "thousands")}, "
                    + "as the other reading gives no credible flow; --decimal-mark says otherwise."
            );
            return small ? decimals : thousands;
        }
        throw new BadInputException($"The mark in {cell} could be for thousands or for decimals. {Remedy}");
    }

    private static char? Asked(ReadingOptions options) =>
        options.DecimalMark switch
        {
            null => null,
            "point" or "." => '.',
            "comma" or "," => ',',
            var other => throw new BadInputException($"--decimal-mark must be point or comma, not '{other}'."),
        };

    // No temperature has thousands.
    private static char? Evident(TableLayout layout) =>
        Commonest(
            layout
                .Roles.Where(role => role.Measures() != null && !layout.Fixed.Contains(role))
                .SelectMany(role =>
                    layout.CellsOf(role).Select(cell => CellNumber.MarkIn(cell, mayBeThousands: !role.IsTemperature()))
                )
        );

    private static char? Commonest(IEnumerable<char?> marks) =>
        marks
            .OfType<char>()
            .CountBy(mark => mark)
            .OrderByDescending(count => count.Value)
            .ThenByDescending(count => count.Key)
            .Select(count => (char?)count.Key)
            .FirstOrDefault();

    private static string? Doubtful(TableLayout layout) =>
        layout
            .Roles.Where(role => role.IsFlow() || role.IsOfJug())
            .SelectMany(layout.CellsOf)
            .FirstOrDefault(cell => CellNumber.Read(cell, '.')?.Value != CellNumber.Read(cell, ',')?.Value);
}
