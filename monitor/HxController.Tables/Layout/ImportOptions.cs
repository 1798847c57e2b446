using HxController.Design;
using HxController.Tables.Points;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Layout;

/// <summary>The user's options for reading a file. Text values are as they were typed.</summary>
internal sealed record ImportOptions
{
    /// <summary>ROLE=COLUMN, and so on.</summary>
    public string? Map { get; init; }

    /// <summary>ROLE=UNIT, and so on. These override a heading.</summary>
    public string? Units { get; init; }
    public string? HotFlow { get; init; }
    public string? ColdFlow { get; init; }
    public string? HotFluid { get; init; }
    public string? ColdFluid { get; init; }
    public string? DecimalMark { get; init; }
    public bool Transpose { get; init; }
    public KeywordDictionary Keywords { get; init; } = KeywordDictionary.BuiltIn;
    public string? Arrangement { get; init; }

    public string? FlowUnit { get; init; }

    /// <summary>Pulses per litre. If it is given, a flow with no unit is in pulses per second.</summary>
    public double? MeterFactor { get; init; }

    /// <summary>
    /// The settings of the rig that replays a log. They give meter factors, and may state the inlets.
    /// </summary>
    public RigSettings? Rig { get; init; }

    public string? TemperatureUnit { get; init; }

    public string? Sheet { get; init; }

    /// <summary>runs or log.</summary>
    public string? Kind { get; init; }

    /// <summary>m².</summary>
    public double? Area { get; init; }

    public InstrumentAccuracy Accuracy { get; init; } = new();

    public HeatRateBasis Basis { get; init; }

    public ImportOptionNames Names { get; init; } = ImportOptionNames.Flags;

    /// <summary>From a probe's ± K and a meter's ± per cent, where they were given.</summary>
    public static InstrumentAccuracy AccuracyOf(double? kelvin, double? percent) =>
        new(kelvin ?? new InstrumentAccuracy().Probe, percent / 100 ?? new InstrumentAccuracy().Meter);

    public static HeatRateBasis BasisOf(string? name, ImportOptionNames names) =>
        name switch
        {
            null or "mean" => HeatRateBasis.Mean,
            "hot" => HeatRateBasis.Hot,
            "cold" => HeatRateBasis.Cold,
            _ => throw new BadInputException($"{names.Of("basis")} must be mean, hot or cold, not '{name}'."),
        };

    public static double? AreaOf(string? area, string? diameter, string? length, ImportOptionNames names)
    {
        static double? Size(Quantity quantity, string? text, string name) =>
            text == null ? null : DesignException.Positive(quantity.Parse(text, name).Value, name);
        if ((diameter == null) != (length == null) || (area != null && diameter != null))
            throw new BadInputException(
                $"Give {names.Of("area")}, or both {names.Of("diameter")} and {names.Of("length")}."
            );
        double? across = Size(Quantity.Length, diameter, names.Of("diameter"));
        if (across > 1)
            throw new BadInputException(
                $"{names.Of("diameter")} {diameter} is over a metre. Write its unit, as in 15mm."
            );
        return Size(Quantity.Area, area, names.Of("area"))
            ?? Math.PI * across * Size(Quantity.Length, length, names.Of("length"));
    }
}
