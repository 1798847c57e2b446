using HxController.Design;

namespace HxController.Tests.Design.Rating;

/// <summary>What must hold of any exchanger that is rated or sized.</summary>
public sealed class RatingTests
{
    [Fact]
    public void Energy_is_conserved_no_outlet_passes_an_inlet_and_counterflow_is_never_worse() =>
        Assert.All(RandomPipes(400, constant: false), pipe =>
        {
            TwoStreamRating rating = pipe.Rate();
            Check.Within(rating.HeatRate, rating.Hot.CapacityRate * (rating.Hot.Inlet - rating.Hot.Outlet), 1e-9);
            Check.Within(rating.HeatRate, rating.Cold.CapacityRate * (rating.Cold.Outlet - rating.Cold.Inlet), 1e-9);
            Assert.All([rating.Hot.Outlet, rating.Cold.Outlet], outlet =>
                Assert.InRange(outlet, rating.Cold.Inlet - 1e-9, rating.Hot.Inlet + 1e-9)
            );
            Assert.True(
                (pipe with { Arrangement = Arrangement.Counter }).Rate().HeatRate
                    >= (pipe with { Arrangement = Arrangement.Parallel }).Rate().HeatRate * (1 - 1e-9)
            );
        });

    [Fact]
    public void With_constant_properties_the_segmented_solver_gives_the_closed_form() =>
        Assert.All(RandomPipes(200, constant: true), pipe =>
        {
            TwoStreamRating rating = pipe.Rate();
            IReadOnlyList<ProfilePoint> profile = pipe.Profile(7);
            Assert.Equal(rating.Inside.Outlet, profile[^1].Inside, 1e-8);
            Assert.Equal(
                rating.Outside.Outlet,
                profile[pipe.Arrangement == Arrangement.Counter ? 0 : ^1].Outside,
                1e-8
            );
        });

    [Fact]
    public void With_real_properties_the_segmented_solver_converges()
    {
        var pipe = (TwoStreamExchanger)
            ExchangerFile.Parse(ExampleFiles.Text("double-pipe")).With("length", "10").Build();
        double Error(int segments) => Math.Abs(pipe.Profile(segments)[^1].Inside - pipe.Profile(400)[^1].Inside);
        Assert.True(Error(20) < Error(5) / 10);
        Assert.Equal(pipe.Rate().Inside.Outlet, pipe.Profile(1)[^1].Inside, 1e-7);
    }

    [Fact]
    public void Sizing_inverts_rating() =>
        Assert.All(RandomPipes(150, constant: false).Where(pipe => pipe.Rate().Ntu < 4), pipe =>
        {
            Tube tube = pipe.Geometry!.Tube;
            Exchanger OfLength(double length) =>
                pipe with
                {
                    Geometry = pipe.Geometry with { Tube = tube with { Length = length } },
                };
            Check.Within(tube.Length, Sizing.Solve(OfLength, 1, Goal.ColdOut, pipe.Rate().Cold.Outlet), 1e-5);
            Exchanger OfFlow(double flow) => pipe with { Outside = pipe.Outside with { MassFlow = flow } };
            Check.Within(
                pipe.Rate().HeatRate,
                OfFlow(Sizing.Solve(OfFlow, 0.1, Goal.HeatRate, pipe.Rate().HeatRate)).Rate().HeatRate,
                1e-6
            );
        });

    [Fact]
    public void A_laminar_pressure_drop_is_Hagen_and_Poiseuilles()
    {
        // Δp = 128 μ L Q / (π D⁴), in each of six tubes.
        StreamRating oil = (
            (TwoStreamRating)ExchangerFile.Parse(ExampleFiles.Text("oil-cooler")).Build().Rate()
        ).Inside;
        double flow = Math.PI / 4 * 0.014 * 0.014;
        double drop = 128 * 0.05284 * 18 * flow / (Math.PI * Math.Pow(0.014, 4));
        Check.Within(drop, oil.PressureDrop, 1e-9);
        Check.Within(6 * drop * flow, oil.PumpingPower, 1e-9);
    }

    private static IEnumerable<TwoStreamExchanger> RandomPipes(int count, bool constant)
    {
        var random = new Random(5);
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        Feed Stream()
        {
            Fluid fluid = new[] { Fluid.Water, Fluid.Air, Fluid.EngineOil }[random.Next(3)];
            return new Feed(constant ? Fluid.Constant(fluid.At(40)) : fluid, 5 + 90 * random.NextDouble())
            {
                MassFlow = Between(0.002, 1),
            };
        }

        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Between(0.005, 0.05))
                .Select(bore => new TwoStreamExchanger(Stream(), Stream(), (Arrangement)random.Next(2))
                {
                    Geometry = new DoublePipeGeometry(
                        new Tube(bore, bore * 1.15, Between(0.3, 30), Between(15, 400)),
                        bore * Between(1.3, 3)
                    ),
                }),
        ];
    }
}
