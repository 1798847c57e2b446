using HxController.Lab.Charts;
using HxController.Monitor.Web;
using Plotly.Blazor;
using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.LayoutLib.AnnotationLib;

namespace HxController.Monitor.Live;

/// <summary>A change or a note: its time on the axis, its position as a fraction of the width, and its label.</summary>
internal sealed record PlotEventMarker(string At, double Share, string Label);

/// <summary>Dotted lines on a plot. Labels take the first level with room for them on a phone, the last marks first.</summary>
internal static class PlotEventMarkers
{
    private const int Levels = 4;
    private const int LongestLabel = 18;
    private const double SharePerLetter = 0.033;

    public static void AddTo(Layout layout, IReadOnlyList<PlotEventMarker> marks, bool labelled)
    {
        layout.Shapes = [.. marks.Select(mark => DottedLine(mark.At))];
        layout.Annotations = labelled ? [.. Labels(marks)] : [];
    }

    private static IEnumerable<Annotation> Labels(IReadOnlyList<PlotEventMarker> marks)
    {
        List<(int Level, double From, double To)> taken = [];
        foreach ((int place, PlotEventMarker mark) in marks.Index().Reverse())
        {
            if (
                place > 0
                && marks[place - 1].Label == mark.Label
                && mark.Share - marks[place - 1].Share < SharePerLetter
            )
                continue;
            string words = mark.Label.Length <= LongestLabel ? mark.Label : mark.Label[..LongestLabel] + "…";
            double width = SharePerLetter * (words.Length + 1);
            bool liesLeft = mark.Share > 0.5;
            double from = liesLeft ? mark.Share - width : mark.Share;
            bool IsFree(int level) =>
                !taken.Exists(other => other.Level == level && other.From < from + width && from < other.To);
            if (Enumerable.Range(0, Levels).Where(IsFree).ToList() is not [var level, ..])
                continue;

            taken.Add((level, from, from + width));
            yield return new Annotation
            {
                Text = PlotlyStyle.AsText(words),
                X = mark.At,
                YRef = "paper",
                Y = 0.1,
                YAnchor = YAnchorEnum.Bottom,
                YShift = 21 * level,
                ShowArrow = false,
                XAnchor = liesLeft ? XAnchorEnum.Right : XAnchorEnum.Left,
            };
        }
    }

    private static Shape DottedLine(string at) =>
        new()
        {
            Type = Plotly.Blazor.LayoutLib.ShapeLib.TypeEnum.Line,
            X0 = at,
            X1 = at,
            YRef = "paper",
            Y0 = 0,
            Y1 = 1,
            Line = new Plotly.Blazor.LayoutLib.ShapeLib.Line
            {
                Color = ChartColours.Grey,
                Width = 1,
                Dash = "dot",
            },
        };
}
