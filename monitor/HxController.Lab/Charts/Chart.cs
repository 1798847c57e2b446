namespace HxController.Lab.Charts;

/// <summary>How a series is drawn. The marker or dash differs too, so that colour is not the only cue.</summary>
public enum SeriesStyle
{
    Solid,
    Dashed,
    Dotted,
    Circles,
    Diamonds,
}

/// <summary>Gives styles in rotation, for any number of series.</summary>
internal static class SeriesStyles
{
    private static readonly SeriesStyle[] Lines = [SeriesStyle.Solid, SeriesStyle.Dashed, SeriesStyle.Dotted];
    private static readonly SeriesStyle[] Markers = [SeriesStyle.Circles, SeriesStyle.Diamonds];

    public static SeriesStyle LineAt(int index) => Lines[index % Lines.Length];

    public static SeriesStyle MarkerAt(int index) => Markers[index % Markers.Length];

    public static bool IsMarker(this SeriesStyle stroke) => Markers.Contains(stroke);
}

/// <summary>A point, with the half-width of its interval where it has one.</summary>
public readonly record struct ChartPoint(double X, double Y, double Error = 0);

/// <summary>One line, or one set of markers. With no name it stays out of the legend.</summary>
public sealed record ChartSeries(string Name, string Colour, SeriesStyle Style, IReadOnlyList<ChartPoint> Points);

/// <summary>One chart, for the page or for SVG. It is public only because a component's parameters must be.</summary>
public sealed record Chart(string Title, string XLabel, string YLabel, IReadOnlyList<ChartSeries> Series)
{
    /// <summary>Names for X = 0, 1, 2 and so on, where X is a choice and not a number.</summary>
    public IReadOnlyList<string>? Categories { get; init; }
}

/// <summary>From Okabe and Ito's set, which colour-blind readers can tell apart, on light and dark alike.</summary>
internal static class ChartColours
{
    public const string Hot = "#D55E00";
    public const string HotLight = "#E69F00";
    public const string Cold = "#0F82C8";
    public const string ColdLight = "#56B4E9";
    public const string Green = "#009E73";
    public const string Purple = "#CC79A7";
    public const string Grey = "#858C96";

    private static readonly string[] Palette = [Cold, Hot, Green, Purple, HotLight, ColdLight, Grey];

    public static string At(int index) => Palette[index % Palette.Length];
}
