namespace HxController.Design;

/// <summary>What an exchanger does.</summary>
public abstract record Rating
{
    private protected Rating() { }

    /// <summary>W, from the hotter to the colder, in all sections together.</summary>
    public double HeatRate { get; internal init; }

    /// <summary>Each correlation or fluid that was used outside its range.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}

/// <summary>One stream's part in a rating.</summary>
public sealed record StreamRating
{
    internal StreamRating() { }

    /// <summary>°C.</summary>
    public double Inlet { get; internal init; }

    /// <summary>°C.</summary>
    public double Outlet { get; internal init; }

    /// <summary>kg/s, in all sections together. NaN for a stream that changes phase, if it was not given.</summary>
    public double MassFlow { get; internal init; }

    /// <summary>At the mean of inlet and outlet.</summary>
    public FluidProperties Properties { get; internal init; }

    /// <summary>ṁ cp, W/K; infinite for a stream that changes phase.</summary>
    public double CapacityRate =>
        PhaseChange == PhaseChange.None ? MassFlow * Properties.SpecificHeat : double.PositiveInfinity;

    /// <summary>As its feed's.</summary>
    public PhaseChange PhaseChange { get; internal init; }

    /// <summary>kg/s that condense or boil; null without a change of phase and a latent heat.</summary>
    public double? PhaseChangeRate { get; internal init; }

    /// <summary>Null where U or UA was given.</summary>
    public Film? Film { get; internal init; }

    /// <summary>Pa, by friction along the channel. Null across a tube bank, or where a property is missing.</summary>
    public double? PressureDrop { get; internal init; }

    /// <summary>W, for a perfect pump.</summary>
    public double? PumpingPower =>
        PressureDrop is { } drop ? Friction.PumpingPower(drop, MassFlow, Properties.Density) : null;
}

/// <summary>One of the resistances in series.</summary>
/// <param name="Name">In words.</param>
/// <param name="Value">K/W, for all sections together.</param>
public readonly record struct Resistance(string Name, double Value);

/// <summary>The rating of a <see cref="TwoStreamExchanger"/>.</summary>
public sealed record TwoStreamRating : Rating
{
    internal TwoStreamRating(StreamRating inside, StreamRating outside) => (Inside, Outside) = (inside, outside);

    /// <summary>The stream in the tube.</summary>
    public StreamRating Inside { get; }

    /// <summary>The stream around it.</summary>
    public StreamRating Outside { get; }

    /// <summary>Whichever enters hotter.</summary>
    public StreamRating Hot => Inside.Inlet >= Outside.Inlet ? Inside : Outside;

    /// <summary>The other.</summary>
    public StreamRating Cold => Inside.Inlet >= Outside.Inlet ? Outside : Inside;

    /// <summary>W/K, of all sections together.</summary>
    public double Ua { get; internal init; }

    /// <summary>The outer surface with any fins, m², of all sections together; null where it is not known.</summary>
    public double? Area { get; internal init; }

    /// <summary>On <see cref="Area"/>, W/(m²·K).</summary>
    public double? U => Ua / Area;

    /// <summary>UA / Cmin.</summary>
    public double Ntu => Ua / Math.Min(Inside.CapacityRate, Outside.CapacityRate);

    /// <summary>Cmin / Cmax.</summary>
    public double Cr =>
        Math.Min(Inside.CapacityRate, Outside.CapacityRate) / Math.Max(Inside.CapacityRate, Outside.CapacityRate);

    /// <summary>From 0 to 1.</summary>
    public double Effectiveness { get; internal init; }

    /// <summary>From inside to outside; empty where U or UA was given.</summary>
    public IReadOnlyList<Resistance> Resistances { get; internal init; } = [];
}

/// <summary>The rating of a <see cref="Cylinder"/>.</summary>
public sealed record CylinderRating : Rating
{
    internal CylinderRating(Film film) => Film = film;

    /// <summary>At the film temperature.</summary>
    public Film Film { get; }

    /// <summary>With both ends, m².</summary>
    public double Area { get; internal init; }
}
