using HxController.Lab.Formats;
using HxController.Lab.Logs;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>One file of a log.</summary>
/// <param name="Name">As messages give it.</param>
/// <param name="Stream">Its content.</param>
/// <param name="Shift">Seconds to add to its times.</param>
internal sealed record LogSource(string Name, Stream Stream, double Shift = 0);

/// <summary>
/// Reads a whole log, from one file or several, through the stages that <see cref="Importer"/> uses. The files' columns
/// are laid out as one table, side by side, and numbered on from file to file.
/// </summary>
internal sealed class LogImporter(ReadingOptions options)
{
    public Caveats Caveats { get; } = new();

    /// <summary>The rows and cells that were left out.</summary>
    public List<string> Problems { get; } = [];

    public SampledLog Import(IReadOnlyList<LogSource> sources)
    {
        bool isJoined = sources.Count > 1;
        bool isPart = isJoined || options.Rig is { FittedProbes: not FittedProbes.All };
        List<LogFile> files =
        [
            .. sources.Select(source =>
                In(source.Name, () => new LogFile(source.Name, source.Stream, isPart, options, Caveats))
            ),
        ];
        List<LogFile> distinct = [.. files.Where((file, at) => !files.Take(at).Any(file.Continues))];
        Outline outline = SideBySide(distinct.ConvertAll(file => file.Outline));
        TableLayout layout = new LayoutFinder(outline, UnnamedColumns.Map(outline, options, Caveats), Caveats).Find();

        List<Track> tracks = [];
        foreach (LogFile file in files)
        {
            int firstColumn = distinct
                .TakeWhile(one => one != file && !file.Continues(one))
                .Sum(one => one.Outline.End);
            tracks.AddRange(In(file.Name, () => file.Read(layout, firstColumn, isJoined)));
            Problems.AddRange(
                file.Problems.Distinct().Select(problem => isJoined ? $"{file.Name}: {problem}" : problem)
            );
        }
        return new TrackJoiner(layout, Caveats).Join(tracks, sources.ToDictionary(one => one.Name, one => one.Shift));
    }

    private static T In<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception problem) when (problem is BadInputException or CsvHelper.CsvHelperException)
        {
            throw new BadInputException($"{file}: {(problem as BadInputException ?? TextTable.CellTooLong()).Message}");
        }
    }

    private static Outline WithDecimalPoints(Outline part)
    {
        static string Pointed(string cell) =>
            CellNumber.Read(cell, ',') is { } number ? $"{number.Value} {number.Unit}".Trim() : cell;
        return DecimalMarks.EvidentIn(part) == ','
            ? part with
            {
                Body = part.Body.ConvertAll(row => new KeptRow(row.Line, Array.ConvertAll(row.Cells, Pointed))),
            }
            : part;
    }

    // Its rows are paired by their order and not by time, which is near enough to try units against.
    private static Outline SideBySide(List<Outline> parts)
    {
        if (parts is [var only])
            return only;
        if (parts.Select(DecimalMarks.EvidentIn).OfType<char>().Distinct().Count() > 1)
            parts = parts.ConvertAll(WithDecimalPoints);
        KeptRow RowAt(int at) =>
            new(
                at + 1,
                [.. parts.SelectMany(part => part.Columns.Select(column => part.Body[at % part.Body.Count][column]))]
            );
        var header = new Header(parts.ConvertAll(part => (part.Header, part.End)));
        List<KeptRow> body = [.. Enumerable.Range(0, parts.Max(part => part.Body.Count)).Select(RowAt)];
        return new Outline(header, body, parts[0].Reader)
        {
            Above = [.. parts.SelectMany(part => part.Above)],
            Around = [.. parts.SelectMany(part => part.Around)],
            Within = [.. parts.SelectMany(part => part.Within)],
            End = header.Titles.Length,
            Streams = StreamNamer.Sides(header, body),
        };
    }
}
