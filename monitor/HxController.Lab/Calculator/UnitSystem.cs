using HxController.Design;

namespace HxController.Lab.Calculator;

/// <summary>The units that results are shown in.</summary>
internal sealed class UnitSystem
{
    private readonly Dictionary<Quantity, Unit> chosen;

    private UnitSystem(params (Quantity Quantity, string Unit)[] units) =>
        chosen = units.ToDictionary(entry => entry.Quantity, entry => entry.Quantity.Find(entry.Unit)!);

    public static UnitSystem Si { get; } = new((Quantity.Length, "mm"));

    public static UnitSystem Us { get; } =
        new(
            (Quantity.Length, "in"),
            (Quantity.Area, "ft²"),
            (Quantity.Temperature, "°F"),
            (Quantity.Difference, "°F"),
            (Quantity.Mass, "lb/h"),
            (Quantity.Velocity, "ft/s"),
            (Quantity.HeatRate, "Btu/h"),
            (Quantity.Conductance, "Btu/h°F"),
            (Quantity.Resistance, "h°F/Btu"),
            (Quantity.Coefficient, "Btu/h·ft²°F"),
            (Quantity.Conductivity, "Btu/h·ft°F"),
            (Quantity.Density, "lb/ft³"),
            (Quantity.SpecificHeat, "Btu/lb°F"),
            (Quantity.Viscosity, "lb/ft·h"),
            (Quantity.Pressure, "psi")
        );

    public static UnitSystem Named(string? name) =>
        name?.ToLowerInvariant() switch
        {
            null or "si" => Si,
            "us" => Us,
            _ => throw new BadInputException($"--units must be si or us, not '{name}'."),
        };

    /// <summary>Rounds to a number of significant digits, with no exponent at ordinary sizes.</summary>
    public static string FormatNumber(double value, int digits = 4)
    {
        if (value == 0)
            return "0";
        if (Math.Abs(value) is < 1e-4 or >= 1e9)
            return value.ToString("0." + new string('0', digits - 1) + "e0", null);
        int wholeDigits = 1 + (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return value.ToString("F" + Math.Max(0, digits - wholeDigits), null);
    }

    public Unit Of(Quantity quantity) => chosen.GetValueOrDefault(quantity) ?? quantity.Units[0];

    /// <summary>A value in the quantity's base unit, as a number and its unit.</summary>
    public string Format(double value, Quantity quantity, int digits = 4) =>
        $"{FormatNumber(Of(quantity).FromBase(value), digits)} {Of(quantity).Name}";

    public string FormatTemperature(double celsius, string format = "0.00") =>
        $"{Of(Quantity.Temperature).FromBase(celsius).ToString(format, null)} {Of(Quantity.Temperature).Name}";

    /// <summary>A typed value in the base unit. A bare number is in this system.</summary>
    public double Parse(string text, Quantity quantity, string name) => quantity.Parse(text, name, Of(quantity)).Value;
}
