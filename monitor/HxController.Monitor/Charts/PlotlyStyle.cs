using Plotly.Blazor;
using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.Traces;
using Plotly.Blazor.Traces.ScatterLib;
using AxisLib = Plotly.Blazor.LayoutLib.YAxisLib;

namespace HxController.Monitor.Charts;

/// <summary>How every chart on the page looks. Text and grid colours come from the style sheet, so they follow the theme.</summary>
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

    public static Layout Empty() => Layout(null, "", null, false);

    public static Layout Layout(string? xLabel, string left, string? right, bool fromZero)
    {
        YAxis Axis(string title) =>
            new()
            {
                Title = new AxisLib.Title { Text = title, Standoff = 8 },
                FixedRange = true,
                ZeroLine = false,
                AutoMargin = AxisLib.AutoMarginFlag.True,
                RangeMode = fromZero ? AxisLib.RangeModeEnum.ToZero : AxisLib.RangeModeEnum.Normal,
            };
        var layout = new Layout
        {
            PaperBgColor = Clear,
            PlotBgColor = Clear,
            Font = new Plotly.Blazor.LayoutLib.Font { Family = "system-ui, sans-serif", Size = 15 },
            Margin = new Margin
            {
                L = 56,
                R = right == null ? 14 : 56,
                T = 8,
                B = xLabel == null ? 48 : 56,
            },
            ShowLegend = true,
            Legend =
            [
                new Legend
                {
                    Orientation = Plotly.Blazor.LayoutLib.LegendLib.OrientationEnum.H,
                    X = 0,
                    Y = 1.02m,
                    YAnchor = Plotly.Blazor.LayoutLib.LegendLib.YAnchorEnum.Bottom,
                },
            ],
            XAxis =
            [
                new XAxis
                {
                    Title = new Plotly.Blazor.LayoutLib.XAxisLib.Title { Text = xLabel ?? "" },
                    ZeroLine = false,
                    FixedRange = xLabel != null,
                    TickAngle = 0,
                },
            ],
            YAxis = [Axis(left)],
        };
        if (right == null)
            return layout;
        YAxis second = Axis(right);
        (second.Overlaying, second.Side, second.ShowGrid, second.TickMode) = (
            "y",
            AxisLib.SideEnum.Right,
            false,
            AxisLib.TickModeEnum.Auto
        );
        layout.YAxis.Add(second);
        return layout;
    }

    public static ITrace Trace(
        string name,
        string colour,
        Stroke stroke,
        List<object?> x,
        List<object?> y,
        bool onRight = false,
        bool withDots = false,
        List<object>? errors = null
    ) =>
        new Scatter
        {
            // Plotly reads a few HTML tags in names.
            Name = name.Replace("<", "&lt;", StringComparison.Ordinal),
            X = x,
            Y = y,
            YAxis = onRight ? "y2" : "y",
            Mode =
                stroke >= Stroke.Circles ? ModeFlag.Markers
                : withDots ? ModeFlag.Lines | ModeFlag.Markers
                : ModeFlag.Lines,
            Line = new Line
            {
                Color = colour,
                Width = 3,
                Dash =
                    stroke == Stroke.Dashed ? "10px,6px"
                    : stroke == Stroke.Dotted ? "3px,4px"
                    : "solid",
            },
            Marker = new Marker
            {
                Color = colour,
                Size = stroke >= Stroke.Circles ? 14 : 5,
                Symbol =
                    stroke == Stroke.Diamonds
                        ? Plotly.Blazor.Traces.ScatterLib.MarkerLib.SymbolEnum.Diamond
                        : Plotly.Blazor.Traces.ScatterLib.MarkerLib.SymbolEnum.Circle,
            },
            ErrorY =
                errors == null
                    ? null
                    : new ErrorY
                    {
                        Array = errors,
                        Color = colour,
                        Visible = true,
                    },
        };

    /// <summary>A dotted line at each change. Labels take turns on three levels, so that close ones stay apart.</summary>
    public static void AddMarks(Layout layout, IReadOnlyList<(string At, string Label)> marks, bool labelled)
    {
        layout.Shapes =
        [
            .. marks.Select(mark => new Shape
            {
                Type = Plotly.Blazor.LayoutLib.ShapeLib.TypeEnum.Line,
                X0 = mark.At,
                X1 = mark.At,
                YRef = "paper",
                Y0 = 0,
                Y1 = 1,
                Line = new Plotly.Blazor.LayoutLib.ShapeLib.Line
                {
                    Color = Colours.Grey,
                    Width = 1,
                    Dash = "dot",
                },
            }),
        ];
        layout.Annotations =
        [
            .. marks
                .Where(_ => labelled)
                .Select(
                    (mark, index) =>
                        new Annotation
                        {
                            Text = mark.Label,
                            X = mark.At,
                            YRef = "paper",
                            Y = 0.1 + index % 3 * 0.08,
                            ShowArrow = false,
                            XAnchor = Plotly.Blazor.LayoutLib.AnnotationLib.XAnchorEnum.Right,
                        }
                ),
        ];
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

    /// <summary>Once the browser has the points, drops the boxed copy that the wrapper would keep for every open page.</summary>
    public static void Forget(PlotlyChart chart)
    {
        foreach (Scatter trace in chart.Data.OfType<Scatter>())
            (trace.X, trace.Y) = ([], []);
    }
}
