using HxController.Lab.Charts;
using Plotly.Blazor;
using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.Traces;
using Plotly.Blazor.Traces.ScatterLib;
using AxisLib = Plotly.Blazor.LayoutLib.YAxisLib;
using MarkerLib = Plotly.Blazor.Traces.ScatterLib.MarkerLib;

namespace HxController.Monitor.Web;

/// <summary>
/// How every chart on the page looks. Text and grid colours come from the style sheet, so they follow the theme.
/// </summary>
internal static class PlotlyStyle
{
    private const string Clear = "rgba(0,0,0,0)";

    public static Config Config =>
        new()
        {
            Responsive = true,
            DisplayModeBar = Plotly.Blazor.ConfigLib.DisplayModeBarEnum.False,
            ShowTips = false,
        };

    /// <summary>Plotly reads a few HTML tags, and entities, wherever it shows words.</summary>
    public static string AsText(string words) => words.Replace("&", "&amp;").Replace("<", "&lt;");

    public static Layout Empty() => Layout(null, "", null, false);

    public static Layout Layout(string? xLabel, string left, string? right, bool fromZero) =>
        new()
        {
            PaperBgColor = Clear,
            PlotBgColor = Clear,
            Font = new Plotly.Blazor.LayoutLib.Font { Family = "system-ui, sans-serif", Size = 14 },
            Margin = new Margin
            {
                L = 48,
                R = right == null ? 14 : 56,
                T = 8,
                B = xLabel == null ? 62 : 52,
            },
            ShowLegend = true,
            Legend = [LegendOnTop()],
            XAxis = [BottomAxis(xLabel)],
            YAxis = right == null ? [LeftAxis(left, fromZero)] : [LeftAxis(left, fromZero), RightAxis(right, fromZero)],
        };

    /// <summary>How a series looks. Its caller gives it its points.</summary>
    public static Scatter Trace(string name, string colour, SeriesStyle stroke, bool withDots = false)
    {
        ModeFlag lines = withDots ? ModeFlag.Lines | ModeFlag.Markers : ModeFlag.Lines;
        return new Scatter
        {
            Name = AsText(name),
            YAxis = "y",
            Mode = stroke.IsMarker() ? ModeFlag.Markers : lines,
            Line = new Line
            {
                Color = colour,
                Width = 3,
                Dash = DashOf(stroke),
            },
            Marker = new Marker
            {
                Color = colour,
                Size = stroke.IsMarker() ? 14 : 5,
                Symbol = stroke == SeriesStyle.Diamonds ? MarkerLib.SymbolEnum.Diamond : MarkerLib.SymbolEnum.Circle,
            },
        };
    }

    public static async Task ReplaceAsync(PlotlyChart chart, List<ITrace> traces, Layout layout)
    {
        // The wrapper redraws from its own properties, and offers no call that takes them.
#pragma warning disable BL0005
        (chart.Data, chart.Layout) = (traces, layout);
#pragma warning restore BL0005
        await chart.React();
        Forget(chart);
    }

    /// <summary>
    /// Once the browser has the points, drops the boxed copy that the wrapper would keep for every open page.
    /// </summary>
    public static void Forget(PlotlyChart chart)
    {
        foreach (Scatter trace in chart.Data.OfType<Scatter>())
            (trace.X, trace.Y) = ([], []);
    }

    private static string DashOf(SeriesStyle stroke) =>
        stroke switch
        {
            SeriesStyle.Dashed => "10px,6px",
            SeriesStyle.Dotted => "3px,4px",
            _ => "solid",
        };

    private static Legend LegendOnTop() =>
        new()
        {
            Orientation = Plotly.Blazor.LayoutLib.LegendLib.OrientationEnum.H,
            X = 0,
            Y = 1.02m,
            YAnchor = Plotly.Blazor.LayoutLib.LegendLib.YAnchorEnum.Bottom,

            Font = new Plotly.Blazor.LayoutLib.LegendLib.Font { Size = 12 },
        };

    // With no title it is time, which can be zoomed.
    private static XAxis BottomAxis(string? title) =>
        new()
        {
            Title = new Plotly.Blazor.LayoutLib.XAxisLib.Title { Text = title ?? "" },
            ZeroLine = false,
            FixedRange = title != null,
            TickAngle = 0,
        };

    private static YAxis LeftAxis(string title, bool fromZero) =>
        new()
        {
            Title = new AxisLib.Title { Text = title, Standoff = 8 },

            // Left to guess, Plotly takes unknown values for a category, and draws a line at it.
            Type = AxisLib.TypeEnum.Linear,
            FixedRange = true,
            ZeroLine = false,
            AutoMargin = AxisLib.AutoMarginFlag.True,
            RangeMode = fromZero ? AxisLib.RangeModeEnum.ToZero : AxisLib.RangeModeEnum.Normal,
        };

    private static YAxis RightAxis(string title, bool fromZero)
    {
        YAxis axis = LeftAxis(title, fromZero);
        axis.Overlaying = "y";
        axis.Side = AxisLib.SideEnum.Right;
        axis.ShowGrid = false;
        axis.TickMode = AxisLib.TickModeEnum.Auto;
        return axis;
    }
}
