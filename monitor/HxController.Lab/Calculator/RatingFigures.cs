using HxController.Design;
using HxController.Lab.Tables;

namespace HxController.Lab.Calculator;

/// <summary>A rating's results by name: for JSON, and as the columns of a sweep.</summary>
internal static class RatingFigures
{
    public static Dictionary<string, double?> Of(Rating rating) =>
        rating is TwoStreamRating two ? OfTwoStreams(two) : OfCylinder((CylinderRating)rating);

    public static string NameOf(Goal goal) => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(goal.ToString());

    public static string Heading(string figure) => $"{figure} {UnitOf(figure)}".Trim();

    public static string UnitOf(string figure) =>
        figure switch
        {
            "heatRate" => "W",
            "hotOut" or "coldOut" => "°C",
            "ua" => "W/K",
            "u" or "filmCoefficient" => "W/m²K",
            "insidePressureDrop" or "outsidePressureDrop" => "Pa",
            _ => "",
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
