using HxController.Design;
using HxController.Recording.Rigs;
using static HxController.Lab.Calculator.UnitSystem;

namespace HxController.Lab.Calculator;

/// <summary>
/// One line of a worked solution: the part of the exchanger, the quantity, its value and its formula.
/// </summary>
internal sealed record CalculationStep(string Part, string Name, string Value, string Note = "");

/// <summary>A rating written out step by step, as a lab report would.</summary>
internal sealed class WorkedSolution(UnitSystem units)
{
    private const string Result = "Result";

    public List<CalculationStep> Of(Exchanger exchanger, Rating rating) =>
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
            _ => throw new ArgumentException("The rating is for another exchanger.", nameof(rating)),
        };

    private List<CalculationStep> OfCylinder(Cylinder cylinder, CylinderRating rating)
    {
        double filmTemperature = (cylinder.SurfaceTemperature + cylinder.Outside.Inlet) / 2;
        return
        [
            new(
                "Outside",
                "Film temperature",
                units.FormatTemperature(filmTemperature, "0.##"),
                cylinder.Outside.Fluid.Source
            ),
            .. FilmSteps("Outside", rating.Film),
            new(Result, "Area", units.Format(rating.Area, Quantity.Area), "the side and both ends"),
            new(Result, "Heat rate", units.Format(rating.HeatRate, Quantity.HeatRate), "h A ΔT"),
        ];
    }

    private IEnumerable<CalculationStep> Stream(string part, Feed feed, StreamRating stream, TwoStreamRating rating)
    {
        part += ReferenceEquals(stream, rating.Hot) ? ", hot" : ", cold";
        IEnumerable<CalculationStep> film = stream.Film == null ? [] : FilmSteps(part, stream.Film);
        IEnumerable<CalculationStep> fluid =
            feed.PhaseChange == PhaseChange.None ? SinglePhase(part, feed, stream) : Saturated(part, stream);
        return [.. fluid, .. film, .. Friction(part, stream)];
    }

    private IEnumerable<CalculationStep> Saturated(string part, StreamRating stream)
    {
        string change = stream.PhaseChange == PhaseChange.Condensing ? "condenses" : "boils";
        yield return new(
            part,
            "Temperature",
            units.FormatTemperature(stream.Inlet),
            $"constant, because the fluid {change}"
        );
        yield return new(part, "C", "∞", "so Cr is 0, and ε is the same in every arrangement");
        if (stream.PhaseChangeRate is { } rate)
            yield return new(part, $"Mass that {change}", units.Format(rate, Quantity.Mass), "heat rate / latent heat");
    }

    private IEnumerable<CalculationStep> SinglePhase(string part, Feed feed, StreamRating stream)
    {
        string source = feed.Fluid.Name == "constant" ? feed.Fluid.Source : $"{feed.Fluid.Name}: {feed.Fluid.Source}";
        yield return new(part, "Mean temperature", units.FormatTemperature((stream.Inlet + stream.Outlet) / 2), source);
        yield return new(part, "Properties", "", Listed(stream.Properties));
        string mass = units.Format(stream.MassFlow, Quantity.Mass);
        yield return new(part, "C", units.Format(stream.CapacityRate, Quantity.Conductance), $"ṁ cp, with ṁ {mass}");
    }

    private IEnumerable<CalculationStep> Friction(string part, StreamRating stream)
    {
        if (stream.PressureDrop is not { } drop)
            yield break;
        string power = units.Format(stream.PumpingPower!.Value, Quantity.HeatRate, 3);
        yield return new(
            part,
            "Pressure drop",
            units.Format(drop, Quantity.Pressure),
            $"f (L/D) ρ v²/2; pumping takes {power}"
        );
    }

    private string Listed(FluidProperties fluid)
    {
        (string Name, double Value, Quantity Quantity)[] properties =
        [
            ("ρ", fluid.Density, Quantity.Density),
            ("cp", fluid.SpecificHeat, Quantity.SpecificHeat),
            ("μ", fluid.Viscosity, Quantity.Viscosity),
            ("k", fluid.Conductivity, Quantity.Conductivity),
        ];
        var known = properties.Where(one => !double.IsNaN(one.Value));
        return string.Join(", ", known.Select(one => $"{one.Name} {units.Format(one.Value, one.Quantity)}"));
    }

    private IEnumerable<CalculationStep> FilmSteps(string part, Film film)
    {
        if (film.Flow is { } flow)
        {
            string velocity = units.Format(film.Velocity!.Value, Quantity.Velocity);
            string given = $"v {velocity} and D {units.Format(film.Diameter!.Value, Quantity.Length)}";
            yield return new(part, "Re", FormatNumber(flow.Reynolds), $"ρ v D / μ, with {given}");
            yield return new(part, "Pr", FormatNumber(flow.Prandtl), "cp μ / k");
        }

        if (film.Correlation is { } correlation)
        {
            yield return new(part, "Correlation", correlation.Name, $"{film.Reason}; valid for {correlation.Range}");
            string developed = correlation.Equation.Contains("Nu∞", StringComparison.Ordinal)
                ? $", Nu∞ = {film.Flow!.DevelopedNusselt:0.00}"
                : "";
            yield return new(part, "Nu", FormatNumber(film.Nusselt!.Value), correlation.Equation + developed);
        }

        string origin = film.Correlation == null ? "given" : "Nu k / D";
        yield return new(part, "h", units.Format(film.Coefficient, Quantity.Coefficient), origin);
    }

    private static IEnumerable<CalculationStep> Fins(TwoStreamExchanger exchanger, TwoStreamRating rating)
    {
        if (exchanger.Geometry is not DoublePipeGeometry { Fins: { } fins } pipe || rating.Outside.Film is not { } film)
            yield break;
        double h = film.Coefficient;
        string parameter = FormatNumber(fins.Parameter(h));
        yield return new(
            "Fins",
            "Fin efficiency",
            FormatNumber(fins.Efficiency(h)),
            $"tanh(mL) / mL, with mL {parameter}"
        );
        string surface = FormatNumber(fins.SurfaceEfficiency(h, pipe.Tube.OuterDiameter));
        yield return new("Fins", "Surface efficiency", surface, "1 − (fin area / whole area)(1 − fin efficiency)");
    }

    private IEnumerable<CalculationStep> Resistances(TwoStreamRating rating)
    {
        foreach (Resistance resistance in rating.Resistances.Where(resistance => resistance.Value > 0))
        {
            string share = $"{100 * resistance.Value * rating.Ua:0.0}% of the whole";
            yield return new(
                "Resistances",
                resistance.Name,
                units.Format(resistance.Value, Quantity.Resistance),
                share
            );
        }
    }

    private IEnumerable<CalculationStep> Results(TwoStreamExchanger exchanger, TwoStreamRating rating)
    {
        int sections = exchanger.Sections;
        string Each(double whole, Quantity quantity) =>
            sections > 1 ? $"; {units.Format(whole / sections, quantity, 5)} in each of {sections} sections" : "";

        string origin = rating.Resistances.Count > 0 ? "1 / Σ R" : "given";
        yield return new(
            Result,
            "UA",
            units.Format(rating.Ua, Quantity.Conductance),
            origin + Each(rating.Ua, Quantity.Conductance)
        );
        if (rating.U is { } u)
            yield return new(
                Result,
                "U",
                units.Format(u, Quantity.Coefficient),
                $"on the outer area, {units.Format(rating.Area!.Value, Quantity.Area)}"
            );
        yield return new(Result, "Cr", FormatNumber(rating.Cr), "Cmin / Cmax");
        yield return new(Result, "NTU", FormatNumber(rating.Ntu), "UA / Cmin");
        string arrangement = ArrangementNames.Of(exchanger.Arrangement, exchanger.ShellPasses);
        yield return new(Result, "ε", FormatNumber(rating.Effectiveness), $"from NTU and Cr, for {arrangement}");
        string heat = "ε Cmin (hot in − cold in)" + Each(rating.HeatRate, Quantity.HeatRate);
        yield return new(Result, "Heat rate", units.Format(rating.HeatRate, Quantity.HeatRate), heat);
        yield return Outlet("Hot out", rating.Hot);
        yield return Outlet("Cold out", rating.Cold);
    }

    private CalculationStep Outlet(string name, StreamRating stream) =>
        new(
            Result,
            name,
            units.FormatTemperature(stream.Outlet),
            "from " + units.FormatTemperature(stream.Inlet, "0.##")
        );
}
