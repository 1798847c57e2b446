using System.Xml.Linq;
using HxController.Lab.Charts;

namespace HxController.Tests.Lab.Charts;

/// <summary>A report's charts, as read back from their SVG.</summary>
public sealed class SvgChartRendererTests
{
    [Fact]
    public void An_interval_reaches_as_far_as_a_line_to_the_same_values()
    {
        ChartSeries line = new("<line>", ChartColours.Hot, SeriesStyle.Solid, [new(0, 8), new(2, 12)]);
        ChartSeries point = new("point", ChartColours.Cold, SeriesStyle.Circles, [new(1, 10, Error: 2)]);
        var svg = XElement.Parse(SvgChartRenderer.Render(new Chart("", "", "", [line, point])));
        double HeightOf(string colour)
        {
            List<double> ys =
            [
                .. svg.Descendants()
                    .Where(shape =>
                        shape.Name.LocalName == "polyline"
                        && ((string)shape.Attribute("style")!).Contains(colour, StringComparison.Ordinal)
                    )
                    .SelectMany(
                        shape => ((string)shape.Attribute("points")!).Split(' '),
                        (_, corner) => corner.Split(',')[1].Number()
                    ),
            ];
            return ys.Max() - ys.Min();
        }

        Assert.Equal(HeightOf("213,94,0"), HeightOf("15,130,200"), 1.5);
        Assert.Contains("<line>", svg.Value);
    }
}
