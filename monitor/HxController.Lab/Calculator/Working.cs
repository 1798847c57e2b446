using HxController.Design;
using HxController.Lab.Points;
using HxController.Recording.Rigs;

namespace HxController.Lab.Calculator;

/// <summary>One line of a working: what was found, in which part of the exchanger, and how.</summary>
internal sealed record Step(string Part, string Name, string Value, string Note = "");

/// <summary>A rating written out step by step, as a lab report would.</summary>
internal static class Working
{
    private const string Result = "Result";

    /// <summary>To so many significant digits, with no exponent at everyday sizes.</summary>
    public static string Figure(double value, int digits = 4)
    {
        if (value == 0)
            return "0";
        if (Math.Abs(value) is < 1e-4 or >= 1e9)
            return value.ToString("0." + new string('0', digits - 1) + "e0", null);
        int wholeDigits = 1 + (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return value.ToString("F" + Math.Max(0, digits - wholeDigits), null);
    }

    public static List<Step> Of(Exchanger exchanger, Rating rating) =>
        (exchanger, rating) switch
        {
            (TwoStreamExchanger two, TwoStreamRating result) =>
            [
                .. Stream("Inside", two.Inside, result.Inside, result),
                .. Stream("Outside", two.Outside, result.Outside, result),
                .. Fins(two, result),
                .. Resistances(result),
                .. Results(two, result),
            ],
            (Cylinder one, CylinderRating result) => OfCylinder(one, result),
            _ => throw new ArgumentException("The rating is of another exchanger.", nameof(rating)),
        };

    private static List<Step> OfCylinder(Cylinder cylinder, CylinderRating rating)
    {
        double filmTemperature = (cylinder.SurfaceTemperature + cylinder.Outside.Inlet) / 2;
        return
        [
            new("Outside", "Film temperature", $"{filmTemperature:0.##} °C", cylinder.Outside.Fluid.Source),
            .. FilmSteps("Outside", rating.Film),
            new(Result, "Area", $"{Figure(rating.Area)} m²", "the side and both ends"),
            new(Result, "Heat rate", $"{Figure(rating.HeatRate)} W", "h A ΔT"),
        ];
    }

    private static IEnumerable<Step> Stream(string part, Feed feed, StreamRating stream, TwoStreamRating rating)
    {
        part += ReferenceEquals(stream, rating.Hot) ? ", hot" : ", cold";
        string source = feed.Fluid.Name == "constant" ? feed.Fluid.Source : $"{feed.Fluid.Name}: {feed.Fluid.Source}";
        yield return new(part, "Mean temperature", $"{(stream.Inlet + stream.Outlet) / 2:0.00} °C", source);
        yield return new(part, "Properties", "", Listed(stream.Properties));
        string mass = Figure(stream.MassFlow);
        yield return new(part, "C", $"{Figure(stream.CapacityRate)} W/K", $"ṁ cp, with ṁ {mass} kg/s");
        foreach (Step step in stream.Film is { } film ? FilmSteps(part, film) : [])
            yield return step;
        if (stream.PressureDrop is not { } drop)
            yield break;
        string power = Figure(stream.PumpingPower!.Value, 3);
        yield return new(part, "Pressure drop", $"{Figure(drop)} Pa", $"f (L/D) ρ v²/2; pumping takes {power} W");
    }

    private static string Listed(FluidProperties fluid)
    {
        (string Name, double Value, string Unit)[] properties =
        [
            ("ρ", fluid.Density, "kg/m³"),
            ("cp", fluid.SpecificHeat, "J/kgK"),
            ("μ", fluid.Viscosity, "Pa·s"),
            ("k", fluid.Conductivity, "W/mK"),
        ];
        var known = properties.Where(one => !double.IsNaN(one.Value));
        return string.Join(", ", known.Select(one => $"{one.Name} {Figure(one.Value)} {one.Unit}"));
    }

    private static IEnumerable<Step> FilmSteps(string part, Film film)
    {
        if (film.Flow is { } flow)
        {
            string given = $"v {Figure(film.Velocity!.Value)} m/s and D {Figure(film.Diameter!.Value * 1000)} mm";
            yield return new(part, "Re", Figure(flow.Reynolds), $"ρ v D / μ, with {given}");
            yield return new(part, "Pr", Figure(flow.Prandtl), "cp μ / k");
        }

        if (film.Correlation is { } correlation)
        {
            yield return new(part, "Correlation", correlation.Name, $"{film.Reason}; made for {correlation.Range}");
            string developed = correlation.Equation.Contains("Nu∞", StringComparison.Ordinal)
                ? $", Nu∞ = {film.Flow!.DevelopedNusselt:0.00}"
                : "";
            yield return new(part, "Nu", Figure(film.Nusselt!.Value), correlation.Equation + developed);
        }

        string origin = film.Correlation == null ? "given" : "Nu k / D";
        yield return new(part, "h", $"{Figure(film.Coefficient)} W/m²K", origin);
    }

    private static IEnumerable<Step> Fins(TwoStreamExchanger exchanger, TwoStreamRating rating)
    {
        if (exchanger.Geometry is not DoublePipeGeometry { Fins: { } fins } pipe || rating.Outside.Film is not { } film)
            yield break;
        double h = film.Coefficient;
        string parameter = Figure(fins.Parameter(h));
        yield return new("Fins", "Fin efficiency", Figure(fins.Efficiency(h)), $"tanh(mL) / mL, with mL {parameter}");
        string surface = Figure(fins.SurfaceEfficiency(h, pipe.Tube.OuterDiameter));
        yield return new("Fins", "Surface efficiency", surface, "1 − (fin area / whole area)(1 − fin efficiency)");
    }

    private static IEnumerable<Step> Resistances(TwoStreamRating rating)
    {
        foreach (Resistance resistance in rating.Resistances.Where(resistance => resistance.Value > 0))
        {
            string share = $"{100 * resistance.Value * rating.Ua:0.0}% of the whole";
            yield return new("Resistances", resistance.Name, $"{Figure(resistance.Value)} K/W", share);
        }
    }

    private static IEnumerable<Step> Results(TwoStreamExchanger exchanger, TwoStreamRating rating)
    {
        int sections = exchanger.Sections;
        string Each(double whole, string unit) =>
            sections > 1 ? $"; {Figure(whole / sections, 5)} {unit} in each of {sections} sections" : "";

        string origin = rating.Resistances.Count > 0 ? "1 / Σ R" : "given";
        yield return new(Result, "UA", $"{Figure(rating.Ua)} W/K", origin + Each(rating.Ua, "W/K"));
        if (rating.U is { } u)
            yield return new(Result, "U", $"{Figure(u)} W/m²K", $"on the outer area, {Figure(rating.Area!.Value)} m²");
        yield return new(Result, "Cr", Figure(rating.Cr), "Cmin / Cmax");
        yield return new(Result, "NTU", Figure(rating.Ntu), "UA / Cmin");
        string arrangement = ArrangementNames.Of(exchanger.Arrangement, exchanger.ShellPasses);
        yield return new(Result, "ε", Figure(rating.Effectiveness), $"from NTU and Cr, for {arrangement}");
        string heat = "ε Cmin (hot in − cold in)" + Each(rating.HeatRate, "W");
        yield return new(Result, "Heat rate", $"{Figure(rating.HeatRate)} W", heat);
        yield return new(Result, "Hot out", $"{rating.Hot.Outlet:0.00} °C", $"from {rating.Hot.Inlet:0.##} °C");
        yield return new(Result, "Cold out", $"{rating.Cold.Outlet:0.00} °C", $"from {rating.Cold.Inlet:0.##} °C");
    }
}
