using HxController.Design;

namespace HxController.Tests.Calculation;

public class LibraryTests
{
    [Fact]
    public void Every_reference_correlation_holds() => Assert.All(Repo.Rows(Repo.Data("correlations.csv")), row =>
        {
            Dictionary<string, double> x = row[1]
                .Split(' ')
                .Select(pair => pair.Split('='))
                .ToDictionary(pair => pair[0], pair => pair[1].Number());
            double Nusselt(Correlation correlation) =>
                correlation.Nusselt(
                    new FlowState(x["re"], x["pr"])
                    {
                        LengthOverDiameter = x.GetValueOrDefault("l_over_d", 1e9),
                        ViscosityRatio = x.GetValueOrDefault("mu_over_mu_wall", 1),
                        IsHeated = row[0] != "dittus_boelter_cooling",
                    }
                );
            double actual = row[0] switch
            {
                "colebrook_darcy" => Friction.Colebrook(x["re"], x["roughness_over_d"]),
                "gnielinski_with_petukhov_friction" => Nusselt(Correlation.Gnielinski),
                "dittus_boelter_heating" or "dittus_boelter_cooling" => Nusselt(Correlation.DittusBoelter),
                "sieder_tate_turbulent" => Nusselt(Correlation.SiederTate),
                "sieder_tate_laminar" => Nusselt(Correlation.SiederTateLaminar),
                "hausen_thermal_entry" => Nusselt(Correlation.Hausen),
                "cylinder_churchill_bernstein" => Nusselt(Correlation.ChurchillBernstein),
                _ => Lmtd.CorrectionFactor(
                    Arrangement.ShellAndTube,
                    x["hot_in"],
                    x["hot_out"],
                    x["cold_in"],
                    x["cold_out"],
                    (int)x["shells"]
                ),
            };
            Check.Within(row[2].Number(), actual, 1e-6);
        });

    [Fact]
    public void Channels_and_friction_give_the_textbook_values()
    {
        Check.Within(2.98, Channel.Rectangle(1, 1).DevelopedNusselt, 0.005);
        Check.Within(4.44, Channel.Rectangle(1, 4).DevelopedNusselt, 0.005);
        Check.Within(62.2, Channel.Rectangle(2, 1).LaminarFriction, 0.005);
        Check.Within(5.74, Channel.Annulus(1, 2).DevelopedNusselt, 0.005);
        Check.Within(95.25, Channel.Annulus(1, 2).LaminarFriction, 0.001);
        Check.Within(0.03164, Friction.Blasius(1e4), 1e-12);
        Check.Within(Correlation.Gnielinski.Nusselt(new(1e6, 5)), Correlation.Petukhov.Nusselt(new(1e6, 5)), 0.04);

        // Hagen and Poiseuille: Δp = 128 μ L Q / (π D⁴).
        StreamRating oil = ((TwoStreamRating)ExchangerFile.Parse(Examples.Text("oil-cooler")).Build().Rate()).Inside;
        double flow = Math.PI / 4 * 0.014 * 0.014,
            drop = 128 * 0.05284 * 18 * flow / (Math.PI * Math.Pow(0.014, 4));
        Check.Within(drop, oil.PressureDrop, 1e-9);
        Check.Within(6 * drop * flow, oil.PumpingPower, 1e-9);
    }

    [Theory]
    [InlineData(2300)]
    [InlineData(4000)]
    public void Nothing_jumps_at_the_ends_of_the_transition(double reynolds)
    {
        double Nusselt(double at) =>
            Correlation.For(FlowKind.Internal, at).Nusselt(new FlowState(at, 5) { LengthOverDiameter = 100 });
        Check.Within(Nusselt(reynolds - 1e-6), Nusselt(reynolds + 1e-6), 1e-7);
        Check.Within(Friction.Continuous(reynolds - 1e-6), Friction.Continuous(reynolds + 1e-6), 1e-7);
    }

    [Fact]
    public void Air_and_oil_agree_with_the_worked_examples_and_warn_outside_their_range()
    {
        FluidProperties air = Fluid.Air.At(52.5),
            oil = Fluid.EngineOil.At(67);
        double[] published = [1.08375, 1007, 1.9743e-5, 0.0275325, 859.8, 2077, 0.05284, 0.1401];
        double[] ours =
        [
            air.Density,
            air.SpecificHeat,
            air.Viscosity,
            air.Conductivity,
            oil.Density,
            oil.SpecificHeat,
            oil.Viscosity,
            oil.Conductivity,
        ];
        Assert.All(published.Zip(ours), pair => Check.Within(pair.First, pair.Second, 0.025));
        Assert.Contains(
            "water is out of its range",
            ExchangerFile
                .Parse(Examples.Text("double-pipe"))
                .With("inside.inlet", "130")
                .Build()
                .Rate()
                .Warnings.Single()
        );
    }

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
        var pipe = (TwoStreamExchanger)ExchangerFile.Parse(Examples.Text("double-pipe")).With("length", "10").Build();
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
