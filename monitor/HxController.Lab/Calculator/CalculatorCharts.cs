using HxController.Design;
using HxController.Lab.Charts;

namespace HxController.Lab.Calculator;

/// <summary>The calculator's charts.</summary>
internal static class CalculatorCharts
{
    /// <summary>The first variable is the X axis, and the others give the series.</summary>
    public static Chart OfSweep(
        IReadOnlyList<SweepVariable> variations,
        List<SweepRow> rows,
        string figure,
        UnitSystem units
    )
    {
        Dictionary<string, double?> known = rows.First(row => row.Figures != null).Figures!;
        if (!known.ContainsKey(figure))
            throw new BadInputException($"--plot must be one of {string.Join(", ", known.Keys)}.");

        SweepVariable along = variations[0];
        bool isChoice = along.Unit == null;
        string OtherValues(SweepRow row) =>
            string.Join(", ", variations.Zip(row.Indices, (variation, index) => variation.Values[index]).Skip(1));
        ChartPoint PointOf(SweepRow row) => new(along.Position(row.Indices[0]), row.Figures![figure]!.Value);

        List<ChartSeries> series = [];
        foreach (
            (int index, var group) in rows.Where(row => row.Figures?.GetValueOrDefault(figure) != null)
                .GroupBy(OtherValues)
                .Index()
        )
        {
            SeriesStyle stroke = isChoice ? SeriesStyles.MarkerAt(index) : SeriesStyles.LineAt(index);
            series.Add(
                new(group.Key == "" ? figure : group.Key, ChartColours.At(index), stroke, [.. group.Select(PointOf)])
            );
        }

        return new Chart(
            $"{figure} against {along.Input.Path}",
            along.Heading,
            RatingOutputs.Heading(figure, units),
            series
        )
        {
            Categories = isChoice ? along.Values : null,
        };
    }

    public static Chart OfProfile(TwoStreamExchanger exchanger, IReadOnlyList<ProfilePoint> profile, UnitSystem units)
    {
        Unit along = Quantity.Length.Find(units == UnitSystem.Us ? "ft" : "m")!;
        Unit degrees = units.Of(Quantity.Temperature);
        double length = exchanger.Geometry is { } geometry ? along.FromBase(geometry.Tube.Length) : 1;
        ChartPoint[] Along(Func<ProfilePoint, double> celsius) =>
            [.. profile.Select(point => new ChartPoint(point.Position * length, degrees.FromBase(celsius(point))))];

        bool insideIsHot = exchanger.Inside.Inlet >= exchanger.Outside.Inlet;
        (string insideColour, string outsideColour) = insideIsHot
            ? (ChartColours.Hot, ChartColours.Cold)
            : (ChartColours.Cold, ChartColours.Hot);
        string outsideName = exchanger.Arrangement == Arrangement.Counter ? "Outside ←" : "Outside →";
        ChartSeries inside = new("Inside →", insideColour, SeriesStyle.Solid, Along(point => point.Inside));
        ChartSeries outside = new(outsideName, outsideColour, SeriesStyle.Dashed, Along(point => point.Outside));
        string axis =
            exchanger.Geometry == null ? "Fraction of the length" : $"{along.Name} from the inside stream's inlet";
        return new Chart("Temperature along the tube", axis, degrees.Name, [inside, outside]);
    }
}
