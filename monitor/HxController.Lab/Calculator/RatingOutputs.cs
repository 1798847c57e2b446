using HxController.Design;

namespace HxController.Lab.Calculator;

/// <summary>A rating's results by name: for JSON, and as the columns of a sweep.</summary>
internal static class RatingOutputs
{
    public static Dictionary<string, double?> Of(Rating rating, UnitSystem units)
    {
        Dictionary<string, double?> figures = rating is TwoStreamRating two
            ? OfTwoStreams(two)
            : OfCylinder((CylinderRating)rating);
        if (rating is TwoStreamRating { Cr: 0 } saturated)
            figures["phaseChangeRate"] = saturated.Inside.PhaseChangeRate ?? saturated.Outside.PhaseChangeRate;
        double? Shown(string figure, double? value) =>
            value is { } known ? units.Of(QuantityOf(figure)).FromBase(known) : null;
        return figures.ToDictionary(figure => figure.Key, figure => Shown(figure.Key, figure.Value));
    }

    public static string NameOf(Goal goal) => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(goal.ToString());

    public static string Heading(string figure, UnitSystem units) =>
        $"{figure} {units.Of(QuantityOf(figure)).Name}".Trim();

    public static Quantity QuantityOf(string figure) =>
        figure switch
        {
            "heatRate" => Quantity.HeatRate,
            "hotOut" or "coldOut" => Quantity.Temperature,
            "ua" => Quantity.Conductance,
            "u" or "filmCoefficient" => Quantity.Coefficient,
            "insidePressureDrop" or "outsidePressureDrop" => Quantity.Pressure,
            "phaseChangeRate" => Quantity.Mass,
            _ => Quantity.Plain,
        };

    private static Dictionary<string, double?> OfTwoStreams(TwoStreamRating two) =>
        new()
        {
            ["heatRate"] = two.HeatRate,
            ["hotOut"] = two.Hot.Outlet,
            ["coldOut"] = two.Cold.Outlet,
            ["effectiveness"] = two.Effectiveness,
            ["ntu"] = two.Ntu,
            ["cr"] = two.Cr,
            ["ua"] = two.Ua,
            ["u"] = two.U,
            ["insideReynolds"] = two.Inside.Film?.Flow?.Reynolds,
            ["outsideReynolds"] = two.Outside.Film?.Flow?.Reynolds,
            ["insidePressureDrop"] = two.Inside.PressureDrop,
            ["outsidePressureDrop"] = two.Outside.PressureDrop,
        };

    private static Dictionary<string, double?> OfCylinder(CylinderRating cylinder) =>
        new()
        {
            ["heatRate"] = cylinder.HeatRate,
            ["reynolds"] = cylinder.Film.Flow?.Reynolds,
            ["nusselt"] = cylinder.Film.Nusselt,
            ["filmCoefficient"] = cylinder.Film.Coefficient,
        };
}
