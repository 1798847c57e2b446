using HxController.Design;

namespace HxController.Tests.Design;

/// <summary>The published problems, with their answers recomputed from their inputs.</summary>
public sealed class WorkedExampleTests
{
    [Fact]
    public void Heated_cylinder()
    {
        var rating = (CylinderRating)Example("heated-cylinder").Rate();
        Expect(
            (1372.3, rating.Film.Flow!.Reynolds),
            (0.7221, rating.Film.Flow.Prandtl),
            (17.756, rating.Film.Nusselt),
            (48.886, rating.Film.Coefficient),
            (6.335, rating.HeatRate)
        );
    }

    [Fact]
    public void Double_pipe_with_its_given_U()
    {
        TwoStreamRating given = Rate("double-pipe", "u=599.09");

        Expect(
            (0.0394, given.Area),
            (0.499, given.Cr),
            (0.332, given.Ntu),
            (0.265, given.Effectiveness),
            (944, given.HeatRate),
            (63.4, given.Hot.Outlet),
            (33.3, given.Cold.Outlet)
        );
    }

    [Fact]
    public void Double_pipe_by_the_correlations_for_its_regimes()
    {
        TwoStreamRating rated = Rate("double-pipe");
        Assert.InRange(rated.U!.Value, 550, 850);
        Assert.Equal(
            (Correlation.Gnielinski, Correlation.Hausen),
            (rated.Inside.Film!.Correlation, rated.Outside.Film!.Correlation)
        );
        Assert.Empty(rated.Warnings);
    }

    [Fact]
    public void Double_pipe_by_Dittus_and_Boelter_at_its_inlets()
    {
        // The problem's figures for Re and for Dittus-Boelter take the properties at the inlets.
        var pipe = (TwoStreamExchanger)Example(
            "double-pipe",
            "outside.correlation=dittus-boelter",
            "inside.correlation=dittus-boelter"
        );
        TwoStreamRating atInlets = (
            pipe with
            {
                Inside = pipe.Inside with { Fluid = Fluid.Constant(Fluid.Water.At(70)) },
                Outside = pipe.Outside with { Fluid = Fluid.Constant(Fluid.Water.At(20)) },
            }
        ).Rate();
        Check.Within(12_900, atInlets.Inside.Film!.Flow!.Reynolds, 0.005);
        Check.Within(920, atInlets.Outside.Film!.Flow!.Reynolds, 0.005);
        Check.Within(1132, atInlets.U, 0.02);
        Assert.StartsWith("Outside, dittus-boelter is out of its range", atInlets.Warnings.Single());
    }

    [Fact]
    public void Finned_double_pipe()
    {
        TwoStreamRating rating = Rate("finned-double-pipe");
        var fins = new Fins(16, 0.06, 0.001, 401);
        Film water = rating.Inside.Film!;
        Expect(
            (33_235, water.Flow!.Reynolds),
            (180.7, water.Nusselt),
            (2881, water.Coefficient),
            (1.437, fins.Parameter(115)),
            (0.6215, fins.Efficiency(115))
        );
        Expect(
            (0.6420, fins.SurfaceEfficiency(115, 0.04)),
            (10.148, rating.Area),
            (529.9, rating.Ua),
            (0.9847, rating.Effectiveness),
            (42.44, rating.Hot.Outlet),
            (47.39, rating.Cold.Outlet)
        );
    }

    [Fact]
    public void Finned_double_pipe_with_fewer_fins()
    {
        foreach ((int count, double effectiveness) in new[] { (16, 0.8679), (15, 0.8570), (13, 0.8307) })
            Expect(
                (
                    effectiveness,
                    Rate(
                        "finned-double-pipe",
                        "outside.inlet=350",
                        "outside.flow=0.243",
                        $"fins.count={count}"
                    ).Effectiveness
                )
            );
    }

    [Fact]
    public void Oil_cooler()
    {
        TwoStreamRating given = Rate("oil-cooler", "ua=149.142");
        TwoStreamRating rated = Rate("oil-cooler");
        Expect(
            (274.99, given.Hot.CapacityRate / 6),
            (508.36, given.Cold.CapacityRate / 6),
            (0.09039, given.Ntu),
            (1229.8, given.HeatRate / 6),
            (62.528, given.Hot.Outlet),
            (16.419, given.Cold.Outlet)
        );
        Check.Within(1231.5, Rate("oil-cooler", "ua=149.142", "arrangement=counter").HeatRate / 6, 1e-4);
        ProfilePoint end = ((TwoStreamExchanger)Example("oil-cooler", "ua=149.142")).Profile(5)[^1];
        Expect(
            (62.528, end.Inside),
            (16.419, end.Outside),
            (0.005587, rated.Outside.Film!.Diameter),
            (3343, rated.Outside.Film.Flow!.Reynolds),
            (8.13, rated.Inside.Film!.Nusselt)
        );
        Assert.InRange(rated.Ua / 6, 51.7, 58.2);
        Assert.InRange(Rate("oil-cooler", "inside.correlation=laminar-flux").Ua / 6, 30.5, 32.7);
    }

    [Theory]
    [InlineData(0.01, 0.005, 15.62, 0.009615, 229.6, 6.514, 23e3, 28e3)]
    [InlineData(0.2, 0.1, 312.4, 0.19231, 4593, 17.68, 90e3, 100e3)]
    public void Tube_bank(
        double oil,
        double water,
        double tubeRe,
        double fastest,
        double shellRe,
        double nusselt,
        double least,
        double most
    )
    {
        foreach (string layout in new[] { "inline", "staggered" })
        {
            TwoStreamRating rating = Rate(
                "tube-bank",
                $"inside.velocity={oil}",
                $"outside.velocity={water}",
                "bank.layout=" + layout
            );
            Expect(
                (3.529, rating.Area),
                (tubeRe, rating.Inside.Film!.Flow!.Reynolds),
                (nusselt, rating.Inside.Film.Nusselt),
                (fastest, rating.Outside.Film!.Velocity),
                (shellRe, rating.Outside.Film.Flow!.Reynolds)
            );
            Assert.InRange(rating.HeatRate, least, most);
        }
    }

    [Theory]
    [InlineData(247, 397, 152.3)]
    [InlineData(670.57, 2762, 539.5)]
    public void Tube_bank_with_the_published_film_coefficients(double inside, double outside, double u) =>
        Expect(
            (
                u,
                Rate(
                    "tube-bank",
                    "tube.innerDiameter=24 mm",
                    $"inside.filmCoefficient={inside}",
                    $"outside.filmCoefficient={outside}"
                ).U
            )
        );

    private static Exchanger Example(string name, params string[] changes) =>
        changes
            .Select(change => change.Split('='))
            .Aggregate(ExchangerFile.Parse(ExampleFiles.Text(name)), (file, change) => file.With(change[0], change[1]))
            .Build();

    private static TwoStreamRating Rate(string name, params string[] changes) =>
        (TwoStreamRating)Example(name, changes).Rate();

    private static void Expect(params (double Expected, double? Actual)[] figures) =>
        Assert.All(figures, figure => Check.Within(figure.Expected, figure.Actual, 0.002));
}
