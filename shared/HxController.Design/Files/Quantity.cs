using System.Globalization;
using System.Text.RegularExpressions;
using UnitsNet;

namespace HxController.Design;

/// <summary>A unit as it is written, and the way to its quantity's first unit.</summary>
internal sealed record Unit(string Name, Func<double, double> ToBase, params string[] Aliases)
{
    public double FromBase(double value) => (value - ToBase(0)) / (ToBase(1) - ToBase(0));
}

/// <summary>A kind of quantity, and the units that it may be written in. A bare number is in the first.</summary>
internal sealed partial record Quantity(string Example, params Unit[] Units)
{
    public static readonly Quantity Length = new(
        "8.3 mm",
        Base("m"),
        new("mm", x => x / 1000),
        new("cm", x => x / 100),
        new("µm", x => x / 1e6, "um"),
        new("in", x => UnitsNet.Length.FromInches(x).Meters, "inch", "\""),
        new("ft", x => UnitsNet.Length.FromFeet(x).Meters)
    );

    public static readonly Quantity Area = new(
        "0.04 m²",
        Base("m²"),
        new("cm²", x => x / 1e4),
        new("mm²", x => x / 1e6),
        new("ft²", x => UnitsNet.Area.FromSquareFeet(x).SquareMeters)
    );

    public static readonly Quantity Temperature = new(
        "70 °C",
        Base("°C", "degC", "celsius", "oC"),
        new("K", x => UnitsNet.Temperature.FromKelvins(x).DegreesCelsius, "kelvin"),
        new("°F", x => UnitsNet.Temperature.FromDegreesFahrenheit(x).DegreesCelsius, "degF", "fahrenheit", "oF")
    );

    public static readonly Quantity Mass = new(
        "0.034 kg/s",
        Base("kg/s", "kg/sec", "kgs-1"),
        new("g/s", x => x / 1000),
        new("kg/min", x => x / 60),
        new("kg/h", x => x / 3600, "kg/hr"),
        new("lb/h", x => MassFlow.FromPoundsPerHour(x).KilogramsPerSecond, "lb/hr"),
        new("lb/s", x => MassFlow.FromPoundsPerSecond(x).KilogramsPerSecond)
    );

    public static readonly Quantity Volume = new(
        "2 L/min",
        Base("m³/s"),
        new(
            "L/min",
            x => VolumeFlow.FromLitersPerMinute(x).CubicMetersPerSecond,
            "lpm",
            "lmin-1",
            "dm3/min",
            "litres/min",
            "liters/min"
        ),
        new("L/s", x => x / 1000, "lps", "l/sec", "ls-1"),
        new("L/h", x => x / 3.6e6, "lph", "l/hr", "lh-1"),
        new("m³/h", x => x / 3600, "m3/hr"),
        new("mL/min", x => x / 6e7, "cm3/min", "cc/min"),
        new("mL/s", x => x / 1e6, "cm3/s", "cc/s"),
        new("gpm", x => VolumeFlow.FromUsGallonsPerMinute(x).CubicMetersPerSecond, "gal/min", "usgpm"),
        new("cfm", x => VolumeFlow.FromCubicFeetPerMinute(x).CubicMetersPerSecond)
    );

    public static readonly Quantity Flow = new("0.034 kg/s", [.. Mass.Units, .. Volume.Units]);

    public static readonly Quantity Velocity = new(
        "0.5 m/s",
        Base("m/s"),
        new("cm/s", x => x / 100),
        new("km/h", x => x / 3.6),
        new("ft/s", x => Speed.FromFeetPerSecond(x).MetersPerSecond)
    );

    public static readonly Quantity HeatRate = new(
        "900 W",
        Base("W"),
        new("kW", x => x * 1000),
        new("Btu/h", x => (double)Power.FromBritishThermalUnitsPerHour(x).Watts)
    );

    public static readonly Quantity Conductance = new("25 W/K", Base("W/K"), new("kW/K", x => x * 1000));

    public static readonly Quantity Coefficient = new(
        "600 W/m²K",
        Base("W/m²K", "W/m2C"),
        new("kW/m²K", x => x * 1000)
    );

    public static readonly Quantity Fouling = new("0.0002 m²K/W", Base("m²K/W"), new("m²K/kW", x => x / 1000));

    public static readonly Quantity Conductivity = new("401 W/mK", Base("W/mK", "W/mC"));

    public static readonly Quantity Density = new("860 kg/m³", Base("kg/m³"), new("g/cm³", x => x * 1000, "kg/L"));

    public static readonly Quantity SpecificHeat = new(
        "4180 J/kgK",
        Base("J/kgK", "J/kgC"),
        new("kJ/kgK", x => x * 1000, "kJ/kgC")
    );

    public static readonly Quantity Viscosity = new(
        "0.001 Pa·s",
        Base("Pa·s", "kg/ms", "Ns/m2"),
        new("mPa·s", x => x / 1000, "cP")
    );

    public static readonly Quantity Plain = new("16", Base(""));

    public string UnitList => string.Join(", ", Units.Select(unit => unit.Name));

    public Unit? Find(string written) =>
        Array.Find(Units, unit => unit.Aliases.Append(unit.Name).Any(name => Plainly(name) == Plainly(written)));

    /// <summary>The value in the base unit, and the unit that it was written in.</summary>
    public (double Value, Unit Unit) Parse(string text, string name)
    {
        Match parts = NumberAndUnit().Match(text.Replace('−', '-'));
        string rest = parts.Groups[2].Value;
        if (
            !parts.Success
            || !double.TryParse(parts.Groups[1].Value, CultureInfo.InvariantCulture, out double number)
            || !double.IsFinite(number)
            || rest.StartsWith(',')
        )
            throw new DesignException(
                $"{name} must be a number{(this == Plain ? "" : " and a unit")}, "
                    + $"with a point for decimals, such as \"{Example}\"; not \"{text}\"."
            );
        Unit unit =
            rest == ""
                ? Units[0]
                : Find(rest)
                    ?? throw new DesignException(
                        this == Plain
                            ? $"{name} takes no unit."
                            : $"{name} cannot be in \"{rest}\"; its units are {UnitList}."
                    );
        return (unit.ToBase(number), unit);
    }

    private static Unit Base(string name, params string[] aliases) => new(name, x => x, aliases);

    private static string Plainly(string unit) =>
        Decoration()
            .Replace(unit, "")
            .Replace('²', '2')
            .Replace('³', '3')
            .Replace('μ', 'µ')
            .Replace("℃", "c", StringComparison.Ordinal)
            .ToLowerInvariant();

    [GeneratedRegex(@"^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*$")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex(@"[\s()·⋅*^°º˚.]")]
    private static partial Regex Decoration();
}
