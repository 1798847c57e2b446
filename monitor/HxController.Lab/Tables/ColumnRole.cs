using System.Text.Json;
using HxController.Design;
using HxController.Lab.Points;
using HxController.Recording.Access;

namespace HxController.Lab.Tables;

/// <summary>
/// What a column can hold. The first six are a point's <see cref="Signals"/>; the last four are those of a rig's own
/// log.
/// </summary>
internal enum ColumnRole
{
    HotIn = Field.HotIn,
    HotOut = Field.HotOut,
    ColdIn = Field.ColdIn,
    ColdOut = Field.ColdOut,
    HotFlow = Field.HotFlow,
    ColdFlow = Field.ColdFlow,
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

/// <summary>What is known of each role.</summary>
internal static class ColumnRoles
{
    public static readonly ColumnRole[] All = Enum.GetValues<ColumnRole>();
    public static readonly ColumnRole[] OfSignals = Array.ConvertAll(Signals.All, Role);

    private static readonly Quantity Seconds = new(
        "1 s",
        new("s", x => x, "sec", "seconds"),
        new("ms", x => x / 1000),
        new("min", x => x * 60, "minutes"),
        new("h", x => x * 3600, "hr")
    );

    public static ColumnRole Role(this Field signal) => (ColumnRole)signal;

    /// <summary>As --map takes it.</summary>
    public static string Name(this ColumnRole role) => JsonNamingPolicy.CamelCase.ConvertName(role.ToString());

    public static bool IsSignal(this ColumnRole role) => role <= ColumnRole.ColdFlow;

    public static bool IsFlow(this ColumnRole role) => role is ColumnRole.HotFlow or ColumnRole.ColdFlow;

    public static bool IsOfOwnLog(this ColumnRole role) => role >= ColumnRole.Steady;

    /// <summary>Null for a role that has no unit.</summary>
    public static Quantity? Measures(this ColumnRole role) =>
        role switch
        {
            _ when role.IsFlow() => Quantity.Flow,
            _ when role.IsSignal() => Quantity.Temperature,
            ColumnRole.Time => Seconds,
            ColumnRole.Area => Quantity.Area,
            ColumnRole.Diameter or ColumnRole.Length => Quantity.Length,
            _ => null,
        };
}
