using HxController.Tables.Detection;
using HxController.Tables.Formats;
using HxController.Tables.Layout;
using HxController.Tables.Logs;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Import;

/// <summary>One file of a log.</summary>
/// <param name="Name">As messages give it.</param>
/// <param name="Stream">Its content.</param>
/// <param name="Shift">Seconds to add to its times.</param>
internal sealed record LogFileSource(string Name, Stream Stream, double Shift = 0);

/// <summary>
/// Reads a whole log, from one file or several, through the stages that <see cref="TableImporter"/> uses. The files' columns
/// are laid out as one table, side by side, and numbered on from file to file.
/// </summary>
internal sealed class LogImporter(ImportOptions options)
{
    public ImportNotes Notes { get; } = new();

    /// <summary>The rows and cells that were left out.</summary>
    public List<string> Problems { get; } = [];

    public ResampledLog Import(IReadOnlyList<LogFileSource> sources)
    {
        bool isJoined = sources.Count > 1;
        bool isPart = isJoined || options.Rig is { FittedProbes: not FittedProbes.All };
        List<LogFileReader> files =
        [
            .. sources.Select(source =>
                ForFile(source.Name, () => new LogFileReader(source.Name, source.Stream, isPart, options, Notes))
            ),
        ];
        List<LogFileReader> distinct = [.. files.Where((file, at) => !files.Take(at).Any(file.HasSameColumnsAs))];
        TableStructure structure = SideBySide(distinct.ConvertAll(file => file.Structure));
        TableLayout layout = new TableLayoutDetector(
            structure,
            UnnamedColumnMapper.Map(structure, options, Notes),
            Notes
        ).Detect();

        List<TimestampedRows> series = [];
        foreach (LogFileReader file in files)
        {
            int firstColumn = distinct
                .TakeWhile(one => one != file && !file.HasSameColumnsAs(one))
                .Sum(one => one.Structure.ColumnCount);
            series.AddRange(ForFile(file.Name, () => file.Read(layout, firstColumn, isJoined)));
            Problems.AddRange(
                file.Problems.Distinct().Select(problem => isJoined ? $"{file.Name}: {problem}" : problem)
            );
        }
        return new LogFileMerger(layout, Notes).Merge(series, sources.ToDictionary(one => one.Name, one => one.Shift));
    }

    private static T ForFile<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception problem) when (problem is BadInputException or CsvHelper.CsvHelperException)
        {
            throw new BadInputException(
                $"{file}: {(problem as BadInputException ?? DelimitedTextReader.CellTooLong()).Message}"
            );
        }
    }

    private static TableStructure WithDecimalPoints(TableStructure part)
    {
        static string WithPoint(string cell) =>
            CellNumber.Read(cell, ',') is { } number ? $"{number.Value} {number.Unit}".Trim() : cell;
        return DecimalMarkDetector.UnambiguousIn(part) == ','
            ? part with
            {
                Body = part.Body.ConvertAll(row => new BufferedRow(row.Line, Array.ConvertAll(row.Cells, WithPoint))),
            }
            : part;
    }

    // Rows are paired by position and not by time, which is accurate enough to test units.
    private static TableStructure SideBySide(List<TableStructure> parts)
    {
        if (parts is [var only])
            return only;
        if (parts.Select(DecimalMarkDetector.UnambiguousIn).OfType<char>().Distinct().Count() > 1)
            parts = parts.ConvertAll(WithDecimalPoints);
        BufferedRow RowAt(int at) =>
            new(
                at + 1,
                [.. parts.SelectMany(part => part.Columns.Select(column => part.Body[at % part.Body.Count][column]))]
            );
        var header = new TableHeader(parts.ConvertAll(part => (part.Header, part.ColumnCount)));
        List<BufferedRow> body = [.. Enumerable.Range(0, parts.Max(part => part.Body.Count)).Select(RowAt)];
        return new TableStructure(header, body, parts[0].Parser)
        {
            TextAbove = [.. parts.SelectMany(part => part.TextAbove)],
            TextBesideAndBelow = [.. parts.SelectMany(part => part.TextBesideAndBelow)],
            TextBetweenRows = [.. parts.SelectMany(part => part.TextBetweenRows)],
            ColumnCount = header.Titles.Length,
            Streams = HotColdSideDetector.Sides(header, body),
        };
    }
}
