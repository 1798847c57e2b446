using HxController.Lab.Analysis;
using HxController.Lab.Charts;
using HxController.Lab.Comparisons;
using HxController.Lab.Dynamics;
using HxController.Lab.Runs;
using HxController.Tables.Points;

namespace HxController.Lab.Reports;

/// <summary>The charts that suit each kind of run.</summary>
internal static class ReportCharts
{
    // Runs whose Cr differ by more than this do not all belong on one curve, and the title says so.
    private const double SameCr = 0.05;
    private const double WattsPerKilowatt = 1000;

    public static List<Chart> Of(RunResults results)
    {
        List<PointAnalysis> points = [.. results.Points.Where(analysis => analysis.Effectiveness != null)];
        return results.Run.Data switch
        {
            { Step: { } step } => [OfStep(step, results.StepFit)],
            _ when points.Count == 0 => [],
            { Kind: RunKind.Sweep, Dimensions: { } pipe } when results.WilsonPlots.Count > 0 =>
            [
                AgainstFlow(points, pipe),
                Wilson(results.WilsonPlots),
            ],
            { Kind: RunKind.Sweep, Dimensions: { } pipe } => [AgainstFlow(points, pipe)],
            { Kind: RunKind.TwoRuns } => results.Comparison is { } comparison
                ? [OfTwoRuns(comparison)]
                : [AgainstFlow(points.FindAll(one => one.IsComplete), null)],
            _ when !points.TrueForAll(one => one.Point.IsAlongOneTube) => [OnEffectivenessCurves(points)],
            _ => [Profiles(points, results.Comparison), OnEffectivenessCurves(points)],
        };
    }

    private static Chart OfStep(StepResponse step, StepResponseFit? fit)
    {
        List<ChartSeries> series =
        [
            new(
                "Measured",
                ChartColours.Cold,
                SeriesStyle.Solid,
                [.. step.Seconds.Zip(step.Celsius, (x, y) => new ChartPoint(x, y))]
            ),
        ];
        if (fit != null)
            series.Add(
                new(
                    "Fit",
                    ChartColours.Hot,
                    SeriesStyle.Dashed,
                    [.. step.Seconds.Select(x => new ChartPoint(x, fit.At(x)))]
                )
            );
        return new Chart($"The {step.Outlet.Name()} outlet", "Seconds from the step", "°C", series);
    }

    // The verdict uses the interval of the difference, in which shared errors cancel, so that interval is drawn.
    private static Chart OfTwoRuns(PerformanceComparison comparison)
    {
        MatchedPointPair any = comparison.Pairs[0];
        string Named(PointAnalysis one, ComparisonVerdict wins) =>
            (comparison.Verdict == wins ? "Higher: " : "") + one.Point.Group;
        ChartPoint[] second =
        [
            .. comparison.Pairs.Select(pair => new ChartPoint(
                1,
                100 * (1 + pair.Difference.Value),
                100 * pair.Difference.Interval
            )),
        ];
        ChartSeries[] series =
        [
            new("", ChartColours.Grey, SeriesStyle.Dashed, [new(-0.5, 100), new(1.5, 100)]),
            new(Named(any.First, ComparisonVerdict.First), ChartColours.At(0), SeriesStyle.Circles, [new(0, 100)]),
            new(Named(any.Second, ComparisonVerdict.Second), ChartColours.At(1), SeriesStyle.Diamonds, second),
        ];
        string title =
            comparison.Winner == null
                ? "No clear difference"
                : $"The {(comparison.Verdict == ComparisonVerdict.First ? "first" : "second")} run "
                    + "transfers heat better";
        return new Chart(title, "", $"{(any.First.U == null ? "UA" : "U")}, % of the first run", series)
        {
            Categories = ["First", "Second"],
        };
    }

    private static Chart Profiles(List<PointAnalysis> points, PerformanceComparison? comparison)
    {
        static ChartSeries[] Profile(SteadyPoint point)
        {
            SteadyPointValues ends = point.Values;
            string suffix = " " + point.Arrangement.Name();
            return ExchangerCharts.Profile(
                point.Arrangement,
                ends.HotIn,
                ends.HotOut,
                ends.ColdIn,
                ends.ColdOut,
                suffix
            );
        }

        SteadyPoint[] drawn = comparison?.Pairs[0] is { } pair
            ? [pair.First.Point, pair.Second.Point]
            : [points[0].Point];
        Chart chart = ExchangerCharts.ProfileChart(drawn.SelectMany(Profile));
        if (points.Count <= drawn.Length)
            return chart;
        return chart with { Title = "Along the tube: " + string.Join(", ", drawn.Select(point => point.Name)) };
    }

    private static Chart OnEffectivenessCurves(List<PointAnalysis> points)
    {
        static ChartSeries Measured(IGrouping<Arrangement, PointAnalysis> group)
        {
            (string colour, SeriesStyle stroke) = group.Key switch
            {
                Arrangement.Counter => (ChartColours.Green, SeriesStyle.Circles),
                Arrangement.Parallel => (ChartColours.Purple, SeriesStyle.Diamonds),
                _ => (ChartColours.At((int)group.Key), SeriesStyles.MarkerAt((int)group.Key)),
            };
            ChartPoint[] marks = [.. group.Select(one => At(one.Ntu!.Value, one.Effectiveness!))];
            return new("Measured, " + group.First().Point.ArrangementName, colour, stroke, marks);
        }

        double[] ratios = [.. points.Select(one => one[Field.Cr]!.Value).Order()];
        ChartSeries[] series = [.. points.GroupBy(one => one.Point.Arrangement).Select(Measured)];
        Chart chart = ExchangerCharts.EffectivenessChart(ratios[ratios.Length / 2], series);
        if (ratios[^1] - ratios[0] <= SameCr)
            return chart;
        return chart with { Title = $"{chart.Title}; the runs have {ratios[0]:0.00} to {ratios[^1]:0.00}" };
    }

    private static Chart AgainstFlow(List<PointAnalysis> points, PipeDimensions? pipe)
    {
        bool byArea = points.TrueForAll(one => one.U != null);
        List<ChartSeries> series = [];
        foreach ((int index, var group) in points.GroupBy(one => one.Point.Group ?? "").Index())
        {
            ChartPoint[] measured = [.. group.Select(one => At(HotFlow(one), (byArea ? one.U : one.Ua)!))];
            series.Add(new(group.Key, ChartColours.At(index), SeriesStyles.MarkerAt(index), measured));
            if (pipe == null)
                continue;
            ChartPoint Expected(PointAnalysis one) => new(HotFlow(one), pipe.Rate(one.Point)!.U!.Value);
            series.Add(
                new("", ChartColours.At(index), SeriesStyle.Dashed, [.. group.OrderBy(HotFlow).Select(Expected)])
            );
        }

        string title = pipe == null ? "Both runs" : "U against flow; lines are the correlations";
        return new Chart(title, "Hot flow, L/min", byArea ? "U, W/m²K" : "UA, W/K", series);
    }

    private static Chart Wilson(IReadOnlyList<WilsonPlot> plots) =>
        new(
            "Modified Wilson plot",
            "Tube's resistance by Gnielinski, K/kW",
            "1/UA, K/kW",
            [.. plots.SelectMany(PointsAndLine)]
        );

    private static ChartSeries[] PointsAndLine(WilsonPlot plot, int index)
    {
        ChartPoint Resistances(PointAnalysis one) =>
            new(WattsPerKilowatt * plot.TubeResistance(one.Point.Values), WattsPerKilowatt / one.Ua!.Value);
        ChartPoint[] measured = [.. plot.Points.Select(Resistances)];
        double annulus = 1 / (plot.AnnulusFilm.Value * plot.Pipe.OuterArea);
        double intercept = WattsPerKilowatt * (plot.Pipe.WallResistance + annulus);
        double end = measured.Max(point => point.X);
        ChartPoint[] line = [new(0, intercept), new(end, intercept + end / plot.TubeFactor.Value)];
        return
        [
            new(plot.Points[0].Point.Group ?? "", ChartColours.At(index), SeriesStyles.MarkerAt(index), measured),
            new("", ChartColours.At(index), SeriesStyle.Solid, line),
        ];
    }

    private static ChartPoint At(double x, UncertainValue y) => new(x, y.Value, y.Interval);

    private static double HotFlow(PointAnalysis one) => one.Point.Values.Flow(Side.Hot);
}
