using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace HxController.Lab.Charts;

/// <summary>Draws a chart for a report or a file.</summary>
internal static class SvgChart
{
    private const int LongestName = 42;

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
        model.Axes.Add(NewAxis(AxisPosition.Left, chart.YLabel));

        model.Legends.Add(NewLegend(width));
        foreach (Series series in chart.Series)
            model.Series.Add(series.Stroke.IsMarker() ? Markers(series) : Line(series));
        string svg = SvgExporter
            .ExportToString(model, width, height, isDocument: false, new WideText(), useVerticalTextAlignmentWorkaround: true)
            .TrimStart('\uFEFF');
        string label = System.Net.WebUtility.HtmlEncode(chart.Title);
        string opening = $"<svg role=\"img\" aria-label=\"{label}\" viewBox=\"0 0 {width} {height}\" ";
        return svg.Replace("<svg ", opening, StringComparison.Ordinal);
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

    
    private static Legend NewLegend(int width) =>
        new()
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = 13,
            LegendItemSpacing = 12,
            LegendLineSpacing = 4,
            LegendMaxWidth = width - 90,
        };

    private static LinearAxis NewAxis(AxisPosition position, string title) =>
        new()
        {
            Position = position,
            Title = title,
            AxisTitleDistance = 12,
            MinorTickSize = 0,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.FromRgb(230, 232, 236),
            MinimumPadding = position == AxisPosition.Left ? 0.08 : 0.03,
            MaximumPadding = position == AxisPosition.Left ? 0.08 : 0.03,
        };

    private static LineSeries Line(Series series)
    {
        var line = new LineSeries
        {
            Title = Shortened(series.Name),
            Color = OxyColor.Parse(series.Colour),
            LineStyle =
                series.Stroke == Stroke.Dashed ? LineStyle.Dash
                : series.Stroke == Stroke.Dotted ? LineStyle.Dot
                : LineStyle.Solid,
        };
        line.Points.AddRange(series.Points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    private static ScatterErrorSeries Markers(Series series)
    {
        var colour = OxyColor.Parse(series.Colour);
        var markers = new ScatterErrorSeries
        {
            Title = Shortened(series.Name), MarkerFill = colour,
            ErrorBarColor = colour,
            MarkerSize = 5,
            MarkerType = series.Stroke == Stroke.Circles ? MarkerType.Circle : MarkerType.Diamond,
        };
        markers.Points.AddRange(series.Points.Select(point => new ScatterErrorPoint(point.X, point.Y, 0, point.Error)));
        return markers;
    }

    private static string? Shortened(string name) => name == "" ? null : name.Length <= LongestName ? name : name[..LongestName] + "…";

/// <summary>Text is measured in Helvetica, and the reader's font may be wider.</summary>
#pragma warning disable CS0618 // It is the measurer that the exporter itself uses.
private sealed class WideText() : PdfRenderContext(1, 1, OxyColors.White)
#pragma warning restore CS0618
{
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        OxySize narrow = base.MeasureText(text, fontFamily, fontSize, fontWeight);
        return new OxySize(1.25 * narrow.Width, narrow.Height);
    }
}
}
