using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Monitor.Live;

/// <summary>
/// A time range of history, ready to draw. A null among the samples breaks the lines, where samples are missing.
/// </summary>
internal sealed record TrendPlotData(
    List<SampleRecord?> Samples,
    List<(long Time, string Label)> Markers,
    long? From,
    long? To
)
{
    private const int MaxMarkers = 40;

    // K. The smaller steps of a ramp show in the target's own line.
    private const double MarkedTargetStep = 1;

    private static readonly SampleTextField[] ControlFields =
    [
        SampleTextField.Outlet,
        SampleTextField.Pump,
        SampleTextField.Controller,
    ];

    /// <summary>Extra lines: an earlier run, or the planned target.</summary>
    public List<PlotOverlay> Overlays { get; init; } = [];

    public static TrendPlotData Load(SampleHistory history, long from, long to, int points, bool fixedRange)
    {
        List<SampleRecord> samples = history.Plot(from, to, points);
        Queue<long> gaps = new(history.GapsAfter(from, to));
        List<SampleRecord?> drawn = [];
        List<(long, string)> marks = [];
        SampleRecord? before = null;
        Arrangement? arrangement = null;
        foreach (SampleRecord sample in samples)
        {
            bool broken = false;
            while (gaps.TryPeek(out long gap) && gap < sample.Time)
                broken |= gaps.Dequeue() >= before?.Time;
            if (broken)
                drawn.Add(null);
            if (before != null && Change(before, sample, arrangement) is { } label)
                marks.Add((sample.Time, label));
            drawn.Add(sample);
            before = sample;
            arrangement = sample.Arrangement ?? arrangement;
        }

        IEnumerable<(long, string)> notes = history
            .NotesBetween(from, to)
            .TakeLast(MaxMarkers)
            .Select(note => (note.Time, "✎ " + note.Text));
        return new TrendPlotData(
            drawn,
            [.. marks.TakeLast(MaxMarkers), .. notes],
            fixedRange ? from : null,
            fixedRange ? to : null
        );
    }

    /// <summary>
    /// What someone, or a fault, changed between two samples. The arrangement is the last that was known.
    /// </summary>
    public static string? Change(SampleRecord before, SampleRecord now, Arrangement? arrangement)
    {
        if (now.Boot != before.Boot)
            return "restart";
        if (now.Mode is { } mode && mode != before.Mode)
            return mode.Name();
        if (now.Arrangement is { } flowing && flowing != arrangement)
            return flowing.Name();
        if (now[Field.Target] is { } target && Math.Abs(target - (before[Field.Target] ?? 0)) >= MarkedTargetStep)
            return $"{target:0.#} °C";
        if (Array.Exists(ControlFields, word => now[word] != before[word]))
            return "control";
        return Enum.GetValues<Side>()
            .Where(side => WasMovedByHand(before, now, side))
            .Select(side => side.Name() + " pump")
            .FirstOrDefault();
    }

    private static bool WasMovedByHand(SampleRecord before, SampleRecord now, Side pump)
    {
        bool moved = now[pump.Pump()] is { } duty && duty != before[pump.Pump()];
        bool isByHand = now[SampleTextField.Mode] != null && !now.IsControlledBy(pump);
        return moved && isByHand && now.Arrangement == before.Arrangement;
    }
}
