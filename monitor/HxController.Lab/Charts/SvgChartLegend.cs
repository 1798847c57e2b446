using System.Net;

namespace HxController.Lab.Charts;

/// <summary>A chart's legend, in columns beneath it. The library's own is clipped wherever the reader's font is wider.</summary>
internal sealed class SvgChartLegend
{
    // Pixels. A letter is given room for the widest of the usual fonts.
    private const int RowHeight = 20;
    private const int CharacterWidth = 8;
    private const int Margin = 24;
    private const int SwatchWidth = 36;

    private readonly List<ChartSeries> named;
    private readonly int width;
    private readonly int maxCharacters;
    private readonly int columns;

    public SvgChartLegend(IEnumerable<ChartSeries> series, int width)
    {
        this.width = width;
        named = [.. series.Where(one => one.Name != "")];
        int available = width - 2 * Margin;
        maxCharacters = (available - SwatchWidth) / CharacterWidth;
        int longest = named.Select(one => one.Name.Length).DefaultIfEmpty().Max();
        columns = Math.Max(1, available / (SwatchWidth + CharacterWidth * (longest + 1)));
    }

    public int Height => RowHeight * ((named.Count + columns - 1) / columns);

    public string Render(int top)
    {
        string Entry(ChartSeries series, int place)
        {
            int x = Margin + place % columns * (width - 2 * Margin) / columns;
            int y = top + place / columns * RowHeight + RowHeight / 2;
            string name = series.Name.Length <= maxCharacters ? series.Name : series.Name[..maxCharacters] + "…";
            return $"""<g transform="translate({x} {y})">{SwatchOf(series)}<text x="{SwatchWidth}" y="4">{WebUtility.HtmlEncode(name)}</text></g>""";
        }

        string background = $"""<rect y="{top}" width="{width}" height="{Height}" fill="white"/>""";
        return $"""{background}<g font-family="Helvetica, Arial, sans-serif" font-size="13">{string.Concat(named.Select(Entry))}</g>""";
    }

    private static string SwatchOf(ChartSeries series)
    {
        string Line(string dashes) =>
            $"""<path d="M0 0h28" stroke="{series.Colour}" stroke-width="2" stroke-dasharray="{dashes}"/>""";
        return series.Style switch
        {
            SeriesStyle.Circles => $"""<circle cx="14" r="5" fill="{series.Colour}"/>""",
            SeriesStyle.Diamonds => $"""<path d="M8 0l6-6 6 6-6 6z" fill="{series.Colour}"/>""",
            SeriesStyle.Dashed => Line("8 3"),
            SeriesStyle.Dotted => Line("2 2"),
            _ => Line("none"),
        };
    }
}
