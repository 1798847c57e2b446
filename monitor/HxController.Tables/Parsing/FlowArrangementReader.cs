using HxController.Design;
using HxController.Tables.Formats;
using HxController.Tables.Layout;
using HxController.Tables.Logs;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Parsing;

/// <summary>
/// Gives a row its arrangement: from its own cell, the option, the nearest row or title above that has one, or the rest
/// of the file, in that order.
/// </summary>
internal sealed class FlowArrangementReader
{
    private static readonly ParsedArrangement Default = new(Arrangement.Counter, IsAssumed: true);

    private readonly KeywordDictionary keywords;
    private readonly ImportOptionNames names;
    private readonly int? column;
    private readonly bool hasHeading;

    // If the first row has none, a label may stand anywhere in its group, and cannot be carried down.
    private readonly bool labelsComeFirst;
    private readonly bool hasOpposite;
    private readonly ParsedArrangement? given;
    private readonly ParsedArrangement? fileDefault;
    private readonly ParsedArrangement? yesNoArrangement;
    private readonly string? unclear;
    private readonly Queue<ParsedArrangement>? captions;
    private ParsedArrangement? sectionDefault;
    private ParsedArrangement? previousRow;

    // Cached, since a log may repeat one word a million times.
    private (string? Text, ParsedArrangement? Meaning) last;

    /// <param name="layout">Of the table.</param>
    /// <param name="option">As it was typed, or null.</param>
    /// <param name="sheet">Its name.</param>
    /// <param name="hints">Text that may be about something else: the file's name, and its other sheets.</param>
    public FlowArrangementReader(TableLayout layout, string? option, string sheet, IEnumerable<string> hints)
    {
        TableStructure structure = layout.Structure;
        keywords = structure.Keywords;
        names = layout.Names;
        column = layout.ColumnOf(ColumnRole.Arrangement);
        hasHeading = layout.HeadingOf(ColumnRole.Arrangement)?.Role == ColumnRole.Arrangement;
        labelsComeFirst = keywords.ArrangementIn(structure.Body[0][column]) != null;
        hasOpposite = structure.CellsIn(column).Any(cell => TextNormalizer.Letters(cell) == "opposite");
        if (
            column < structure.ColumnCount
            && !hasHeading
            && layout.CellsOf(ColumnRole.Arrangement).All(cell => YesNoParser.Read(cell) != null)
        )
            yesNoArrangement = keywords.ArrangementIn(structure.Header.Titles[column.Value]);
        given =
            option == null
                ? null
                : keywords.ArrangementIn(option)
                    ?? throw new BadInputException(
                        $"{names.Of("arrangement")} must be {ArrangementNames.Listed}; not '{option}'."
                    );

        List<ParsedArrangement> above = ArrangementsIn(structure.TextAbove);
        bool isContradictory =
            above.Where(arrangement => arrangement is { IsAlongOneTube: true, IsAssumed: false }).Distinct().Count()
            > 1;
        List<ParsedArrangement> stated =
        [
            .. ArrangementsIn([PassCounts(structure)]),
            .. isContradictory ? [] : above,
            .. ArrangementsIn([layout.HeadingOf(ColumnRole.HotIn)?.Name ?? "", sheet, structure.Header.Names[0]]),
        ];
        // If there is no title above the first rows, but one below the last, each title is a caption for the rows above
        // it.
        if (
            stated.Count == 0
            && !isContradictory
            && !structure.StartsWithText
            && ArrangementsIn(structure.TextBetweenRows).Count > 0
            && ArrangementsIn(structure.TextBesideAndBelow).Count > 0
        )
            sectionDefault = (
                captions = new(ArrangementsIn([.. structure.TextBetweenRows, .. structure.TextBesideAndBelow]))
            ).Dequeue();
        stated.AddRange(UnanimousIn(structure.TextBesideAndBelow));
        // Which way the streams run makes no difference to an exchanger with several passes.
        fileDefault = stated.Find(arrangement => arrangement is { IsAssumed: false, IsAlongOneTube: false })
            ?? stated.Find(arrangement => !arrangement.IsAssumed)
            ?? stated.FirstOrDefault();
        unclear = isContradictory
            ? structure.TextAbove.FindLast(note => keywords.ArrangementIn(note) != null)
            : structure.TextOutside.Append(sheet).FirstOrDefault(keywords.LeavesDirectionOpen);
        if (unclear == null && UnanimousIn(hints) is [{ IsAlongOneTube: true } hinted])
            fileDefault ??= hinted with { IsAssumed = true };
    }

    /// <summary>True where a line between the rows names the arrangement of those below it.</summary>
    public bool TakeTitle(string title)
    {
        if (keywords.ArrangementIn(title) is not { } named)
            return false;
        (sectionDefault, previousRow) = (
            captions == null ? named
            : captions.TryDequeue(out ParsedArrangement? next) ? next
            : null,
            null
        );
        return true;
    }

    /// <summary>Returns the row's problem, or null.</summary>
    public string? Read(TableRow row, ref MeasurementRow measurement)
    {
        string cell = IsDitto(row[column]) ? "" : row[column];
        if (cell != last.Text)
        {
            last = (cell, MeaningOf(cell));
            if (last.Meaning is { } named && labelsComeFirst)
                previousRow = named with { IsAssumed = true };
        }
        ParsedArrangement? known = last.Meaning ?? given ?? previousRow ?? sectionDefault ?? fileDefault;
        if (last.Meaning == null && cell != "" && hasHeading && given == null)
            return $"the arrangement {RowValuesReader.Quoted(cell)} is not known; give it with "
                + $"{names.AnyOf("arrangement", "words")}";
        if (known == null && column != null)
            return $"it names no arrangement; give one with {names.Of("arrangement")}";
        if (known == null && unclear != null)
            throw new BadInputException(
                $"Line {row.Line} names no arrangement, and the text "
                    + $"{RowValuesReader.Quoted(unclear)} is ambiguous. "
                    + $"Give the arrangement with {names.Of("arrangement")}, or in a column."
            );
        bool isMultipass =
            given == null
            && known?.IsAlongOneTube == true
            && fileDefault is { IsAssumed: false, Arrangement: Arrangement.ShellAndTube };
        measurement.Arrangement = isMultipass ? fileDefault! : known ?? Default;
        return null;
    }

    // Columns such as "Tube passes", and lines above that each give one count, read as one sentence.
    private static string PassCounts(TableStructure structure)
    {
        const int LongestCount = 40;
        IEnumerable<string> ofColumns = structure.Columns.Select(column =>
            $"{structure.Header.Titles[column]} {structure.Body[0][column]}"
        );
        return string.Join(
            ' ',
            ofColumns
                .Concat(structure.TextAbove)
                .Where(text => text.Length < LongestCount && structure.Keywords.Read(text).Has(WordMeaning.Pass))
        );
    }

    private bool IsDitto(string cell) =>
        cell is "ditto" or "idem" or "\"" or "''" or "〃" || (cell is "same" or "Same" && !hasOpposite);

    private ParsedArrangement? MeaningOf(string cell)
    {
        if (cell is "same" or "Same")
            return new(Arrangement.Parallel);
        if (yesNoArrangement == null)
            return keywords.ArrangementIn(cell);
        return YesNoParser.Read(cell) is { } isYes
            ? new(
                isYes == (yesNoArrangement.Arrangement == Arrangement.Counter)
                    ? Arrangement.Counter
                    : Arrangement.Parallel
            )
            : null;
    }

    private List<ParsedArrangement> ArrangementsIn(IEnumerable<string> texts) =>
        [.. texts.Select(keywords.ArrangementIn).OfType<ParsedArrangement>()];

    // Notes beside or below a table apply to all of it only if they agree.
    private List<ParsedArrangement> UnanimousIn(IEnumerable<string> notes) =>
        ArrangementsIn(notes).Distinct().ToList() is [var only] ? [only] : [];
}
