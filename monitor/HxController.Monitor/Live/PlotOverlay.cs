using HxController.Lab.Charts;
using HxController.Lab.Runs;
using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Monitor.Live;

/// <summary>A faint line behind or ahead of the temperatures.</summary>
internal sealed record PlotOverlay(
    string Name,
    string Colour,
    SeriesStyle Stroke,
    List<(long Time, double? Celsius)> Points
)
{
    private const int EarlierPoints = 400;

    public static IEnumerable<PlotOverlay> OfPlan(IReadOnlyList<(long Time, double Target)> plan, long from) =>
        plan.Count == 0 ? [] : [new("Planned", ChartColours.Green, SeriesStyle.Dashed, [.. From(plan, from)])];

    /// <summary>A run's two outlets, moved so that it starts at a time, as far as they lie within a range.</summary>
    public static IEnumerable<PlotOverlay> OfRun(Database database, StoredRun? run, long at, long from, long to)
    {
        if (
            run?.Data is not { Period: { } period } data
            || SampleHistory.Find(database, data.Source, data.Simulated) is not { } history
        )
            return [];

        long shift = at - period.From;
        List<SampleRecord> samples = history.Plot(
            Math.Max(period.From, from - shift),
            Math.Min(period.To, to - shift),
            EarlierPoints
        );
        PlotOverlay Of(string name, Field field, string colour) =>
            new(name, colour, SeriesStyle.Solid, samples.ConvertAll(sample => (sample.Time + shift, sample[field])));
        return
        [
            Of("Earlier hot out", Field.HotOut, ChartColours.Hot),
            Of("Earlier cold out", Field.ColdOut, ChartColours.Cold),
        ];
    }

    // A leg that began before the plot does is cut at its edge, or it would hold the axis open.
    private static IEnumerable<(long, double?)> From(IReadOnlyList<(long Time, double Target)> plan, long from)
    {
        foreach (var (before, corner) in plan.Prepend(plan[0]).Zip(plan).Where(leg => leg.Second.Time >= from))
        {
            if (before.Time < from)
                yield return (
                    from,
                    double.Lerp(
                        before.Target,
                        corner.Target,
                        (double)(from - before.Time) / (corner.Time - before.Time)
                    )
                );
            yield return (corner.Time, corner.Target);
        }
    }
}
