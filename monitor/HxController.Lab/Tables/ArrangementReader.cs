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
    private readonly Course? given;
    private readonly Course? ofFile;
    private readonly string? twoWays;
    private Course? ofSection;
    private Course? ofRowAbove;

    // A log repeats one word a million times.
    private (string Text, Course? Meaning) last = ("", null);

    public ArrangementReader(TableLayout layout, string? option, string sheet, string file)
    {
        Outline outline = layout.Outline;
        lexicon = outline.Lexicon;
        column = layout.ColumnOf(ColumnRole.Arrangement);
        isHeaded = layout.HeadingOf(ColumnRole.Arrangement)?.Role == ColumnRole.Arrangement;
        given =
            option == null
                ? null
                : lexicon.ArrangementIn(option)
                    ?? throw new BadInputException($"--arrangement must be {ArrangementNames.Listed}; not '{option}'.");
        string[] names = [layout.HeadingOf(ColumnRole.HotIn)?.Name ?? "", sheet];
        string[] texts =
        [
            .. PassCounts(outline),
            .. outline.Above.AsEnumerable().Reverse(),
            .. names,
            outline.Header.Names[0],
            .. Agreed(outline.Around),
        ];
        Course[] said = [.. texts.Select(lexicon.ArrangementIn).OfType<Course>()];
        // Which way the streams run makes no difference to an exchanger with several passes.
        ofFile = Array.Find(said, course => course is { IsAssumed: false, IsAlongOneTube: false })
            ?? Array.Find(said, course => !course.IsAssumed)
            ?? said.FirstOrDefault();
        twoWays = outline.Above.Concat(outline.Around).Append(sheet).FirstOrDefault(lexicon.NamesBothDirections);
        if (lexicon.ArrangementIn(Path.GetFileNameWithoutExtension(file)) is { IsAlongOneTube: true } hinted)
            ofFile ??= hinted with { IsAssumed = true };
    }

    /// <summary>True where a line between the rows names the arrangement of those below it.</summary>
    public bool TakeTitle(string title)
    {
        if (lexicon.ArrangementIn(title) is not { } named)
            return false;
        (ofSection, ofRowAbove) = (named, null);
        return true;
    }

    /// <summary>Gives what is wrong with the row, or null.</summary>
    public string? Read(Row row, ref Measurement measurement)
    {
        string cell = row[column];
        if (cell != last.Text)
        {
            last = (cell, lexicon.ArrangementIn(cell));
            ofRowAbove =
                cell == "" ? ofRowAbove
                : last.Meaning is { } named ? named with { IsAssumed = true }
                : null;
        }
        Course? known = last.Meaning ?? given ?? ofRowAbove ?? ofSection ?? ofFile;
        if (last.Meaning == null && cell != "" && isHeaded && given == null)
            return $"the arrangement {SignalReader.Quoted(cell)} is none that is known; --arrangement or --words can give it";
        if (known == null && column != null)
            return "it names no arrangement; --arrangement gives one to such rows";
        if (known == null && twoWays != null)
            throw new BadInputException(
                $"{SignalReader.Quoted(twoWays)} names both arrangements, and line {row.Line} neither. "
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
    private static IEnumerable<string> PassCounts(Outline outline)
    {
        IEnumerable<string> ofColumns = outline.Columns.Select(column =>
            $"{outline.Header.Titles[column]} {outline.Body[0][column]}"
        );
        yield return string.Join(
            ' ',
            ofColumns
                .Concat(outline.Above)
                .Where(text => text.Length < 40 && outline.Lexicon.Read(text).Has(Meaning.Pass))
        );
    }

    // Notes beside or below a table speak for all of it only if they agree.
    private IEnumerable<string> Agreed(List<string> notes) =>
        notes.Select(lexicon.ArrangementIn).OfType<Course>().Distinct().Count() == 1 ? notes : [];
}
