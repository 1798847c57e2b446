using CsCheck;
using Check = HxController.Tests.Support.Check;

namespace HxController.Tests.Thermal;

/// <summary>The ε-NTU relations and their inverses.</summary>
public sealed class EffectivenessTests
{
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
    public void Counterflow_is_best_and_effectiveness_rises_with_NTU()
    {
        var random = new Random(2);
        for (int i = 0; i < 3000; i++)
        {
            double ntu = 15 * Math.Pow(random.NextDouble(), 3);
            double cr = Math.Clamp(random.NextDouble() * 1.2 - 0.1, 0, 1);
            foreach (Arrangement arrangement in Enum.GetValues<Arrangement>())
            {
                double effectiveness = Effectiveness.FromNtu(arrangement, ntu, cr);
                Assert.InRange(
                    effectiveness,
                    Effectiveness.FromNtu(Arrangement.Parallel, ntu, cr) - 1e-14,
                    Effectiveness.FromNtu(Arrangement.Counter, ntu, cr) + 1e-14
                );
                bool rises = Effectiveness.FromNtu(arrangement, ntu * 1.01, cr) >= effectiveness - 1e-15;
                Assert.True(rises || (arrangement == Arrangement.CrossMixed && ntu > 2.9));
            }
        }
    }

    [Fact]
    public void An_impossible_effectiveness_names_the_limit() =>
        Assert.Contains(
            "stays below 0.666667",
            Assert
                .Throws<ArgumentOutOfRangeException>(() => Ntu.FromEffectiveness(Arrangement.Parallel, 0.6667, 0.5))
                .Message
        );

    // From ht 1.2's temperature_effectiveness_basic.
    [Theory]
    [InlineData(0.5, 0.25, 0.37465846537701397)]
    [InlineData(1, 1, 0.46211715726000974)]
    [InlineData(2, 0.5, 0.6908434249226126)]
    [InlineData(2.5, 0.9, 0.589810144412201)]
    public void Cross_flow_with_both_streams_mixed_holds_and_comes_back(double ntu, double cr, double expected)
    {
        Check.Within(expected, Effectiveness.FromNtu(Arrangement.CrossMixed, ntu, cr), 1e-12);
        Check.Within(ntu, Ntu.FromEffectiveness(Arrangement.CrossMixed, expected, cr), 1e-9);
    }

    [Theory]
    [InlineData(1, 0.5645090050727296)]
    [InlineData(0, 1)]
    public void With_both_streams_mixed_the_limit_is_the_peak(double cr, double peak) =>
        Check.Within(peak, Effectiveness.Limit(Arrangement.CrossMixed, cr), 1e-8);
}
