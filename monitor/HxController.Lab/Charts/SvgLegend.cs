using System.Net;

namespace HxController.Lab.Charts;

/// <summary>A chart's legend, in columns beneath it. The library's own is clipped wherever the reader's font is wider.</summary>
internal sealed class SvgLegend
{
    // Pixels. A letter is given room for the widest of the usual fonts.
    private const int Row = 20;
    private const int Letter = 8;
    private const int Margin = 24;
    private const int Swatch = 36;

    private readonly List<Series> named;
    private readonly int width;
    private readonly int mostLetters;
    private readonly int columns;

    public SvgLegend(IEnumerable<Series> series, int width)
    {
        this.width = width;
        named = [.. series.Where(one => one.Name != "")];
        int room = width - 2 * Margin;
        mostLetters = (room - Swatch) / Letter;
        int longest = named.Select(one => one.Name.Length).DefaultIfEmpty().Max();
        columns = Math.Max(1, room / (Swatch + Letter * (longest + 1)));
    }

    public int Height => Row * ((named.Count + columns - 1) / columns);

    public string Render(int top)
    {
        string Entry(Series series, int place)
        {
            int x = Margin + place % columns * (width - 2 * Margin) / columns;
            int y = top + place / columns * Row + Row / 2;
            string name = series.Name.Length <= mostLetters ? series.Name : series.Name[..mostLetters] + "…";
            return $"""<g transform="translate({x} {y})">{SwatchOf(series)}<text x="{Swatch}" y="4">{WebUtility.HtmlEncode(name)}</text></g>""";
        }

        string paper = $"""<rect y="{top}" width="{width}" height="{Height}" fill="white"/>""";
        return $"""{paper}<g font-family="Helvetica, Arial, sans-serif" font-size="13">{string.Concat(named.Select(Entry))}</g>""";
    }

    private static string SwatchOf(Series series)
    {
        string Line(string dashes) =>
            $"""<path d="M0 0h28" stroke="{series.Colour}" stroke-width="2" stroke-dasharray="{dashes}"/>""";
        return series.Stroke switch
        {
            Stroke.Circles => $"""<circle cx="14" r="5" fill="{series.Colour}"/>""",
            Stroke.Diamonds => $"""<path d="M8 0l6-6 6 6-6 6z" fill="{series.Colour}"/>""",
            Stroke.Dashed => Line("8 3"),
            Stroke.Dotted => Line("2 2"),
            _ => Line("none"),
        };
    }
}
