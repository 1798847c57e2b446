using HxController.Design;

namespace HxController.Lab.Vocabulary;

/// <summary>The kind of thing that a heading names, apart from whose it is.</summary>
internal enum Measure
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

/// <summary>How well a heading fits its role. Of rivals, the better takes it.</summary>
internal enum Fit
{
    /// <summary>Its unit is none that is known.</summary>
    OddUnit,

    /// <summary>Some of its words are not known.</summary>
    Loose,

    /// <summary>Initials alone, as in "co", or a number for the end, as in Th1.</summary>
    Terse,
    Exact,
}

/// <summary>What a column's heading, or the label of a value, says.</summary>
/// <param name="Name">Its text, without the unit.</param>
/// <param name="Unit">As written; null where none is.</param>
internal sealed record Heading(string Name, string? Unit = null)
{
    public Measure Measure { get; init; }

    public Side? Side { get; init; }

    /// <summary>For a stream that is named by its place or its fluid, and not as hot or cold.</summary>
    public Meaning? Stream { get; init; }

    public Fit Fit { get; init; } = Fit.Exact;

    /// <summary>It says that the flow is by mass.</summary>
    public bool IsByMass { get; init; }

    /// <summary>The 1 L of "time to fill 1 L".</summary>
    public string? Amount { get; init; }

    /// <summary>The unit comes from a heading over several columns, and may not be meant for this one.</summary>
    public bool IsUnitBorrowed { get; init; }

    /// <summary>For a role that belongs to neither stream.</summary>
    public ColumnRole? SharedRole { get; init; }

    public bool HasOwner => Side != null || Stream != null;

    public bool IsSignal => HasOwner && Measure is Measure.Inlet or Measure.Outlet or Measure.Flow;

    public ColumnRole? Role =>
        Side is { } side
            ? RoleIn(StreamRoles.Of(side))
            : SharedRole ?? (Measure == Measure.Time ? ColumnRole.Time : null);

    /// <summary>What its unit should be a unit of.</summary>
    public Quantity? Quantity =>
        Measure == Measure.Temperature ? Quantity.Temperature : (SharedRole ?? RoleIn(StreamRoles.Hot))?.Measures();

    public ColumnRole? RoleIn(StreamRoles stream) =>
        Measure switch
        {
            Measure.Inlet => stream.In,
            Measure.Outlet => stream.Out,
            Measure.Flow => stream.Flow,
            Measure.Amount => stream.Volume,
            Measure.Time => stream.Time,
            Measure.Fluid => stream.Fluid,
            Measure.SpecificHeat => stream.Cp,
            Measure.Density => stream.Density,
            _ => null,
        };
}
