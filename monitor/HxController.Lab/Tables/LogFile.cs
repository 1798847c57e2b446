using HxController.Lab.Formats;
using HxController.Lab.Logs;
using HxController.Lab.Points;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>The rows that share one clock, in order of time.</summary>
/// <param name="File">Its name.</param>
/// <param name="Signals">Those that it gives.</param>
/// <param name="Rows">At least one.</param>
/// <param name="Clock">Null where the file has no times.</param>
internal sealed record Track(string File, Field[] Signals, List<Measurement> Rows, ClockKind? Clock)
{
    public double Start => Rows[0].Seconds;

    public double End => Rows[^1].Seconds;

    public Track Shifted(double seconds) =>
        seconds == 0 ? this : this with { Rows = Rows.ConvertAll(row => row with { Seconds = row.Seconds + seconds }) };
}

/// <summary>One file of a log, which may hold all of its columns or only some.</summary>
internal sealed class LogFile
{
    private readonly Stream stream;
    private readonly Table table;
    private readonly List<string> hints;
    private readonly ReadingOptions options;
    private readonly Caveats caveats;

    public LogFile(string name, Stream stream, bool isPart, ReadingOptions options, Caveats caveats)
    {
        (Name, this.stream, this.options, this.caveats) = (name, stream, options, caveats);
        var chooser = new SheetChooser(TableFile.Open(stream, caveats.Assumptions), options, isPart);
        table = chooser.Choose(caveats);
        hints = [.. chooser.NotesBeside(table), Path.GetFileNameWithoutExtension(name)];
    }

    public string Name { get; }

    public Outline Outline => table.Outline;

    /// <summary>The rows and cells that were left out.</summary>
    public List<string> Problems { get; } = [];

    /// <summary>Whether it has the same named columns as another file, as a logger's file for each day does.</summary>
    public bool Continues(LogFile other) =>
        Outline.Header.SignalCount > 0 && Outline.Header.Titles.SequenceEqual(other.Outline.Header.Titles);

    /// <param name="whole">The layout of all the files' columns, side by side.</param>
    /// <param name="firstColumn">Where this file's columns begin in it.</param>
    /// <param name="isJoined">There are other files, so a clock that they may share is better than a count.</param>
    public List<Track> Read(TableLayout whole, int firstColumn, bool isJoined)
    {
        Dictionary<ColumnRole, int> columns = whole
            .Columns.Where(entry => entry.Value >= firstColumn && entry.Value < firstColumn + Outline.End)
            .ToDictionary(entry => entry.Key, entry => entry.Value - firstColumn);
        ColumnRole[] signals = [.. columns.Keys.Where(ColumnRoles.IsSignal)];
        if (signals.Length == 0)
            throw new BadInputException(
                "No temperature or flow is taken from it. Leave it out, or name one of its columns with --map."
            );
        if (HasClockForEach([.. signals.Select(role => columns[role])]))
            return [.. signals.Select(role => ReadAlone(role, whole, columns))];
        if (ClockColumn(columns, isJoined) is { } clock)
            columns[ColumnRole.Time] = clock;
        return [ReadTrack(LayoutOf(whole, columns))];
    }

    private bool IsTime(int column) => column >= 0 && Outline.HeadingOf(column).Role == ColumnRole.Time;

    private bool HoldsClock(int column) => Outline.CellsIn(column).All(CellTime.IsClock);

    // Some loggers write each channel's own times to its left.
    private bool HasClockForEach(int[] signals) =>
        signals.All(column => IsTime(column - 1))
        && signals.Any(column => !Outline.CellsIn(column - 1).SequenceEqual(Outline.CellsIn(signals[0] - 1)));

    private int? ClockColumn(Dictionary<ColumnRole, int> columns, bool isJoined)
    {
        int? placed = columns.TryGetValue(ColumnRole.Time, out int column) ? column : null;
        bool isMapped = RoleList.Parse(options.Map, "--map", "COLUMN").ContainsKey(ColumnRole.Time);
        if (isMapped && (placed != null || !isJoined))
            return placed;
        int? FirstThat(Func<int, bool> fits) => Outline.Columns.Where(fits).Cast<int?>().FirstOrDefault();
        int? clock = FirstThat(one => IsTime(one) && HoldsClock(one)) ?? FirstThat(HoldsClock);
        return isJoined ? clock ?? placed ?? FirstThat(IsTime) : placed ?? clock;
    }

    private Track ReadAlone(ColumnRole signal, TableLayout whole, Dictionary<ColumnRole, int> columns)
    {
        Dictionary<ColumnRole, int> own = columns.Where(entry => !entry.Key.IsSignal()).ToDictionary();
        own[signal] = columns[signal];
        own[ColumnRole.Time] = columns[signal] - 1;
        return ReadTrack(LayoutOf(whole, own));
    }

    private TableLayout LayoutOf(TableLayout whole, Dictionary<ColumnRole, int> columns)
    {
        TableLayout layout = whole with { Outline = Outline, Columns = columns, AllowsGaps = true };
        layout = layout with { DecimalMark = DecimalMarks.OfPart(layout, options) };

        // A mass flow needs its stream's temperature, which another file may hold.
        foreach (StreamRoles stream in StreamRoles.Both.Where(stream => !layout.Has(stream.In)))
            if (whole.Typical(stream.In) is var typical && double.IsFinite(typical))
                layout = layout.Stating(stream.In, $"{typical:0}");
        if (layout.ColumnOf(ColumnRole.Time) is not { } clock)
            return layout;
        var timeAlone = new TableLayout(Outline, new() { [ColumnRole.Time] = clock })
        {
            DecimalMark = layout.DecimalMark,
        };
        return layout.With(
            new UnitChooser(timeAlone, options, caveats).Choose().Units[ColumnRole.Time],
            [ColumnRole.Time]
        );
    }

    private Track ReadTrack(TableLayout layout)
    {
        var reader = new RowReader(
            layout,
            new ArrangementReader(layout, options.Arrangement, table.Sheet, hints),
            null
        );
        reader.Read(table.Rows, () => (double)stream.Position / stream.Length);
        List<Measurement> rows = reader.Measurements;
        bool hasTimes = rows.Exists(row => !double.IsNaN(row.Seconds));
        if (rows.Count == 0)
            throw new BadInputException($"No row could be read. {string.Join(' ', reader.Problems.Take(3))}");
        if (layout.Columns.Keys.Any(ColumnRoles.IsTemperature) && !LogDetector.IsLog(rows, layout, options.Kind))
            throw new BadInputException(
                $"Its {rows.Count} rows look like a table of runs, which has no time to play; hxctl analyze reads that. "
                    + "If it is a log, say --as log."
            );

        foreach (Measurement row in rows.Where(row => hasTimes && double.IsNaN(row.Seconds)))
            reader.Report(row.Line, "it has no time that can be read");
        Problems.AddRange(reader.Problems);
        Field[] signals = [.. Signals.All.Where(signal => layout.Columns.ContainsKey(signal.Role()))];
        if (hasTimes)
            return Timed(new Track(Name, signals, rows.FindAll(row => !double.IsNaN(row.Seconds)), null), layout);
        caveats.Guess(
            "The log has no times, so its rows were taken to be a second apart; --map time=COLUMN says otherwise."
        );
        return new Track(Name, signals, [.. rows.Select((row, at) => row with { Seconds = at })], Clock: null);
    }

    private Track Timed(Track track, TableLayout layout)
    {
        bool isDated = track.Start > LogClock.LongestElapsed;
        bool wraps = !isDated && layout.CellsOf(ColumnRole.Time).Any(CellTime.IsClock);
        if (LogClock.Straighten(track.Rows, wraps) is [var first, ..] setBack)
            Problems.Add(
                $"The time goes back on line {first}{(setBack.Count > 1 ? $", and on {setBack.Count - 1} more" : "")}. "
                    + "The rows were taken to follow on, in the order of the file."
            );
        bool startsAtZero = track.Start <= 1;
        return track with
        {
            Clock =
                isDated ? ClockKind.Dated
                : wraps && !startsAtZero ? ClockKind.TimeOfDay
                : ClockKind.Elapsed,
        };
    }
}
