namespace HxController.Lab.Charts;

/// <summary>The temperature profile and the ε-NTU chart.</summary>
internal static class ExchangerCharts
{
    private const int Steps = 30;
    private const double MinNtuShown = 3;
    private const double MaxNtuShown = 1e3;

    /// <summary>
    /// Both streams between four measured ends. With U uniform, their difference changes exponentially along the tube.
    /// </summary>
    public static ChartSeries[] Profile(
        Arrangement arrangement,
        double hotIn,
        double hotOut,
        double coldIn,
        double coldOut,
        string suffix = ""
    )
    {
        bool counter = arrangement == Arrangement.Counter;
        double coldStart = counter ? coldOut : coldIn;
        double coldEnd = counter ? coldIn : coldOut;
        if (hotIn <= coldStart || hotOut <= coldEnd)
            return [];
        double growth = Math.Log((hotOut - coldEnd) / (hotIn - coldStart));
        double Passed(double x) => Math.Abs(growth) < 1e-6 ? x : (Math.Exp(growth * x) - 1) / (Math.Exp(growth) - 1);
        ChartPoint[] Along(double start, double end) => Curve(1, x => start + (end - start) * Passed(x));

        SeriesStyle stroke = counter || suffix == "" ? SeriesStyle.Solid : SeriesStyle.Dashed;
        return
        [
            new("Hot →" + suffix, ChartColours.Hot, stroke, Along(hotIn, hotOut)),
            new((counter ? "Cold ←" : "Cold →") + suffix, ChartColours.Cold, stroke, Along(coldStart, coldEnd)),
        ];
    }

    public static Chart ProfileChart(IEnumerable<ChartSeries> series) =>
        new("Temperature along the tube", "Fraction of the length", "°C", [.. series]);

    public static Chart EffectivenessChart(double cr, params IReadOnlyList<ChartSeries> points)
    {
        double furthest = points.SelectMany(series => series.Points).Select(point => point.X).DefaultIfEmpty().Max();
        double end = Math.Max(MinNtuShown, Math.Ceiling(1.2 * Math.Min(furthest, MaxNtuShown)));
        cr = Math.Clamp(cr, 0, 1);
        ChartPoint[] Theory(Arrangement arrangement) => Curve(end, ntu => Effectiveness.FromNtu(arrangement, ntu, cr));
        ChartSeries counter = new("Counterflow", ChartColours.Green, SeriesStyle.Solid, Theory(Arrangement.Counter));
        ChartSeries parallel = new("Parallel", ChartColours.Purple, SeriesStyle.Dashed, Theory(Arrangement.Parallel));
        return new Chart($"Effectiveness at Cr = {cr:0.00}", "NTU", "ε", [counter, parallel, .. points]);
    }

    private static ChartPoint[] Curve(double end, Func<double, double> y) =>
        [
            .. Enumerable
                .Range(0, Steps + 1)
                .Select(step => end * step / Steps)
                .Select(x => new ChartPoint(Math.Round(x, 4), Math.Round(y(x), 4))),
        ];
}
