using HxController.Tables.Layout;
using HxController.Tables.Logs;
using HxController.Tables.Points;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Import;

/// <summary>Aligns the files of one log in time, and resamples them together.</summary>
internal sealed class LogFileMerger(TableLayout layout, ImportNotes notes)
{
    // A file that covers this many seconds less than the others gets a note.
    private const double NotableSeconds = 10;

    /// <param name="files">The first gives the clock.</param>
    /// <param name="shifts">Seconds to add to a file's times, by its name.</param>
    public ResampledLog Merge(List<TimestampedRows> files, Dictionary<string, double> shifts)
    {
        TimestampedRows first = files[0];
        if (files.Count > 1 && files.Find(file => file.Clock == null) is { } withoutTimes)
            throw new BadInputException(
                $"{withoutTimes.File} has no times, so it cannot be joined to the others. Name its column with --map time=COLUMN."
            );
        List<TimestampedRows> aligned = files.ConvertAll(file =>
            file.Shifted(ShiftTo(first, file) + shifts.GetValueOrDefault(file.File))
        );
        List<TimestampedRows> whole =
        [
            .. aligned.GroupBy(file => file.Signals[0], (_, parts) => Concatenate([.. parts])),
        ];
        List<TimestampedRows> probes = whole.FindAll(file => file.Signals.Any(signal => !signal.IsFlow()));
        if (probes.Count == 0)
            throw new BadInputException("The log has no column of temperatures.");
        double from = probes.Max(file => file.Start);
        double to = probes.Min(file => file.End);
        foreach (TimestampedRows file in whole.Where(file => file != probes[0]))
            CheckOverlap(file, probes[0]);
        if (to - from < 1)
            throw new BadInputException(
                "The log's temperatures cover less than a second. "
                    + "If its times are not in seconds, give their unit, as in --unit time=min."
            );

        TimestampedRows setups = whole.Find(file => !file.Rows[0].Arrangement.IsAssumed)
            ?? whole.Find(file => file.Rows[0].Arrangement.Arrangement != Arrangement.Counter)
            ?? probes[0];
        GuessArrangement(setups.Rows[0].Arrangement);
        TimeSeries[] signals = Array.ConvertAll(MeasuredSignals.All, signal => SeriesOf(signal, whole, probes[0]));
        return ResampledLog.Of(signals, setups.Rows, from, to);
    }

    private static TimestampedRows Concatenate(List<TimestampedRows> parts)
    {
        parts.Sort((one, other) => one.Start.CompareTo(other.Start));
        foreach ((TimestampedRows earlier, TimestampedRows later) in parts.Zip(parts.Skip(1)))
            if (later.Start <= earlier.End)
                throw new BadInputException(
                    $"{earlier.File} and {later.File} both give {later.Signals[0].Name()} for the "
                        + "same times. Replay them one at a time, or move one with --shift."
                );
        return parts is [var only] ? only : parts[0] with { Rows = [.. parts.SelectMany(part => part.Rows)] };
    }

    private void GuessArrangement(ParsedArrangement parsed)
    {
        if (parsed.IsAssumed)
            notes.AddGuess(
                "The log does not state the arrangement clearly, so "
                    + $"{DisplayText.ArrangementName(parsed.Arrangement).ToLowerInvariant()} was assumed. "
                    + "To change this, use --arrangement."
            );
    }

    private double ShiftTo(TimestampedRows first, TimestampedRows file)
    {
        double apart = first.Start - file.Start;
        if (file.Clock == first.Clock && file.Clock != TimestampKind.TimeOfDay)
            return 0;
        if (file.Clock != TimestampKind.Elapsed && first.Clock != TimestampKind.Elapsed)
            return LogTimestamps.Day * Math.Round(apart / LogTimestamps.Day);
        notes.AddGuess(
            $"Of {first.File} and {file.File}, one has clock times and the other has elapsed times. "
                + "They were assumed to start together. To change this, use --shift."
        );
        return apart;
    }

    private void CheckOverlap(TimestampedRows file, TimestampedRows probes)
    {
        double late = file.Start - probes.Start;
        double shared = Math.Min(file.End, probes.End) - Math.Max(file.Start, probes.Start);
        if (shared <= 0)
            throw new BadInputException(
                $"{file.File} and {probes.File} have no time in common: by their clocks, the first starts "
                    + $"{Math.Abs(late):0.#} s {(late > 0 ? "after" : "before")} the second. If the clocks differ, give --shift."
            );
        if (shared < probes.End - probes.Start - NotableSeconds)
            notes.AddAssumption(
                $"{file.File} covers {DisplayText.Duration(shared)} of the {DisplayText.Duration(probes.End - probes.Start)} in {probes.File}."
            );
    }

    // A value from a note or an option is in the rows of every file.
    private TimeSeries SeriesOf(Field signal, List<TimestampedRows> files, TimestampedRows probes)
    {
        TimestampedRows source = files.Find(file => file.Signals.Contains(signal)) ?? probes;
        var series = new TimeSeries(source.Rows.Select(row => (row.Seconds, row[signal])));
        return series.IsEmpty && !signal.IsFlow()
            ? throw new BadInputException($"No {signal.Name()} could be read from {layout.Describe(signal.Role())}.")
            : series;
    }
}
