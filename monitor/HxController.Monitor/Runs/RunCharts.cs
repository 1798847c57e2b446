using HxController.Monitor.Analysis;
using HxController.Monitor.Charts;

namespace HxController.Monitor.Runs;

internal static class RunCharts
{
    public static List<Chart> Of(RunResults results)
    {
        List<Findings> points = [.. results.Points.Where(findings => findings["effectiveness"] != null)];
        if (points.Count == 0)
            return [];
        if (results.Run.Data is { Kind: RunKind.Sweep, Dimensions: { } dimensions })
            return
            [
                AgainstFlow(points, dimensions),
                .. results.WilsonPlots.Count > 0 ? new[] { Wilson(results.WilsonPlots) } : [],
            ];
        if (results.Run.Data.Kind == RunKind.TwoRuns)
            return [AgainstFlow(points, null)];

        Findings[] drawn = results.Comparison?.Pairs[0] is { } pair ? [pair.First, pair.Second] : [points[0]];
        Chart profiles = ExchangerCharts.ProfileChart(
            drawn.SelectMany(one =>
                one.Point.Values is [{ } hotIn, { } hotOut, { } coldIn, { } coldOut, ..]
                    ? ExchangerCharts.Profile(
                        one.Point.Arrangement,
                        hotIn,
                        hotOut,
                        coldIn,
                        coldOut,
                        " " + Names.Arrangements[(int)one.Point.Arrangement]
                    )
                    : []
            )
        );
        double[] ratios = [.. points.Select(one => one["cr"]!.Value).Order()];
        Chart curves = ExchangerCharts.EffectivenessChart(
            ratios[ratios.Length / 2],
            [
                .. points
                    .GroupBy(one => one.Point.Arrangement)
                    .Select(group => new Series(
                        "Measured, " + Names.Arrangements[(int)group.Key],
                        group.Key == Arrangement.Counter ? Colours.Green : Colours.Purple,
                        group.Key == Arrangement.Counter ? Stroke.Circles : Stroke.Diamonds,
                        [
                            .. group.Select(one => new ChartPoint(
                                one["ntu"]!.Value,
                                one["effectiveness"]!.Value,
                                one["effectiveness"]!.Interval
                            )),
                        ]
                    )),
            ]
        );
        return
        [
            points.Count > drawn.Length
                ? profiles with
                {
                    Title = "Along the tube: " + string.Join(", ", drawn.Select(one => one.Point.Name)),
                }
                : profiles,
            ratios[^1] - ratios[0] > 0.05
                ? curves with
                {
                    Title = $"{curves.Title}; the runs have {ratios[0]:0.00} to {ratios[^1]:0.00}",
                }
                : curves,
        ];
    }

    private static double HotFlow(Findings one) => one.Point.Values[Point.HotFlow]!.Value;

    private static Chart AgainstFlow(List<Findings> points, Dimensions? dimensions)
    {
        string figure = points.TrueForAll(one => one["u"] != null) ? "u" : "ua";
        return new Chart(
            dimensions == null ? "Both runs" : "U against flow; lines are the correlations",
            "Hot flow, L/min",
            figure == "u" ? "U, W/m²K" : "UA, W/K",
            [
                .. points
                    .GroupBy(one => one.Point.Group ?? "")
                    .SelectMany(
                        (group, index) =>
                            (Series[])
                                [
                                    new(
                                        group.Key,
                                        Colours.At(index),
                                        Stroke.Circles + index % 2,
                                        [
                                            .. group.Select(one => new ChartPoint(
                                                HotFlow(one),
                                                one[figure]!.Value,
                                                one[figure]!.Interval
                                            )),
                                        ]
                                    ),
                                    .. dimensions == null
                                        ? []
                                        : new Series[]
                                        {
                                            new(
                                                "",
                                                Colours.At(index),
                                                Stroke.Dashed,
                                                [
                                                    .. group
                                                        .OrderBy(HotFlow)
                                                        .Select(one => new ChartPoint(
                                                            HotFlow(one),
                                                            dimensions.Rate(one.Point)!.U!.Value
                                                        )),
                                                ]
                                            ),
                                        },
                                ]
                    ),
            ]
        );
    }

    private static Chart Wilson(IReadOnlyList<WilsonPlot> plots) =>
        new(
            "Modified Wilson plot",
            "Tube's resistance by Gnielinski, K/kW",
            "1/UA, K/kW",
            [
                .. plots.SelectMany(
                    (plot, index) =>
                    {
                        ChartPoint[] measured =
                        [
                            .. plot.Points.Select(one => new ChartPoint(
                                1000 * plot.TubeResistance(one.Point.Values),
                                1000 / one["ua"]!.Value
                            )),
                        ];
                        double intercept =
                                1000 * (plot.Pipe.WallResistance + 1 / (plot.AnnulusFilm.Value * plot.Pipe.OuterArea)),
                            end = measured.Max(point => point.X);
                        return new Series[]
                        {
                            new(
                                plot.Points[0].Point.Group ?? "",
                                Colours.At(index),
                                Stroke.Circles + index % 2,
                                measured
                            ),
                            new(
                                "",
                                Colours.At(index),
                                Stroke.Solid,
                                [new(0, intercept), new(end, intercept + end / plot.TubeFactor.Value)]
                            ),
                        };
                    }
                ),
            ]
        );
}
