namespace HxController.Design;

/// <summary>How a film coefficient came about.</summary>
public sealed record Film
{
    private Film() { }

    /// <summary>h, W/(m²·K).</summary>
    public double Coefficient { get; private init; }

    /// <summary>Null where h was given.</summary>
    public Correlation? Correlation { get; private init; }

    /// <summary>Why that correlation, in words.</summary>
    public string Reason { get; private init; } = "";

    /// <summary>Re, Pr and the rest; null where h was given and they cannot be known.</summary>
    public FlowState? Flow { get; private init; }

    /// <summary>Null where h was given.</summary>
    public double? Nusselt { get; private init; }

    /// <summary>m/s; in a tube bank, the greatest.</summary>
    public double? Velocity { get; private init; }

    /// <summary>The length that Re and Nu rest on, m.</summary>
    public double? Diameter { get; private init; }

    internal IEnumerable<string> Warnings =>
        (Correlation?.Warnings(Flow!) ?? []).Concat(
            Velocity > FastestUsual
                ?
                [
                    Invariant(
                        $"{Velocity:G3} m/s is faster than exchangers run; check the flow's unit, since a bare number is kg/s."
                    ),
                ]
                : []
        );

    // m/s: a liquid erodes its tube, and a gas is no longer incompressible.
    private double FastestUsual { get; init; }

    internal static Film Of(Feed feed, FlowPassage passage, double velocity, double bulk, double wall, string side)
    {
        FluidProperties fluid = feed.Fluid.At(bulk);
        FlowState flow = FlowIn(passage, velocity, fluid, feed.Fluid.At(wall)) with { IsHeated = wall >= bulk };
        DesignException.Unless(
            !feed.IsSaturated || feed.FilmCoefficient != null,
            $"{side}.filmCoefficient is needed, or else u or ua: no correlation here covers a change of phase."
        );
        bool known = !feed.IsSaturated && double.IsFinite(flow.Reynolds * flow.Prandtl);
        Film film = known
            ? new Film
            {
                Flow = flow,
                Velocity = velocity,
                Diameter = passage.Diameter,
                FastestUsual = fluid.Density > 300 ? 10 : 100,
            }
            : new Film();
        if (feed.FilmCoefficient is { } given)
            return film with
            {
                Coefficient = DesignException.Positive(given, side + ".filmCoefficient"),
                Reason = "given",
            };
        if (!known)
            throw new DesignException($"{WhatIsMissing(passage, side)}, unless {side}.filmCoefficient is given.");

        Correlation correlation = CorrelationFor(feed, passage, flow, side);
        double nusselt = correlation.Nusselt(flow);
        return film with
        {
            Coefficient = nusselt * fluid.Conductivity / passage.Diameter,
            Nusselt = nusselt,
            Correlation = correlation,
            Reason = ReasonFor(feed, correlation),
        };
    }

    private static FlowState FlowIn(
        FlowPassage passage,
        double velocity,
        FluidProperties fluid,
        FluidProperties atWall
    ) =>
        passage.Shape with
        {
            Reynolds = fluid.Density * velocity * passage.Diameter / fluid.Viscosity,
            Prandtl = fluid.Prandtl,
            ViscosityRatio = fluid.Viscosity / atWall.Viscosity,
            PrandtlRatio = fluid.Prandtl / atWall.Prandtl,
        };

    private static string WhatIsMissing(FlowPassage passage, string side) =>
        double.IsNaN(passage.Diameter)
            ? "shellDiameter is needed"
            : $"{side}.density, {side}.specificHeat, {side}.viscosity and {side}.conductivity are all needed";

    private static Correlation CorrelationFor(Feed feed, FlowPassage passage, FlowState flow, string side)
    {
        Correlation correlation = feed.Correlation ?? Correlation.For(passage.Kind, flow.Reynolds);
        if (correlation.Kind == passage.Kind)
            return correlation;
        IEnumerable<string> suitable = Correlation
            .All.Where(other => other.Kind == passage.Kind)
            .Select(other => other.Name);
        throw new DesignException($"{side}.correlation must be one of {string.Join(", ", suitable)} here.");
    }

    private static string ReasonFor(Feed feed, Correlation correlation) =>
        feed.Correlation != null ? "as asked"
        : correlation == Correlation.Hausen ? "laminar, since Re is up to 2300"
        : correlation == Correlation.Transition ? "transitional, since Re is between 2300 and 4000"
        : correlation == Correlation.Gnielinski ? "turbulent, since Re is 4000 or more"
        : "the usual one for this shape";
}
