using HxController.Design;
using HxController.Lab.Formats;
using HxController.Lab.Logs;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>
/// Gives a row its arrangement: from its own cell, the option, the nearest row or title above that has one, or the rest
/// of the file, in that order.
/// </summary>
internal sealed class ArrangementReader
{
    private static readonly Course Usual = new(Arrangement.Counter, IsAssumed: true);

    private readonly Lexicon lexicon;
    private readonly int? column;
    private readonly bool isHeaded;

    // If the first row has none, a label may stand anywhere in its group, and cannot be carried down.
    private readonly bool labelsLead;
    private readonly bool hasOpposite;
    private readonly Course? given;
    private readonly Course? ofFile;
    private readonly Course? ticked;
    private readonly string? unclear;
    private readonly Queue<Course>? captions;
    private Course? ofSection;
    private Course? ofRowAbove;

    // A log repeats one word a million times.
    private (string? Text, Course? Meaning) last;

    /// <param name="layout">Of the table.</param>
    /// <param name="option">As it was typed, or null.</param>
    /// <param name="sheet">Its name.</param>
    /// <param name="hints">Text that may be about something else: the file's name, and its other sheets.</param>
    public ArrangementReader(TableLayout layout, string? option, string sheet, IEnumerable<string> hints)
    {
        Outline outline = layout.Outline;
        lexicon = outline.Lexicon;
        column = layout.ColumnOf(ColumnRole.Arrangement);
        isHeaded = layout.HeadingOf(ColumnRole.Arrangement)?.Role == ColumnRole.Arrangement;
        labelsLead = lexicon.ArrangementIn(outline.Body[0][column]) != null;
        hasOpposite = outline.CellsIn(column).Any(cell => TypedText.Letters(cell) == "opposite");
        if (
            column < outline.End
            && !isHeaded
            && layout.CellsOf(ColumnRole.Arrangement).All(cell => Ticks.Read(cell) != null)
        )
            ticked = lexicon.ArrangementIn(outline.Header.Titles[column.Value]);
        given =
            option == null
                ? null
                : lexicon.ArrangementIn(option)
                    ?? throw new BadInputException($"--arrangement must be {ArrangementNames.Listed}; not '{option}'.");

        List<Course> above = CoursesIn(outline.Above);
        bool isMuddled =
            above.Where(course => course is { IsAlongOneTube: true, IsAssumed: false }).Distinct().Count() > 1;
        List<Course> said =
        [
            .. CoursesIn([PassCounts(outline)]),
            .. isMuddled ? [] : above,
            .. CoursesIn([layout.HeadingOf(ColumnRole.HotIn)?.Name ?? "", sheet, outline.Header.Names[0]]),
        ];
        // With none above the first rows, and one below the last, each is a caption for the rows above it.
        if (
            said.Count == 0
            && !isMuddled
            && !outline.OpensWithText
            && CoursesIn(outline.Within).Count > 0
            && CoursesIn(outline.Around).Count > 0
        )
            ofSection = (captions = new(CoursesIn([.. outline.Within, .. outline.Around]))).Dequeue();
        said.AddRange(Agreed(outline.Around));
        // Which way the streams run makes no difference to an exchanger with several passes.
        ofFile = said.Find(course => course is { IsAssumed: false, IsAlongOneTube: false })
            ?? said.Find(course => !course.IsAssumed)
            ?? said.FirstOrDefault();
        unclear = isMuddled
            ? outline.Above.FindLast(note => lexicon.ArrangementIn(note) != null)
            : outline.Outside.Append(sheet).FirstOrDefault(lexicon.LeavesDirectionOpen);
        if (unclear == null && Agreed(hints) is [{ IsAlongOneTube: true } hinted])
            ofFile ??= hinted with { IsAssumed = true };
    }

    /// <summary>True where a line between the rows names the arrangement of those below it.</summary>
    public bool TakeTitle(string title)
    {
        if (lexicon.ArrangementIn(title) is not { } named)
            return false;
        (ofSection, ofRowAbove) = (
            captions == null ? named
            : captions.TryDequeue(out Course? next) ? next
            : null,
            null
        );
        return true;
    }

    /// <summary>Gives what is wrong with the row, or null.</summary>
    public string? Read(Row row, ref Measurement measurement)
    {
        string cell = IsDitto(row[column]) ? "" : row[column];
        if (cell != last.Text)
        {
            last = (cell, MeaningOf(cell));
            if (last.Meaning is { } named && labelsLead)
                ofRowAbove = named with { IsAssumed = true };
        }
        Course? known = last.Meaning ?? given ?? ofRowAbove ?? ofSection ?? ofFile;
        if (last.Meaning == null && cell != "" && isHeaded && given == null)
            return $"the arrangement {SignalReader.Quoted(cell)} is none that is known; --arrangement or --words can give it";
        if (known == null && column != null)
            return "it names no arrangement; --arrangement gives one to such rows";
        if (known == null && unclear != null)
            throw new BadInputException(
                $"Line {row.Line} names no arrangement, and text such as {SignalReader.Quoted(unclear)} leaves it open. "
                    + "Give it with --arrangement, or in a column."
            );
        bool isMultipass =
            given == null
            && known?.IsAlongOneTube == true
            && ofFile is { IsAssumed: false, Arrangement: Arrangement.ShellAndTube };
        measurement.Course = isMultipass ? ofFile! : known ?? Usual;
        return null;
    }

    // Columns such as "Tube passes", and lines above that each give one count, read as one sentence.
    private static string PassCounts(Outline outline)
    {
        const int LongestCount = 40;
        IEnumerable<string> ofColumns = outline.Columns.Select(column =>
            $"{outline.Header.Titles[column]} {outline.Body[0][column]}"
        );
        return string.Join(
            ' ',
            ofColumns
                .Concat(outline.Above)
                .Where(text => text.Length < LongestCount && outline.Lexicon.Read(text).Has(Meaning.Pass))
        );
    }

    private bool IsDitto(string cell) =>
        cell is "ditto" or "idem" or "\"" or "''" or "〃" || (cell is "same" or "Same" && !hasOpposite);

    private Course? MeaningOf(string cell)
    {
        if (cell is "same" or "Same")
            return new(Arrangement.Parallel);
        if (ticked == null)
            return lexicon.ArrangementIn(cell);
        return Ticks.Read(cell) is { } isSo
            ? new(isSo == (ticked.Arrangement == Arrangement.Counter) ? Arrangement.Counter : Arrangement.Parallel)
            : null;
    }

    private List<Course> CoursesIn(IEnumerable<string> texts) =>
        [.. texts.Select(lexicon.ArrangementIn).OfType<Course>()];

    // Notes beside or below a table speak for all of it only if they agree.
    private List<Course> Agreed(IEnumerable<string> notes) =>
        CoursesIn(notes).Distinct().ToList() is [var only] ? [only] : [];
}
