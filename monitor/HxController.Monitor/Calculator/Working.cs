using HxController.Design;

namespace HxController.Monitor.Calculator;

internal sealed record Step(string Part, string Name, string Value, string Note = "");

/// <summary>A rating written out step by step, as a lab report would.</summary>
internal static class Working
{
    /// <summary>To so many significant digits, with no exponent at everyday sizes.</summary>
    public static string Figure(double value, int digits = 4) =>
        value == 0 ? "0"
        : Math.Abs(value) is < 1e-4 or >= 1e9 ? value.ToString("0." + new string('0', digits - 1) + "e0", null)
        : value.ToString("F" + Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)))), null);

    public static List<Step> Of(Exchanger exchanger, Rating rating) =>
        (exchanger, rating) switch
        {
            (TwoStreamExchanger two, TwoStreamRating result) =>
            [
                .. Stream("Inside", two.Inside, result.Inside, result),
                .. Stream("Outside", two.Outside, result.Outside, result),
                .. Wall(two, result),
                .. Outcome(two, result),
            ],
            (Cylinder one, CylinderRating result) =>
            [
                new(
                    "Outside",
                    "Film temperature",
                    $"{(one.SurfaceTemperature + one.Outside.Inlet) / 2:0.##} °C",
                    one.Outside.Fluid.Source
                ),
                .. FilmSteps("Outside", result.Film),
                new("Result", "Area", $"{Figure(result.Area)} m²", "the side and both ends"),
                new("Result", "Heat rate", $"{Figure(result.HeatRate)} W", "h A ΔT"),
            ],
            _ => throw new ArgumentException("The rating is of another exchanger.", nameof(rating)),
        };

    /// <summary>The results by name: for JSON, and as the columns of a sweep.</summary>
    public static Dictionary<string, double?> Figures(Rating rating) =>
        rating is TwoStreamRating two
            ? new()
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
            }
            : new()
            {
                ["heatRate"] = rating.HeatRate,
                ["reynolds"] = ((CylinderRating)rating).Film.Flow?.Reynolds,
                ["nusselt"] = ((CylinderRating)rating).Film.Nusselt,
                ["filmCoefficient"] = ((CylinderRating)rating).Film.Coefficient,
            };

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

    private static IEnumerable<Step> Stream(string part, Feed feed, StreamRating stream, TwoStreamRating rating)
    {
        FluidProperties fluid = stream.Properties;
        part += ReferenceEquals(stream, rating.Hot) ? ", hot" : ", cold";
        (string Name, double Value, string Unit)[] properties =
        [
            ("ρ", fluid.Density, "kg/m³"),
            ("cp", fluid.SpecificHeat, "J/kgK"),
            ("μ", fluid.Viscosity, "Pa·s"),
            ("k", fluid.Conductivity, "W/mK"),
        ];
        yield return new(
            part,
            "Mean temperature",
            $"{(stream.Inlet + stream.Outlet) / 2:0.00} °C",
            feed.Fluid.Name == "constant" ? feed.Fluid.Source : $"{feed.Fluid.Name}: {feed.Fluid.Source}"
        );
        yield return new(
            part,
            "Properties",
            "",
            string.Join(
                ", ",
                properties
                    .Where(one => !double.IsNaN(one.Value))
                    .Select(one => $"{one.Name} {Figure(one.Value)} {one.Unit}")
            )
        );
        yield return new(
            part,
            "C",
            $"{Figure(stream.CapacityRate)} W/K",
            $"ṁ cp, with ṁ {Figure(stream.MassFlow)} kg/s"
        );
        foreach (Step step in stream.Film is { } film ? FilmSteps(part, film) : [])
            yield return step;
        if (stream.PressureDrop is { } drop)
            yield return new(
                part,
                "Pressure drop",
                $"{Figure(drop)} Pa",
                $"f (L/D) ρ v²/2; pumping takes {Figure(stream.PumpingPower!.Value, 3)} W"
            );
    }

    private static IEnumerable<Step> FilmSteps(string part, Film film)
    {
        if (film.Flow is { } flow)
        {
            yield return new(
                part,
                "Re",
                Figure(flow.Reynolds),
                $"ρ v D / μ, with v {Figure(film.Velocity!.Value)} m/s and D {Figure(film.Diameter!.Value * 1000)} mm"
            );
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

        yield return new(
            part,
            "h",
            $"{Figure(film.Coefficient)} W/m²K",
            film.Correlation == null ? "given" : "Nu k / D"
        );
    }

    private static IEnumerable<Step> Wall(TwoStreamExchanger exchanger, TwoStreamRating rating)
    {
        if (
            exchanger.Geometry is DoublePipeGeometry { Fins: { } fins } pipe
            && rating.Outside.Film?.Coefficient is { } h
        )
        {
            yield return new(
                "Fins",
                "Fin efficiency",
                Figure(fins.Efficiency(h)),
                $"tanh(mL) / mL, with mL {Figure(fins.Parameter(h))}"
            );
            yield return new(
                "Fins",
                "Surface efficiency",
                Figure(fins.SurfaceEfficiency(h, pipe.Tube.OuterDiameter)),
                "1 − (fin area / whole area)(1 − fin efficiency)"
            );
        }

        foreach (Resistance resistance in rating.Resistances.Where(resistance => resistance.Value > 0))
            yield return new(
                "Resistances",
                resistance.Name,
                $"{Figure(resistance.Value)} K/W",
                $"{100 * resistance.Value * rating.Ua:0.0}% of the whole"
            );
    }

    private static IEnumerable<Step> Outcome(TwoStreamExchanger exchanger, TwoStreamRating rating)
    {
        string Each(double whole, string unit) =>
            exchanger.Sections > 1
                ? $"; {Figure(whole / exchanger.Sections, 5)} {unit} in each of {exchanger.Sections} sections"
                : "";
        yield return new(
            "Result",
            "UA",
            $"{Figure(rating.Ua)} W/K",
            (rating.Resistances.Count > 0 ? "1 / Σ R" : "given") + Each(rating.Ua, "W/K")
        );
        if (rating.U is { } u)
            yield return new(
                "Result",
                "U",
                $"{Figure(u)} W/m²K",
                $"on the outer area, {Figure(rating.Area!.Value)} m²"
            );
        yield return new("Result", "Cr", Figure(rating.Cr), "Cmin / Cmax");
        yield return new("Result", "NTU", Figure(rating.Ntu), "UA / Cmin");
        yield return new(
            "Result",
            "ε",
            Figure(rating.Effectiveness),
            $"from NTU and Cr, for {ArrangementNames.Of(exchanger.Arrangement, exchanger.ShellPasses)}"
        );
        yield return new(
            "Result",
            "Heat rate",
            $"{Figure(rating.HeatRate)} W",
            "ε Cmin (hot in − cold in)" + Each(rating.HeatRate, "W")
        );
        yield return new("Result", "Hot out", $"{rating.Hot.Outlet:0.00} °C", $"from {rating.Hot.Inlet:0.##} °C");
        yield return new("Result", "Cold out", $"{rating.Cold.Outlet:0.00} °C", $"from {rating.Cold.Inlet:0.##} °C");
    }
}
