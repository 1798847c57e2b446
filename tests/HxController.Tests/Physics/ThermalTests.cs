using CsCheck;
using Check = HxController.Tests.Support.Check;

namespace HxController.Tests.Physics;

public class ThermalTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    [Fact]
    public void Water_matches_IAPWS()
    {
        foreach (double[] row in Repo.Rows(Repo.Data("water.csv")).Select(row => row.Select(Repo.Number).ToArray()))
        {
            Check.Within(row[1], Water.Density(row[0]), 0.001);
            Check.Within(row[2], Water.SpecificHeat(row[0]), 0.001);
            Check.Within(row[3], Water.Viscosity(row[0]), 0.005);
            Check.Within(row[4], Water.Conductivity(row[0]), 0.005);
            Check.Within(row[5], Water.Prandtl(row[0]), 0.005);
        }
    }

    [Fact]
    public void Every_reference_effectiveness_holds_and_comes_back_through_its_inverse()
    {
        List<string[]> rows = [.. Repo.Rows(Repo.Data("effectiveness.csv"))];
        Assert.Equal(336, rows.Count);
        foreach (string[] row in rows)
        {
            (Arrangement arrangement, int passes) = HxController.Design.ArrangementNames.Parse(row[0]);
            (double ntu, double cr, double expected) = (row[1].Number(), row[2].Number(), row[3].Number());
            Check.Within(expected, Effectiveness.FromNtu(arrangement, ntu, cr, passes), 1e-9);
            if (expected >= Effectiveness.Limit(arrangement, cr, passes))
                continue;
            Check.Within(
                expected,
                Effectiveness.FromNtu(
                    arrangement,
                    Ntu.FromEffectiveness(arrangement, expected, cr, passes),
                    cr,
                    passes
                ),
                1e-9
            );
        }
    }

    [Fact]
    public void The_elementary_functions_agree_with_System_Math()
    {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            double x = Math.Pow(10, random.NextDouble() * 14 - 12),
                signed = random.Next(2) == 0 ? x : -x;
            Check.Within(Math.Exp(signed), PreciseMath.Exp(signed), 1e-15);
            Check.Within(Math.Log(x), PreciseMath.Log(x), 1e-15);
            Check.Within(Math.Sqrt(x), PreciseMath.Sqrt(x), 1e-15);
            Check.Within(Math.Tanh(signed), PreciseMath.Tanh(signed), 2e-15);
            Check.Within(Math.Pow(x, 0.8), PreciseMath.Pow(x, 0.8), 1e-14);
        }
    }

    [Fact]
    public void Counterflow_is_best_and_effectiveness_rises_with_NTU()
    {
        var random = new Random(2);
        for (int i = 0; i < 3000; i++)
        {
            double ntu = 15 * Math.Pow(random.NextDouble(), 3),
                cr = Math.Clamp(random.NextDouble() * 1.2 - 0.1, 0, 1);
            foreach (Arrangement arrangement in Enum.GetValues<Arrangement>())
            {
                double effectiveness = Effectiveness.FromNtu(arrangement, ntu, cr);
                Assert.InRange(
                    effectiveness,
                    Effectiveness.FromNtu(Arrangement.Parallel, ntu, cr) - 1e-14,
                    Effectiveness.FromNtu(Arrangement.Counter, ntu, cr) + 1e-14
                );
                Assert.True(Effectiveness.FromNtu(arrangement, ntu * 1.01, cr) >= effectiveness - 1e-15);
            }
        }
    }

    [Fact]
    public void LMTD_lies_between_the_geometric_and_the_arithmetic_mean() =>
        Gen.Select(Gen.Double[0.01, 100], Gen.Double[0.01, 100])
            .Sample(
                (a, b) =>
                    Assert.InRange(
                        Lmtd.FromEndDifferences(a, b),
                        Math.Sqrt(a * b) * (1 - 1e-14),
                        (a + b) / 2 * (1 + 1e-14)
                    ),
                seed: Seed,
                iter: 2000
            );

    [Fact]
    public void LMTD_is_smooth_through_equal_ends()
    {
        Assert.Equal(20, Lmtd.FromEndDifferences(20, 20));
        Check.Within(20 + 5e-10, Lmtd.FromEndDifferences(20, 20 + 1e-9), 1e-14);
    }

    [Theory]
    [InlineData(55, 45, 20, 30, 0, UnknownReason.NoFlow)]
    [InlineData(30, 30, 30, 30, 1, UnknownReason.EqualInlets)]
    [InlineData(55, 36, 20, 39, 1, UnknownReason.TemperatureCross)]
    [InlineData(55, 58, 20, 18, 1, UnknownReason.ImpossibleHeatRate)]
    [InlineData(55, double.NaN, 20, 30, 1, UnknownReason.MissingTemperature)]
    public void Readings_that_allow_no_answer_give_a_reason(
        double hotIn,
        double hotOut,
        double coldIn,
        double coldOut,
        double flow,
        UnknownReason reason
    )
    {
        Performance result = Performance.Measure(
            Arrangement.Parallel,
            new(Reading.Of(hotIn), Reading.Of(hotOut), Reading.Of(flow)),
            new(Reading.Of(coldIn), Reading.Of(coldOut), Reading.Of(1))
        );
        Assert.Equal(reason, result.Reason);
        Assert.False(result.Effectiveness.IsKnown || result.Ua.IsKnown || result.Ntu.IsKnown);
    }

    [Fact]
    public void An_impossible_effectiveness_names_the_limit() =>
        Assert.Contains(
            "stays below 0.666667",
            Assert
                .Throws<ArgumentOutOfRangeException>(() => Ntu.FromEffectiveness(Arrangement.Parallel, 0.6667, 0.5))
                .Message
        );
}
