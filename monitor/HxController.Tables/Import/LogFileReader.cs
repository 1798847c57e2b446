using HxController.Tables.Detection;
using HxController.Tables.Formats;
using HxController.Tables.Layout;
using HxController.Tables.Logs;
using HxController.Tables.Parsing;
using HxController.Tables.Points;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Import;

/// <summary>The rows that share one clock, in order of time.</summary>
/// <param name="File">Its name.</param>
/// <param name="Signals">Those that it gives.</param>
/// <param name="Rows">At least one.</param>
/// <param name="Clock">Null where the file has no times.</param>
internal sealed record TimestampedRows(string File, Field[] Signals, List<MeasurementRow> Rows, TimestampKind? Clock)
{
    public double Start => Rows[0].Seconds;

    public double End => Rows[^1].Seconds;

    public TimestampedRows Shifted(double seconds) =>
        seconds == 0 ? this : this with { Rows = Rows.ConvertAll(row => row with { Seconds = row.Seconds + seconds }) };
}

/// <summary>Reads one file of a log, which may hold all of the log's columns or only some.</summary>
internal sealed class LogFileReader
{
    private readonly Stream stream;
    private readonly SelectedTable table;
    private readonly List<string> hints;
    private readonly ImportOptions options;
    private readonly ImportNotes notes;

    public LogFileReader(string name, Stream stream, bool isPart, ImportOptions options, ImportNotes notes)
    {
        (Name, this.stream, this.options, this.notes) = (name, stream, options, notes);
        var selector = new SheetSelector(TableFileReader.Open(stream, notes.Assumptions), options, isPart);
        table = selector.Select(notes);
        hints = [.. selector.NotesOnOtherSheets(table), Path.GetFileNameWithoutExtension(name)];
    }

    public string Name { get; }

    public TableStructure Structure => table.Structure;

    /// <summary>The rows and cells that were left out.</summary>
    public List<string> Problems { get; } = [];

    /// <summary>Whether it has the same named columns as another file, as a logger's file for each day does.</summary>
    public bool HasSameColumnsAs(LogFileReader other) =>
        Structure.Header.SignalCount > 0 && Structure.Header.Titles.SequenceEqual(other.Structure.Header.Titles);

    /// <param name="whole">The layout of all the files' columns, side by side.</param>
    /// <param name="firstColumn">Where this file's columns begin in it.</param>
    /// <param name="isJoined">There are other files, so a clock that they may share is better than a count.</param>
    public List<TimestampedRows> Read(TableLayout whole, int firstColumn, bool isJoined)
    {
        Dictionary<ColumnRole, int> columns = whole
            .Columns.Where(entry => entry.Value >= firstColumn && entry.Value < firstColumn + Structure.ColumnCount)
            .ToDictionary(entry => entry.Key, entry => entry.Value - firstColumn);
        ColumnRole[] signals = [.. columns.Keys.Where(ColumnRoles.IsSignal)];
        if (signals.Length == 0)
            throw new BadInputException(
                "No temperature or flow was found in it. Leave it out, or name one of its columns with --map."
            );
        if (HasClockForEach([.. signals.Select(role => columns[role])]))
            return [.. signals.Select(role => ReadAlone(role, whole, columns))];
        if (ClockColumn(columns, isJoined) is { } clock)
            columns[ColumnRole.Time] = clock;
        return [ReadRows(LayoutOf(whole, columns))];
    }

    private bool IsTime(int column) => column >= 0 && Structure.HeadingOf(column).Role == ColumnRole.Time;

    private bool HoldsClock(int column) => Structure.CellsIn(column).All(CellTimeParser.IsClock);

    // Some loggers write each channel's own times to its left.
    private bool HasClockForEach(int[] signals) =>
        signals.All(column => IsTime(column - 1))
        && signals.Any(column => !Structure.CellsIn(column - 1).SequenceEqual(Structure.CellsIn(signals[0] - 1)));

    private int? ClockColumn(Dictionary<ColumnRole, int> columns, bool isJoined)
    {
        int? mapped = columns.TryGetValue(ColumnRole.Time, out int column) ? column : null;
        bool isMapped = ColumnRoleList.Parse(options.Map, "--map", "COLUMN").ContainsKey(ColumnRole.Time);
        if (isMapped && (mapped != null || !isJoined))
            return mapped;
        int? FirstThat(Func<int, bool> fits) => Structure.Columns.Where(fits).Cast<int?>().FirstOrDefault();
        int? clock = FirstThat(one => IsTime(one) && HoldsClock(one)) ?? FirstThat(HoldsClock);
        return isJoined ? clock ?? mapped ?? FirstThat(IsTime) : mapped ?? clock;
    }

    private TimestampedRows ReadAlone(ColumnRole signal, TableLayout whole, Dictionary<ColumnRole, int> columns)
    {
        Dictionary<ColumnRole, int> own = columns.Where(entry => !entry.Key.IsSignal()).ToDictionary();
        own[signal] = columns[signal];
        own[ColumnRole.Time] = columns[signal] - 1;
        return ReadRows(LayoutOf(whole, own));
    }

    private TableLayout LayoutOf(TableLayout whole, Dictionary<ColumnRole, int> columns)
    {
        TableLayout layout = whole with { Structure = Structure, Columns = columns, AllowsGaps = true };
        layout = layout with { DecimalMark = DecimalMarkDetector.ForFile(layout, options) };

        // A mass flow needs its stream's temperature, which another file may hold.
        foreach (StreamColumnRoles stream in StreamColumnRoles.Both.Where(stream => !layout.Has(stream.In)))
            if (whole.MedianOf(stream.In) is var typical && double.IsFinite(typical))
                layout = layout.WithStated(stream.In, $"{typical:0}");
        if (layout.ColumnOf(ColumnRole.Time) is not { } clock)
            return layout;
        var timeAlone = new TableLayout(Structure, new() { [ColumnRole.Time] = clock })
        {
            DecimalMark = layout.DecimalMark,
        };
        return layout.With(
            new ColumnUnitResolver(timeAlone, options, notes).Resolve().Units[ColumnRole.Time],
            [ColumnRole.Time]
        );
    }

    private TimestampedRows ReadRows(TableLayout layout)
    {
        var reader = new TableRowReader(
            layout,
            new FlowArrangementReader(layout, options.Arrangement, table.Sheet, hints),
            null
        );
        reader.Read(table.Rows, () => (double)stream.Position / stream.Length);
        List<MeasurementRow> rows = reader.Measurements;
        bool hasTimes = rows.Exists(row => !double.IsNaN(row.Seconds));
        if (rows.Count == 0)
            throw new BadInputException($"No row could be read. {string.Join(' ', reader.Problems.Take(3))}");
        if (layout.Columns.Keys.Any(ColumnRoles.IsTemperature) && !TableKindDetector.IsLog(rows, layout, options.Kind))
            throw new BadInputException(
                $"Its {rows.Count} rows look like a table of runs, which cannot be replayed. "
                    + "Use hxctl analyze, or --as log if it is a log."
            );

        foreach (MeasurementRow row in rows.Where(row => hasTimes && double.IsNaN(row.Seconds)))
            reader.Report(row.Line, "its time cannot be read");
        Problems.AddRange(reader.Problems);
        Field[] signals = [.. MeasuredSignals.All.Where(signal => layout.Columns.ContainsKey(signal.Role()))];
        if (hasTimes)
            return Timed(
                new TimestampedRows(Name, signals, rows.FindAll(row => !double.IsNaN(row.Seconds)), null),
                layout
            );
        notes.AddGuess(
            "The log has no times, so its rows were assumed to be a second apart. "
                + "To change this, use --map time=COLUMN."
        );
        return new TimestampedRows(
            Name,
            signals,
            [.. rows.Select((row, at) => row with { Seconds = at })],
            Clock: null
        );
    }

    private TimestampedRows Timed(TimestampedRows series, TableLayout layout)
    {
        bool isDated = series.Start > LogTimestamps.MaxElapsed;
        bool wraps = !isDated && layout.CellsOf(ColumnRole.Time).Any(CellTimeParser.IsClock);
        if (LogTimestamps.MakeMonotonic(series.Rows, wraps) is [var first, ..] setBack)
        {
            string others = setBack.Count > 1 ? $", and on {setBack.Count - 1} more" : "";
            Problems.Add($"The time goes back on line {first}{others}. The rows were kept in the order of the file.");
        }
        bool startsAtZero = series.Start <= 1;
        return series with
        {
            Clock =
                isDated ? TimestampKind.Dated
                : wraps && !startsAtZero ? TimestampKind.TimeOfDay
                : TimestampKind.Elapsed,
        };
    }
}
