using HxController.Design;
using HxController.Tables.Points;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Layout;

/// <summary>What the user has said of a file, where the file does not say it. Text is as it was typed.</summary>
internal sealed record ImportOptions
{
    /// <summary>ROLE=COLUMN, and so on.</summary>
    public string? Map { get; init; }

    /// <summary>ROLE=UNIT, and so on. These outrank a heading.</summary>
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

    /// <summary>Pulses a litre. With it, a flow that has no unit is in pulses a second.</summary>
    public double? MeterFactor { get; init; }

    /// <summary>The rig that a log is played on, which has its own meter factors, and may state its inlets.</summary>
    public RigSettings? Rig { get; init; }

    public string? TemperatureUnit { get; init; }

    public string? Sheet { get; init; }

    /// <summary>runs or log.</summary>
    public string? Kind { get; init; }

    /// <summary>m².</summary>
    public double? Area { get; init; }

    public InstrumentAccuracy Accuracy { get; init; } = new();

    public HeatRateBasis Basis { get; init; }

    /// <summary>From a probe's ± K and a meter's ± per cent, where they were given.</summary>
    public static InstrumentAccuracy AccuracyOf(double? kelvin, double? percent) =>
        new(kelvin ?? new InstrumentAccuracy().Probe, percent / 100 ?? new InstrumentAccuracy().Meter);

    public static HeatRateBasis BasisOf(string? name) =>
        name switch
        {
            null or "mean" => HeatRateBasis.Mean,
            "hot" => HeatRateBasis.Hot,
            "cold" => HeatRateBasis.Cold,
            _ => throw new BadInputException($"--basis must be mean, hot or cold, not '{name}'."),
        };

    public static double? AreaOf(string? area, string? diameter, string? length)
    {
        static double? Size(Quantity quantity, string? text, string name) =>
            text == null ? null : DesignException.Positive(quantity.Parse(text, name).Value, name);
        if ((diameter == null) != (length == null) || (area != null && diameter != null))
            throw new BadInputException("Give --area, or both --diameter and --length.");
        double? across = Size(Quantity.Length, diameter, "--diameter");
        if (across > 1)
            throw new BadInputException($"--diameter {diameter} is over a metre. Write its unit, as in 15mm.");
        return Size(Quantity.Area, area, "--area") ?? Math.PI * across * Size(Quantity.Length, length, "--length");
    }
}
