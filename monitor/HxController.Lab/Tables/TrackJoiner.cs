using HxController.Lab.Logs;
using HxController.Lab.Points;
using HxController.Lab.Vocabulary;
using HxController.Lab.Wording;

namespace HxController.Lab.Tables;

/// <summary>Puts the files of one log on one clock, and samples them together.</summary>
internal sealed class TrackJoiner(TableLayout layout, Caveats caveats)
{
    // Seconds by which files may start or end apart before it is worth saying.
    private const double NotableSeconds = 10;

    /// <param name="tracks">The first gives the clock.</param>
    /// <param name="shifts">Seconds to add to a file's times, by its name.</param>
    public SampledLog Join(List<Track> tracks, Dictionary<string, double> shifts)
    {
        Track first = tracks[0];
        if (tracks.Count > 1 && tracks.Find(track => track.Clock == null) is { } timeless)
            throw new BadInputException(
                $"{timeless.File} has no times, so it cannot be joined to the others. Name its column with --map time=COLUMN."
            );
        List<Track> aligned = tracks.ConvertAll(track =>
            track.Shifted(ShiftTo(first, track) + shifts.GetValueOrDefault(track.File))
        );
        List<Track> whole = [.. aligned.GroupBy(track => track.Signals[0], (_, parts) => InSequence([.. parts]))];
        List<Track> probes = whole.FindAll(track => track.Signals.Any(signal => !signal.IsFlow()));
        if (probes.Count == 0)
            throw new BadInputException("The log has no column of temperatures.");
        double from = probes.Max(track => track.Start);
        double to = probes.Min(track => track.End);
        foreach (Track track in whole.Where(track => track != probes[0]))
            CheckOverlap(track, probes[0]);
        if (to - from < 1)
            throw new BadInputException(
                "The log's temperatures cover less than a second. If its times are not in seconds, say so, as in --unit time=min."
            );

        Track setups = whole.Find(track => !track.Rows[0].Course.IsAssumed)
            ?? whole.Find(track => track.Rows[0].Course.Arrangement != Arrangement.Counter)
            ?? probes[0];
        GuessArrangement(setups.Rows[0].Course);
        TimeSeries[] signals = Array.ConvertAll(Signals.All, signal => SeriesOf(signal, whole, probes[0]));
        return SampledLog.Of(signals, setups.Rows, from, to);
    }

    private static Track InSequence(List<Track> parts)
    {
        parts.Sort((one, other) => one.Start.CompareTo(other.Start));
        foreach ((Track earlier, Track later) in parts.Zip(parts.Skip(1)))
            if (later.Start <= earlier.End)
                throw new BadInputException(
                    $"{earlier.File} and {later.File} both give {later.Signals[0].Name()} for the same times. "
                        + "Play them one at a time, or move one with --shift."
                );
        return parts is [var only] ? only : parts[0] with { Rows = [.. parts.SelectMany(part => part.Rows)] };
    }

    private void GuessArrangement(Course course)
    {
        if (course.IsAssumed)
            caveats.Guess(
                $"The log does not settle the arrangement, so {Show.ArrangementName(course.Arrangement).ToLowerInvariant()} was assumed; "
                    + "--arrangement says otherwise."
            );
    }

    private double ShiftTo(Track first, Track track)
    {
        double apart = first.Start - track.Start;
        if (track.Clock == first.Clock && track.Clock != ClockKind.TimeOfDay)
            return 0;
        if (track.Clock != ClockKind.Elapsed && first.Clock != ClockKind.Elapsed)
            return LogClock.Day * Math.Round(apart / LogClock.Day);
        caveats.Guess(
            $"Of {first.File} and {track.File}, one has a clock's times and one counts from its start. "
                + "They were taken to start together; --shift says otherwise."
        );
        return apart;
    }

    private void CheckOverlap(Track track, Track probes)
    {
        double late = track.Start - probes.Start;
        double shared = Math.Min(track.End, probes.End) - Math.Max(track.Start, probes.Start);
        if (shared <= 0)
            throw new BadInputException(
                $"{track.File} and {probes.File} have no time in common: by their clocks, the first starts "
                    + $"{Math.Abs(late):0.#} s {(late > 0 ? "after" : "before")} the second. If the clocks differ, give --shift."
            );
        if (shared < probes.End - probes.Start - NotableSeconds)
            caveats.Note(
                $"{track.File} covers {Show.Duration(shared)} of the {Show.Duration(probes.End - probes.Start)} in {probes.File}."
            );
    }

    // A value that is stated stands in the rows of every file.
    private TimeSeries SeriesOf(Field signal, List<Track> tracks, Track probes)
    {
        Track source = tracks.Find(track => track.Signals.Contains(signal)) ?? probes;
        var series = new TimeSeries(source.Rows.Select(row => (row.Seconds, row[signal])));
        return series.IsEmpty && !signal.IsFlow()
            ? throw new BadInputException($"No {signal.Name()} could be read from {layout.Describe(signal.Role())}.")
            : series;
    }
}
