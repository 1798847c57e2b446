using System.Text.Json;
using HxController.Design;
using HxController.Tables.Points;

namespace HxController.Tables.Vocabulary;

/// <summary>
/// What a column, or a line of text beside a table, can give. The first six are a point's <see cref="MeasuredSignals"/>; the
/// last four are those of a rig's own log.
/// </summary>
internal enum ColumnRole
{
    HotIn = Field.HotIn,
    HotOut = Field.HotOut,
    ColdIn = Field.ColdIn,
    ColdOut = Field.ColdOut,
    HotFlow = Field.HotFlow,
    ColdFlow = Field.ColdFlow,

    /// <summary>The volume or weight that was collected in a jug.</summary>
    HotVolume,
    ColdVolume,

    /// <summary>The time that the collection took.</summary>
    HotTime,
    ColdTime,
    HotFluid,
    ColdFluid,
    HotCp,
    ColdCp,
    HotDensity,
    ColdDensity,
    Arrangement,
    Time,
    Name,
    Area,
    Diameter,
    Length,
    Steady,
    Simulated,
    Rig,
    Boot,
}

/// <summary>The roles that belong to one stream.</summary>
internal sealed record StreamColumnRoles(
    Side Side,
    ColumnRole In,
    ColumnRole Out,
    ColumnRole Flow,
    ColumnRole Volume,
    ColumnRole Time,
    ColumnRole Fluid,
    ColumnRole Cp,
    ColumnRole Density
)
{
    public static readonly StreamColumnRoles Hot = new(
        Side.Hot,
        ColumnRole.HotIn,
        ColumnRole.HotOut,
        ColumnRole.HotFlow,
        ColumnRole.HotVolume,
        ColumnRole.HotTime,
        ColumnRole.HotFluid,
        ColumnRole.HotCp,
        ColumnRole.HotDensity
    );
    public static readonly StreamColumnRoles Cold = new(
        Side.Cold,
        ColumnRole.ColdIn,
        ColumnRole.ColdOut,
        ColumnRole.ColdFlow,
        ColumnRole.ColdVolume,
        ColumnRole.ColdTime,
        ColumnRole.ColdFluid,
        ColumnRole.ColdCp,
        ColumnRole.ColdDensity
    );
    public static readonly StreamColumnRoles[] Both = [Hot, Cold];

    public static StreamColumnRoles Of(Side side) => side == Side.Hot ? Hot : Cold;
}

/// <summary>The names, groups and quantities of the column roles.</summary>
internal static class ColumnRoles
{
    public static readonly ColumnRole[] All = Enum.GetValues<ColumnRole>();
    public static readonly ColumnRole[] Temperatures = Array.ConvertAll(MeasuredSignals.Temperatures, Role);

    /// <summary>Those that a user can give to a column.</summary>
    public static readonly ColumnRole[] Selectable = Array.FindAll(All, role => role < ColumnRole.Steady);

    /// <summary>A time, which may also be written as a clock shows it.</summary>
    public static readonly Quantity Clock = new(
        "1 s",
        [
            .. Quantity.Time.Units,
            new("mm:ss", x => x, "min:s", "m:s", "m:ss"),
            new("hh:mm", x => x, "h:mm", "h:min", "hh:mm:ss", "h:mm:ss"),
        ]
    );

    public static ColumnRole Role(this Field signal) => (ColumnRole)signal;

    /// <summary>As --map takes it.</summary>
    public static string Name(this ColumnRole role) => JsonNamingPolicy.CamelCase.ConvertName(role.ToString());

    public static bool IsSignal(this ColumnRole role) => role <= ColumnRole.ColdFlow;

    public static bool IsTemperature(this ColumnRole role) => role <= ColumnRole.ColdOut;

    public static bool IsFlow(this ColumnRole role) => role is ColumnRole.HotFlow or ColumnRole.ColdFlow;

    public static bool IsJugReading(this ColumnRole role) => role is >= ColumnRole.HotVolume and <= ColumnRole.ColdTime;

    public static bool IsSize(this ColumnRole role) => role is >= ColumnRole.Area and <= ColumnRole.Length;

    /// <summary>Null for a role that has no unit.</summary>
    public static Quantity? QuantityOf(this ColumnRole role) =>
        role switch
        {
            _ when role.IsFlow() => Quantity.Flow,
            _ when role.IsTemperature() => Quantity.Temperature,
            ColumnRole.HotVolume or ColumnRole.ColdVolume => Quantity.Amount,
            ColumnRole.Time or ColumnRole.HotTime or ColumnRole.ColdTime => Clock,
            ColumnRole.HotCp or ColumnRole.ColdCp => Quantity.SpecificHeat,
            ColumnRole.HotDensity or ColumnRole.ColdDensity => Quantity.Density,
            ColumnRole.Area => Quantity.Area,
            ColumnRole.Diameter or ColumnRole.Length => Quantity.Length,
            _ => null,
        };
}
