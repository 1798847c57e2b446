namespace HxController.Design;

/// <summary>Something that passes heat, described well enough to be rated.</summary>
public abstract record Exchanger
{
    private protected Exchanger() { }

    /// <summary>Works out what it does.</summary>
    /// <exception cref="DesignException">An input is missing or impossible.</exception>
    public abstract Rating Rate();

    private protected static IEnumerable<string> FluidWarnings(Fluid fluid, double first, double second) =>
        Math.Min(first, second) < fluid.Lowest || Math.Max(first, second) > fluid.Highest
            ?
            [
                Invariant(
                    $"{fluid.Name} is out of its range: its properties are for {fluid.Lowest} to {fluid.Highest} °C, and here it is at {first:0.#} to {second:0.#} °C."
                ),
            ]
            : [];
}

/// <summary>One cylinder at a uniform temperature, across a stream. Its ends count as surface.</summary>
/// <param name="Diameter">m.</param>
/// <param name="Length">m.</param>
/// <param name="SurfaceTemperature">°C.</param>
/// <param name="Outside">The stream, with its velocity.</param>
public sealed record Cylinder(double Diameter, double Length, double SurfaceTemperature, Feed Outside) : Exchanger
{
    /// <inheritdoc/>
    public override CylinderRating Rate()
    {
        double area =
            Math.PI
            * DesignException.Positive(Diameter, "diameter")
            * (DesignException.Positive(Length, "length") + Diameter / 2);
        DesignException.Unless(!Outside.IsSaturated, "A single cylinder's stream cannot change phase.");
        double film = (SurfaceTemperature + Outside.Inlet) / 2;
        double velocity = DesignException.Positive(Outside.Velocity ?? double.NaN, "outside.velocity");
        DesignException.Unless(double.IsFinite(film), "Both temperatures must be numbers.");
        var result = Film.Of(
            Outside,
            new FlowPassage(FlowKind.Cylinder, area, null, Diameter, new FlowState(0, 0)),
            velocity,
            film,
            film,
            "outside"
        );
        return new CylinderRating(result)
        {
            Area = area,
            HeatRate = area * Math.Abs(SurfaceTemperature - Outside.Inlet) / (1 / result.Coefficient + Outside.Fouling),
            Warnings = [.. result.Warnings, .. FluidWarnings(Outside.Fluid, Outside.Inlet, SurfaceTemperature)],
        };
    }
}
