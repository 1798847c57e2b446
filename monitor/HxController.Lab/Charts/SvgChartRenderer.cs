using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace HxController.Lab.Charts;

/// <summary>Draws a chart for a report or a file.</summary>
internal static class SvgChartRenderer
{
    /// <summary>An svg element, which is a whole file and can also stand inside HTML.</summary>
    public static string Render(Chart chart, int width = 720, int height = 400)
    {
        var model = new PlotModel
        {
            Title = chart.Title,
            TitleFontSize = 15,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new OxyThickness(8, 8, 16, 8),
        };
        model.Axes.Add(BottomAxis(chart));
        model.Axes.Add(LeftAxis(chart));

        foreach (ChartSeries series in chart.Series)
            model.Series.Add(series.Style.IsMarker() ? Markers(series) : Line(series));
        var legend = new SvgChartLegend(chart.Series, width);
        string svg = SvgExporter
            .ExportToString(model, width, height, isDocument: false, useVerticalTextAlignmentWorkaround: true)
            .TrimStart('\uFEFF');
        string label = System.Net.WebUtility.HtmlEncode(chart.Title);
        string opening = $"<svg role=\"img\" aria-label=\"{label}\" viewBox=\"0 0 {width} {height + legend.Height}\" ";
        svg = svg.Replace("<svg ", opening)
            .Replace($"height=\"{height}\" version", $"height=\"{height + legend.Height}\" version");
        return svg.Replace("</svg>", legend.Render(top: height) + "</svg>");
    }

    private static LinearAxis BottomAxis(Chart chart)
    {
        LinearAxis x = NewAxis(AxisPosition.Bottom, chart.XLabel);
        if (chart.Categories is { } names)
        {
            (x.MajorStep, x.Minimum, x.Maximum) = (1, -0.5, names.Count - 0.5);
            x.LabelFormatter = value => names.ElementAtOrDefault((int)Math.Round(value)) ?? "";
        }

        return x;
    }

    private static LinearAxis NewAxis(AxisPosition position, string title) =>
        new()
        {
            Position = position,
            Title = title,
            AxisTitleDistance = 18,
            MinorTickSize = 0,
            IntervalLength = position == AxisPosition.Left ? 35 : 60,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.FromRgb(230, 232, 236),
            MinimumPadding = position == AxisPosition.Left ? 0.08 : 0.03,
            MaximumPadding = position == AxisPosition.Left ? 0.08 : 0.03,
        };

    private static LineSeries Line(ChartSeries series)
    {
        var line = new LineSeries
        {
            Color = OxyColor.Parse(series.Colour),
            LineStyle =
                series.Style == SeriesStyle.Dashed ? LineStyle.Dash
                : series.Style == SeriesStyle.Dotted ? LineStyle.Dot
                : LineStyle.Solid,
        };
        line.Points.AddRange(series.Points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    private static ScatterErrorSeries Markers(ChartSeries series)
    {
        var colour = OxyColor.Parse(series.Colour);
        var markers = new ScatterErrorSeries
        {
            MarkerFill = colour,
            ErrorBarColor = colour,
            MarkerSize = 5,
            MarkerType = series.Style == SeriesStyle.Circles ? MarkerType.Circle : MarkerType.Diamond,
        };
        // OxyPlot takes an error bar's whole length.
        markers.Points.AddRange(
            series.Points.Select(point => new ScatterErrorPoint(point.X, point.Y, 0, 2 * point.Error))
        );
        return markers;
    }

    // OxyPlot leaves error bars out of an axis's range.
    private static LinearAxis LeftAxis(Chart chart)
    {
        LinearAxis y = NewAxis(AxisPosition.Left, chart.YLabel);
        List<ChartPoint> points = [.. chart.Series.SelectMany(series => series.Points)];
        if (!points.Exists(point => point.Error > 0))
            return y;

        double low = points.Min(point => point.Y - point.Error);
        double high = points.Max(point => point.Y + point.Error);
        (y.Minimum, y.Maximum) = (low - y.MinimumPadding * (high - low), high + y.MaximumPadding * (high - low));
        return y;
    }
}
