using System.Globalization;
using System.Text.RegularExpressions;
using UnitsNet;
using static HxController.Design.Unit;

namespace HxController.Design;

/// <summary>A kind of quantity, and the units that it may be written in. A bare number is in the first.</summary>
internal sealed partial record Quantity(string Example, params Unit[] Units)
{
    private static readonly double Foot = UnitsNet.Length.FromFeet(1).Meters;
    private static readonly double Pound = UnitsNet.Mass.FromPounds(1).Kilograms;
    private static readonly double Gallon = UnitsNet.Volume.FromUsGallons(1).CubicMeters;
    private static readonly double ImperialGallon = UnitsNet.Volume.FromImperialGallons(1).CubicMeters;
    private static readonly double Btu = Energy.FromBritishThermalUnits(1).Joules;
    private static readonly double Fahrenheit = TemperatureDelta.FromDegreesFahrenheit(1).Kelvins;
    private static readonly double BtuPerHourAndFahrenheit = Btu / 3600 / Fahrenheit;

    public static readonly Quantity Length = new(
        "8.3 mm",
        Base("m"),
        new("mm", x => x / 1000),
        new("cm", x => x / 100),
        new("µm", x => x / 1e6, "um"),
        Scaled("in", Foot / 12, "\""),
        Scaled("ft", Foot)
    );
    public static readonly Quantity Area = new(
        "0.04 m²",
        Base("m²"),
        new("cm²", x => x / 1e4),
        new("mm²", x => x / 1e6),
        Scaled("ft²", Foot * Foot),
        Scaled("in²", Foot * Foot / 144)
    );
    public static readonly Quantity Temperature = new(
        "70 °C",
        Base("°C"),
        new("K", x => UnitsNet.Temperature.FromKelvins(x).DegreesCelsius),
        new("°F", x => UnitsNet.Temperature.FromDegreesFahrenheit(x).DegreesCelsius)
    );
    public static readonly Quantity Difference = new("0.2 K", Base("K", "°C"), Scaled("°F", Fahrenheit));
    public static readonly Quantity Time = new(
        "20 s",
        Base("s"),
        new("ms", x => x / 1000),
        Scaled("min", 60),
        Scaled("h", 3600)
    );
    public static readonly Quantity Mass = new(
        "0.034 kg/s",
        Base("kg/s"),
        new("g/s", x => x / 1000),
        new("g/min", x => x / 6e4),
        new("kg/min", x => x / 60),
        new("kg/h", x => x / 3600),
        new("t/h", x => x / 3.6),
        Scaled("lb/h", Pound / 3600),
        Scaled("lb/min", Pound / 60),
        Scaled("lb/s", Pound)
    );
    public static readonly Quantity Volume = new(
        "2 L/min",
        Base("m³/s"),
        new("L/min", x => x / 6e4, "lpm", "l/m", "dm3/min"),
        new("L/s", x => x / 1000, "lps", "dm3/s"),
        new("L/h", x => x / 3.6e6, "lph", "dm3/h"),
        new("m³/h", x => x / 3600),
        new("m³/min", x => x / 60),
        new("mL/min", x => x / 6e7, "cm3/min"),
        new("mL/s", x => x / 1e6, "cm3/s"),
        Scaled("gpm", Gallon / 60, "gal/min", "usgpm", "usgal/min"),
        Scaled("gph", Gallon / 3600, "gal/h", "usgph", "usgal/h"),
        Scaled("imp gpm", ImperialGallon / 60, "igpm", "imp gal/min"),
        Scaled("imp gph", ImperialGallon / 3600, "igph", "imp gal/h"),
        Scaled("cfm", Foot * Foot * Foot / 60, "ft3/min"),
        Scaled("ft³/s", Foot * Foot * Foot, "cfs"),
        Scaled("ft³/h", Foot * Foot * Foot / 3600, "cfh")
    );
    public static readonly Quantity Flow = new("0.034 kg/s", [.. Mass.Units, .. Volume.Units]);
    public static readonly Quantity Weight = new("1 kg", Base("kg"), new("g", x => x / 1000), Scaled("lb", Pound));
    public static readonly Quantity Capacity = new(
        "1 L",
        Base("m³"),
        new("L", x => x / 1000, "dm3"),
        new("mL", x => x / 1e6, "cm3"),
        new("cL", x => x / 1e5),
        Scaled("gal", Gallon)
    );
    public static readonly Quantity Amount = new("1 L", [.. Capacity.Units, .. Weight.Units]);
    public static readonly Quantity Velocity = new(
        "0.5 m/s",
        Base("m/s"),
        new("cm/s", x => x / 100),
        new("km/h", x => x / 3.6),
        Scaled("ft/s", Foot)
    );
    public static readonly Quantity HeatRate = new("900 W", Base("W"), Scaled("kW", 1000), Scaled("Btu/h", Btu / 3600));
    public static readonly Quantity Conductance = new(
        "25 W/K",
        Base("W/K", "W/C"),
        Scaled("kW/K", 1000, "kW/C"),
        Scaled("Btu/h°F", BtuPerHourAndFahrenheit, "Btu/h-F")
    );
    public static readonly Quantity Resistance = new(
        "0.01 K/W",
        Base("K/W"),
        Scaled("h°F/Btu", 1 / BtuPerHourAndFahrenheit)
    );
    public static readonly Quantity Coefficient = new(
        "600 W/m²K",
        Base("W/m²K", "W/m2C", "W/m2/K", "W/m2-K"),
        Scaled("kW/m²K", 1000),
        Scaled("Btu/h·ft²°F", BtuPerHourAndFahrenheit / (Foot * Foot), "Btu/h-ft2-F")
    );
    public static readonly Quantity Fouling = new(
        "0.0002 m²K/W",
        Base("m²K/W", "m2C/W"),
        new("m²K/kW", x => x / 1000),
        Scaled("h·ft²°F/Btu", Foot * Foot / BtuPerHourAndFahrenheit, "h-ft2-F/Btu")
    );
    public static readonly Quantity Conductivity = new(
        "401 W/mK",
        Base("W/mK", "W/mC", "W/m-K"),
        Scaled("Btu/h·ft°F", BtuPerHourAndFahrenheit / Foot, "Btu/h-ft-F")
    );
    public static readonly Quantity Density = new(
        "860 kg/m³",
        Base("kg/m³", "kgm-3", "g/L"),
        Scaled("g/cm³", 1000, "kg/L", "g/mL", "kg/dm3"),
        Scaled("lb/ft³", Pound / (Foot * Foot * Foot))
    );
    public static readonly Quantity SpecificHeat = new(
        "4180 J/kgK",
        Base("J/kgK", "J/kgC", "J/kg/K", "J/kg-K", "J/kg-C", "Jkg-1K-1"),
        Scaled("kJ/kgK", 1000, "kJ/kgC", "kJ/kg/K", "kJ/kg-K", "kJ/kg-C", "kJkg-1K-1", "J/gK", "J/gC"),
        Scaled("Btu/lb°F", Btu / Pound / Fahrenheit, "Btu/lb-F", "kcal/kgC", "kcal/kgK", "cal/gC")
    );
    public static readonly Quantity LatentHeat = new(
        "2257 kJ/kg",
        Base("J/kg"),
        Scaled("kJ/kg", 1000),
        Scaled("Btu/lb", Btu / Pound)
    );
    public static readonly Quantity Viscosity = new(
        "0.001 Pa·s",
        Base("Pa·s", "kg/ms", "Ns/m2"),
        new("mPa·s", x => x / 1000, "cP"),
        Scaled("lb/ft·h", Pound / Foot / 3600, "lb/ft-h")
    );
    public static readonly Quantity Pressure = new(
        "20 kPa",
        Base("Pa"),
        Scaled("kPa", 1000),
        Scaled("mbar", 100),
        Scaled("bar", 1e5),
        Scaled("psi", UnitsNet.Pressure.FromPoundsForcePerSquareInch(1).Pascals)
    );
    public static readonly Quantity Percentage = new("30 %", Base("%"));
    public static readonly Quantity Plain = new("16", Base(""));

    private readonly Dictionary<string, Unit> byKey = Units
        .SelectMany(unit => unit.Aliases.Append(unit.Name), (unit, name) => (Key: KeyOf(name), unit))
        .DistinctBy(entry => entry.Key)
        .ToDictionary();

    public string UnitList => string.Join(", ", Units.Select(unit => unit.Name));

    public Unit? Find(string written) => WithKey(KeyOf(written));

    public Unit? WithKey(string key) => byKey.GetValueOrDefault(key);

    /// <summary>The value in the base unit, and the unit that it was written in.</summary>
    /// <param name="text">As it was typed.</param>
    /// <param name="name">What a message calls it.</param>
    /// <param name="bare">The unit of a bare number, where that is not the first.</param>
    public (double Value, Unit Unit) Parse(string text, string name, Unit? bare = null)
    {
        string plain = TextNormalizer.Plain(text);
        DesignException.Unless(
            !TextNormalizer.MayHaveThousands(plain),
            $"{name} is \"{text}\", whose comma could mark thousands or decimals. Write it with a point for decimals."
        );
        Match parts = NumberAndUnit().Match(TextNormalizer.WithPoint(plain));
        string rest = parts.Groups[2].Value;
        if (
            !double.TryParse(parts.Groups[1].Value, CultureInfo.InvariantCulture, out double number)
            || !double.IsFinite(number)
            || rest.StartsWith(',')
        )
            throw new DesignException(
                $"{name} must be a number{(this == Plain ? "" : " and a unit")}, such as \"{Example}\"; not \"{text}\"."
            );
        Unit unit = rest == "" ? bare ?? Units[0] : Find(rest) ?? throw UnknownUnit(rest, name);
        return (unit.ToBase(number), unit);
    }

    private static Unit Base(string name, params string[] aliases) => new(name, x => x, aliases);

    [GeneratedRegex(@"^([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)$")]
    private static partial Regex NumberAndUnit();

    private DesignException UnknownUnit(string written, string name) =>
        new(this == Plain ? $"{name} takes no unit." : $"{name} cannot be in \"{written}\"; its units are {UnitList}.");
}
