using HxController.Design;

namespace HxController.Tables.Vocabulary;

/// <summary>The quantity that a heading names, without its stream.</summary>
internal enum HeadingQuantity
{
    None,
    Temperature,
    Inlet,
    Outlet,
    Flow,
    Amount,
    Time,
    Fluid,
    SpecificHeat,
    Density,
}

/// <summary>How well a heading matches its role. If several match, the best is used.</summary>
internal enum HeadingMatch
{
    /// <summary>Its unit is not known.</summary>
    UnknownUnit,

    /// <summary>Some of its words are not known.</summary>
    Partial,

    /// <summary>Initials alone, as in "co", or a number for the end, as in Th1.</summary>
    Abbreviated,
    Exact,
}

/// <summary>A parsed column heading, or the parsed label of a value.</summary>
/// <param name="Name">Its text, without the unit.</param>
/// <param name="Unit">As written; null where none is.</param>
internal sealed record ColumnHeading(string Name, string? Unit = null)
{
    public HeadingQuantity Kind { get; init; }

    public Side? Side { get; init; }

    /// <summary>For a stream that is named by its place or its fluid, and not as hot or cold.</summary>
    public WordMeaning? Stream { get; init; }

    public HeadingMatch Match { get; init; } = HeadingMatch.Exact;

    /// <summary>It says that the flow is by mass.</summary>
    public bool IsByMass { get; init; }

    /// <summary>The 1 L of "time to fill 1 L".</summary>
    public string? Amount { get; init; }

    /// <summary>The unit comes from a heading over several columns, and may not be meant for this one.</summary>
    public bool IsUnitFromGroup { get; init; }

    /// <summary>For a role that belongs to neither stream.</summary>
    public ColumnRole? SharedRole { get; init; }

    public bool HasStream => Side != null || Stream != null;

    public bool IsSignal =>
        HasStream && Kind is HeadingQuantity.Inlet or HeadingQuantity.Outlet or HeadingQuantity.Flow;

    public ColumnRole? Role =>
        Side is { } side
            ? RoleIn(StreamColumnRoles.Of(side))
            : SharedRole ?? (Kind == HeadingQuantity.Time ? ColumnRole.Time : null);

    /// <summary>The quantity that its unit must belong to.</summary>
    public Quantity? Quantity =>
        Kind == HeadingQuantity.Temperature
            ? Quantity.Temperature
            : (SharedRole ?? RoleIn(StreamColumnRoles.Hot))?.QuantityOf();

    public ColumnRole? RoleIn(StreamColumnRoles stream) =>
        Kind switch
        {
            HeadingQuantity.Inlet => stream.In,
            HeadingQuantity.Outlet => stream.Out,
            HeadingQuantity.Flow => stream.Flow,
            HeadingQuantity.Amount => stream.Volume,
            HeadingQuantity.Time => stream.Time,
            HeadingQuantity.Fluid => stream.Fluid,
            HeadingQuantity.SpecificHeat => stream.Cp,
            HeadingQuantity.Density => stream.Density,
            _ => null,
        };
}
