namespace HxController.Monitor.Charts;

/// <summary>How a series is drawn. Shape and dash repeat what colour says.</summary>
public enum Stroke
{
    Solid,
    Dashed,
    Dotted,
    Circles,
    Diamonds,
}

/// <summary>A point, with the half-width of its interval where it has one.</summary>
public readonly record struct ChartPoint(double X, double Y, double Error = 0);

public sealed record Series(string Name, string Colour, Stroke Stroke, IReadOnlyList<ChartPoint> Points);

/// <summary>One chart, for the page or for SVG. It is public only because a component's parameters must be.</summary>
public sealed record Chart(string Title, string XLabel, string YLabel, IReadOnlyList<Series> Series)
{
    /// <summary>Names for X = 0, 1, 2 and so on, where X is a choice and not a number.</summary>
    public IReadOnlyList<string>? Categories { get; init; }
}

/// <summary>From Okabe and Ito's set, which colour-blind readers can tell apart, on light and dark alike.</summary>
internal static class Colours
{
    public const string Hot = "#D55E00",
        HotLight = "#E69F00",
        Cold = "#0F82C8",
        ColdLight = "#56B4E9",
        Green = "#009E73",
        Purple = "#CC79A7",
        Grey = "#858C96";

    public static string At(int index) => new[] { Cold, Hot, Green, Purple, HotLight, ColdLight, Grey }[index % 7];
}
