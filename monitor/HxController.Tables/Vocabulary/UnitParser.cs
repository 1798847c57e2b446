using System.Text.RegularExpressions;
using HxController.Design;

namespace HxController.Tables.Vocabulary;

/// <summary>Parses units as they are written in headings, cells and notes.</summary>
internal static partial class UnitParser
{
    private const int MaxLength = 32;

    private static readonly Quantity[] Wanted =
    [
        Quantity.Temperature,
        Quantity.Flow,
        Quantity.Amount,
        ColumnRoles.Clock,
        Quantity.SpecificHeat,
        Quantity.Density,
        Quantity.Area,
        Quantity.Length,
    ];
    private static readonly Quantity[] Unwanted =
    [
        Quantity.HeatRate,
        Quantity.Conductance,
        Quantity.Coefficient,
        Quantity.Pressure,
        Quantity.Velocity,
        Quantity.Percentage,
    ];

    public static Unit? Parse(Quantity quantity, string? written)
    {
        if (string.IsNullOrEmpty(written) || written.Length > MaxLength)
            return null;
        if (Fraction().Match(TextNormalizer.Plain(written)) is not { Success: true } fraction)
            return Keys(written).Select(quantity.WithKey).FirstOrDefault(unit => unit != null);
        double factor = Math.Pow(10, int.Parse(fraction.Groups["power"].Value, null));
        return Parse(quantity, TextNormalizer.Plain(written).Replace(fraction.Value, "")) is { } whole
            ? whole.Times(factor)
            : null;
    }

    /// <summary>The quantity that a unit belongs to, or null if the unit is not known.</summary>
    public static Quantity? KindOf(string? written)
    {
        if (string.IsNullOrEmpty(written) || written.Length > MaxLength)
            return null;
        string[] keys = Keys(Fraction().Replace(written, ""));
        return Wanted.Concat(Unwanted).FirstOrDefault(quantity => keys.Any(key => quantity.WithKey(key) != null));
    }

    /// <summary>Whether it is a meter's raw output, which needs a meter factor to become a flow.</summary>
    public static bool IsPulseRate(string? written) =>
        written != null && Keys(written)[0] is "hz" or "pulses/s" or "pulse/s" or "imp/s" or "counts/s";

    public static bool IsUnwanted(Quantity? kind) => Unwanted.Contains(kind);

    public static bool IsSignalUnit(string cell) =>
        KindOf(cell) is var kind && (kind == Quantity.Temperature || kind == Quantity.Flow);

    // In a name that may hold no slash, l_min is L/min.
    private static string[] Keys(string written) =>
        written.Contains('_')
            ? [Unit.KeyOf(Per().Replace(written.Trim('_'), "/")), Unit.KeyOf(written)]
            : [Unit.KeyOf(written)];

    [GeneratedRegex("_per_|_")]
    private static partial Regex Per();

    // Only a negative power: "× 1000" may say that the numbers have been multiplied, or that they must be.
    [GeneratedRegex(@"[x×*·]? ?(10 ?\^? ?|1[eE])(?<power>-[1-9])\b")]
    private static partial Regex Fraction();
}
