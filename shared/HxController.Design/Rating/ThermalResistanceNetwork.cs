namespace HxController.Design;

/// <summary>UA and the capacity rates at one pair of temperatures, in W/K.</summary>
internal sealed record HeatTransferState(
    double Ua,
    FluidProperties Inside,
    FluidProperties Outside,
    double InsideRate,
    double OutsideRate
)
{
    public double LeastRate => Math.Min(InsideRate, OutsideRate);

    public Film? InsideFilm { get; init; }

    public Film? OutsideFilm { get; init; }

    public Resistance[] Resistances { get; init; } = [];
}

/// <summary>The resistances in series between the streams: film, fouling, wall, fouling, film.</summary>
internal sealed class ThermalResistanceNetwork
{
    private readonly TwoStreamExchanger exchanger;
    private readonly FlowPassage? inside;
    private readonly FlowPassage? outside;
    private readonly double insideMass;
    private readonly double outsideMass;
    private readonly double wall;
    private readonly double? givenUa;

    // Each film's share of the whole resistance places its wall temperature, and is carried from one call to the next.
    private double insideShare = 0.5;
    private double outsideShare = 0.5;

    public ThermalResistanceNetwork(TwoStreamExchanger exchanger)
    {
        this.exchanger = exchanger;
        int sections = exchanger.Sections;
        DesignException.Unless(
            sections >= 1 && exchanger.ShellPasses >= 1,
            "sections and shell passes must be 1 or more."
        );
        DesignException.Unless(exchanger.Ua == null || exchanger.U == null, "Give u or ua, not both.");
        DesignException.Unless(
            exchanger.Area == null || exchanger.Geometry == null,
            "area follows from the geometry; leave it out."
        );
        RequirePossiblePhases(exchanger.Inside, exchanger.Outside, "inside");
        RequirePossiblePhases(exchanger.Outside, exchanger.Inside, "outside");
        (inside, outside) = (exchanger.Geometry?.Inside(), exchanger.Geometry?.Outside());
        Area = outside?.Surface * sections ?? exchanger.Area;
        givenUa = exchanger.Ua ?? exchanger.U * Area;
        DesignException.Unless(givenUa != null || inside != null, "With no geometry, give ua, or u and area.");
        if (givenUa is { } ua)
            DesignException.Positive(ua, "ua");
        else
            wall = exchanger.Geometry!.WallResistance / sections;
        insideMass = exchanger.Inside.MassFlowThrough(inside?.ApproachArea * sections, "inside");
        outsideMass = exchanger.Outside.MassFlowThrough(outside?.ApproachArea * sections, "outside");
    }

    public double? Area { get; }

    public HeatTransferState At(double insideCelsius, double outsideCelsius)
    {
        FluidProperties inner = exchanger.Inside.Fluid.At(insideCelsius);
        FluidProperties outer = exchanger.Outside.Fluid.At(outsideCelsius);
        var transfer = new HeatTransferState(
            givenUa ?? 0,
            inner,
            outer,
            CapacityRate(exchanger.Inside, insideMass, inner, "inside"),
            CapacityRate(exchanger.Outside, outsideMass, outer, "outside")
        );
        return givenUa != null ? transfer : WithFilms(transfer, insideCelsius, outsideCelsius);
    }

    public StreamRating Describe(bool isInside, HeatTransferState transfer, double outlet, double heatRate)
    {
        (Feed feed, FlowPassage? passage, double mass, FluidProperties fluid, Film? film) = isInside
            ? (exchanger.Inside, inside, insideMass, transfer.Inside, transfer.InsideFilm)
            : (exchanger.Outside, outside, outsideMass, transfer.Outside, transfer.OutsideFilm);
        return new StreamRating
        {
            Inlet = feed.Inlet,
            Outlet = outlet,
            MassFlow = mass,
            Properties = fluid,
            Film = film,
            PressureDrop = feed.IsSaturated ? null : PressureDrop(passage, mass, fluid),
            PhaseChange = feed.PhaseChange,
            PhaseChangeRate = feed.IsSaturated ? heatRate / feed.LatentHeat : null,
        };
    }

    private static double CapacityRate(Feed feed, double mass, FluidProperties fluid, string side) =>
        feed.IsSaturated
            ? double.PositiveInfinity
            : mass * DesignException.Positive(fluid.SpecificHeat, side + ".specificHeat");

    private static void RequirePossiblePhases(Feed feed, Feed other, string side)
    {
        DesignException.Unless(
            !(feed.IsSaturated && other.IsSaturated),
            "Only one stream may change phase. With both, the heat rate is simply UA times their difference."
        );
        DesignException.Unless(
            feed.PhaseChange != PhaseChange.Condensing || feed.Inlet >= other.Inlet,
            $"To condense, {side} must be the hotter stream."
        );
        DesignException.Unless(
            feed.PhaseChange != PhaseChange.Boiling || feed.Inlet <= other.Inlet,
            $"To boil, {side} must be the colder stream."
        );
    }

    private HeatTransferState WithFilms(HeatTransferState transfer, double insideCelsius, double outsideCelsius)
    {
        double difference = insideCelsius - outsideCelsius;
        var innerFilm = Film.Of(
            exchanger.Inside,
            inside!,
            Velocity(inside!, insideMass, transfer.Inside),
            insideCelsius,
            insideCelsius - insideShare * difference,
            "inside"
        );
        var outerFilm = Film.Of(
            exchanger.Outside,
            outside!,
            Velocity(outside!, outsideMass, transfer.Outside),
            outsideCelsius,
            outsideCelsius + outsideShare * difference,
            "outside"
        );
        Resistance[] resistances = InSeries(innerFilm, outerFilm);
        double total = resistances.Sum(resistance => resistance.Value);
        (insideShare, outsideShare) = (resistances[0].Value / total, resistances[^1].Value / total);
        return transfer with
        {
            Ua = 1 / total,
            InsideFilm = innerFilm,
            OutsideFilm = outerFilm,
            Resistances = resistances,
        };
    }

    private Resistance[] InSeries(Film innerFilm, Film outerFilm)
    {
        Geometry geometry = exchanger.Geometry!;
        double innerArea = inside!.Surface * exchanger.Sections;
        double outerArea =
            Area!.Value
            * (geometry.OuterFins?.SurfaceEfficiency(outerFilm.Coefficient, geometry.Tube.OuterDiameter) ?? 1);
        return
        [
            new("inside film", 1 / (innerFilm.Coefficient * innerArea)),
            new("inside fouling", exchanger.Inside.Fouling / innerArea),
            new("wall", wall),
            new("outside fouling", exchanger.Outside.Fouling / outerArea),
            new("outside film", 1 / (outerFilm.Coefficient * outerArea)),
        ];
    }

    private double Velocity(FlowPassage passage, double mass, FluidProperties fluid) =>
        passage.Speedup * mass / exchanger.Sections / (fluid.Density * (passage.ApproachArea ?? double.NaN));

    private double? PressureDrop(FlowPassage? passage, double mass, FluidProperties fluid)
    {
        if (passage?.Channel is not { } channel || double.IsNaN(fluid.Density * fluid.Viscosity))
            return null;
        double velocity = Velocity(passage, mass, fluid);
        double reynolds = fluid.Density * velocity * passage.Diameter / fluid.Viscosity;
        double factor = Friction.Continuous(
            reynolds,
            exchanger.Geometry!.Tube.Roughness / passage.Diameter,
            channel.LaminarFriction
        );
        return Friction.PressureDrop(factor, passage.Shape.LengthOverDiameter, fluid.Density, velocity);
    }
}
